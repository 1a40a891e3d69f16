// Values, instructions and blocks: the contents of a TIR function.
#pragma once

#include "ir/core/kinds.h"
#include "ir/core/location.h"
#include "ir/core/source_info.h"
#include "ir/core/type.h"

#include <llvm/ADT/APInt.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>

#include <variant>

namespace tutti::ir {

class Function;
struct Block;
struct Global;
struct Instruction;
struct RuntimeFunction;
template <unsigned Bits>
struct RangeOf;
using Range = RangeOf<64>;

enum class Opcode : uint8_t {
#define OPERATION(Name, ...) Name,
#include "ir/core/operations.def"
#undef OPERATION
};

enum class Effects : uint16_t {
  None = 0,
  Reads = 1,
  Writes = 2,
  /// Gives something new each time, so two such instructions cannot become one.
  Allocates = 4,
  /// May end the program with a runtime error.
  MayFail = 8,
  InputOutput = 16,
  Any = Reads | Writes | Allocates | MayFail | InputOutput,
  EndsBlock = 32,
  /// Would be noticed if the program started again, as it does to change tier. `Any` leaves this
  /// out, as a callee's own instructions say it.
  Irreversible = 64,
  /// May ask for so much memory that it must do so even if its result is not needed.
  MayExhaustMemory = 128,
  /// May call any function that is exported or whose address is taken.
  CallsUnknown = 256,
  LLVM_MARK_AS_BITMASK_ENUM(CallsUnknown)
};

/// Which instructions have their operation's effects. operations.def explains each.
enum class When : uint8_t {
  Always,
  IfChecked,
  IfDynamic,
  IfMayOverflow,
  UnlessFloat,
  UnlessInBounds,
  IfLarge,
  AsCallee
};

/// What differs between languages, and what is claimed. Each is written as a suffix, as in
/// `div.checked.floored`.
enum class Attributes : uint32_t {
  None = 0,
  /// A result that does not fit is a runtime error.
  Checked = 1,
  /// Division rounds down, and the remainder has the divisor's sign.
  Floored = 2,
  /// The remainder is never negative.
  Euclidean = 4,
  /// Dividing a dynamic integer by a larger one gives a float.
  FloatIfLess = 8,
  /// `free` accepts the block.
  Freeable = 16,
  /// The block's integers may be addresses, so the collector must look at them.
  Scanned = 32,
  /// Print a u8 as that byte.
  AsByte = 64,
  /// Print an integer as the Unicode character with that code.
  AsCharacter = 128,
  /// Print a float with six decimals.
  Fixed = 256,
  /// Print a float with the fewest digits that read back: 1e+16, inf and nan.
  Shortest = 512,
  /// The same with a point in every number, and the others spelt out: 1.0e+16, Infinity and NaN.
  Pointed = 1024,
  PrintedForms = AsByte | AsCharacter | Fixed | Shortest | Pointed,
  /// The branch is a guard: its condition is expected to hold.
  Guard = 1 << 11,
  /// The list or record is built without a call.
  InLine = 1 << 12,

  // What an analysis has proved. interpreter/claims.cpp tests each of these.
  /// The exact result fits the type.
  NoOverflow = 1 << 13,
  /// The integer fits the new type. To or from `big`, it is a small integer.
  Lossless = 1 << 14,
  /// The dynamic value is of the result's kind.
  Unbox = 1 << 15,
  /// With that, it may also be nil for zero, or the integer 0 for a float.
  Numeric = 1 << 16,
  /// The check passes, or the container is a list that has the index.
  InBounds = 1 << 17,
  /// The key is at the field's position.
  Present = 1 << 18,
  /// The slot's address does not outlive it.
  NoEscape = 1 << 19,
  /// The unbounded integers are small, so that their words can be used as they are.
  Small = 1 << 20,
  Claims = NoOverflow | Lossless | Unbox | Numeric | InBounds | Present | NoEscape | Small,
  LLVM_MARK_AS_BITMASK_ENUM(Small)
};

struct AttributeName {
  Attributes attribute;
  llvm::StringRef text;
};
llvm::ArrayRef<AttributeName> attributeNames();

enum class ImmediateKind : uint8_t {
  None,
  Constant,
  Name,
  Field,
  Global,
  Function,
  Runtime,
  Symbol,
  Kinds
};

/// A row of operations.def.
struct Operation {
  Opcode opcode;
  llvm::StringRef text;
  ImmediateKind immediate;
  Effects effects;
  When when;
  Attributes allowedAttributes;
};
llvm::ArrayRef<Operation> operations();

/// For the end of a switch over some of the operations: an internal error that names the opcode.
[[noreturn]] void failUnexpected(Opcode opcode);

inline bool isComparison(Opcode opcode) { return opcode >= Opcode::Eq && opcode <= Opcode::Ge; }
/// Of a comparison: the one that holds when it does not, and the one with its operands swapped.
Opcode oppositeOf(Opcode comparison);
Opcode mirrorOf(Opcode comparison);

/// A bool or integer, a float, or a string that the module owns. For an unbounded integer or a
/// dynamic value, one bit is a bool and any more are a signed integer.
using Constant = std::variant<llvm::APInt, double, llvm::StringRef>;

struct FieldIndex {
  unsigned value;
};

/// The name of the source variable that a `slot` or `new` makes, if it makes one.
struct VariableName {
  llvm::StringRef text;
  /// For a debugger: which of the function's variables the slot holds.
  VariableNumber variable = 0;
};

/// The name of a C function.
struct SymbolName {
  llvm::StringRef text;
};

using Immediate = std::variant<std::monostate, Constant, VariableName, FieldIndex, Global*,
                               Function*, const RuntimeFunction*, SymbolName, Kinds>;

/// An instruction's result or a block's parameter.
struct Value {
  const Type* type = nullptr;
  /// What an integer is known to lie in, also one within a dynamic value. Null says nothing.
  const Range* range = nullptr;
  /// Unique in the function and below its `valueCount`, so that tables can be vectors.
  uint32_t id = 0;
  /// What a dynamic value is known to be.
  Kinds kinds = Kinds::Any;
  bool isInstruction = false;

  /// Null for a parameter.
  Instruction* asInstruction();
  const Instruction* asInstruction() const;
  /// Null unless that operation gives the value.
  const Instruction* asResultOf(Opcode opcode) const;
  const Constant* asConstant() const;
};

/// A way to leave a block, with the values for the target's parameters.
struct Edge {
  Block* target;
  llvm::SmallVector<Value*, 1> arguments = {};
};

/// Also stands for its own result, whose type is void if it has none.
struct Instruction : Value {
  Opcode opcode = Opcode::Zero;
  Attributes attributes = Attributes::None;
  Location location;
  /// For a debugger: the last variable declared that is in scope here.
  VariableNumber scope = 0;
  llvm::SmallVector<Value*, 2> operands;
  llvm::SmallVector<Edge, 0> edges;
  Immediate immediate;

  const Operation& operation() const { return operations()[static_cast<size_t>(opcode)]; }
  bool has(Attributes attribute) const { return (attributes & attribute) != Attributes::None; }
  /// The operation's effects, as far as its column `when` leaves them to this instruction.
  Effects effects() const;
  bool hasAnyOf(Effects wanted) const { return (effects() & wanted) != Effects::None; }
  bool isTerminator() const { return (operation().effects & Effects::EndsBlock) != Effects::None; }

  const Constant& constant() const { return std::get<Constant>(immediate); }
  unsigned fieldIndex() const { return std::get<FieldIndex>(immediate).value; }
  llvm::StringRef variableName() const { return std::get<VariableName>(immediate).text; }
  llvm::StringRef symbol() const { return std::get<SymbolName>(immediate).text; }
  Kinds testedKinds() const { return std::get<Kinds>(immediate); }
  Global* global() const { return std::get<Global*>(immediate); }
  Function* function() const { return std::get<Function*>(immediate); }
  const RuntimeFunction& runtimeFunction() const {
    return *std::get<const RuntimeFunction*>(immediate);
  }

  /// Visits the operands, then the edges' arguments. The visitor may replace them.
  template <typename Visitor>
  void forEachUse(Visitor visit) {
    for (Value*& operand : operands)
      visit(operand);
    for (Edge& edge : edges)
      for (Value*& argument : edge.arguments)
        visit(argument);
  }
};

inline Instruction* Value::asInstruction() {
  return isInstruction ? static_cast<Instruction*>(this) : nullptr;
}

inline const Instruction* Value::asInstruction() const {
  return isInstruction ? static_cast<const Instruction*>(this) : nullptr;
}

inline const Instruction* Value::asResultOf(Opcode opcode) const {
  const Instruction* source = asInstruction();
  return source && source->opcode == opcode ? source : nullptr;
}

inline const Constant* Value::asConstant() const {
  const Instruction* source = asResultOf(Opcode::Const);
  return source ? &source->constant() : nullptr;
}

/// The most operands of a `make_list` or `make_hash`.
inline constexpr size_t maxLiteralOperands = 32;

/// The text of a key that is a constant string.
inline std::optional<llvm::StringRef> nameOfKey(const Value* key) {
  const auto* name = std::get_if<llvm::StringRef>(key->asConstant());
  return name ? std::optional(*name) : std::nullopt;
}

/// Whether the keys of a `make_hash` are constant strings, no two of them equal.
bool makesRecord(const Instruction& literal);

struct Block {
  /// Unique in the function and below its `blockCount`.
  uint32_t id = 0;
  llvm::SmallVector<Value*, 1> parameters;
  std::vector<Instruction*> instructions;

  bool isTerminated() const { return !instructions.empty() && instructions.back()->isTerminator(); }
  llvm::MutableArrayRef<Edge> edges() const { return instructions.back()->edges; }
};

} // namespace tutti::ir

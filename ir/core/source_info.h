// What a function and its variables are called in the source, for call traces and debuggers.
// Passes need not know of it: a copy of a function takes its `SourceInfo` as it is.
#pragma once

#include "ir/core/location.h"
#include "ir/core/type.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/SmallVector.h>

#include <memory>

namespace tutti::ir {

/// A variable's type, where the source knows more than TIR.
struct SourceType {
  enum class View : uint8_t {
    /// The integer is true or false.
    Truth,
    /// The integer is the code of a Unicode character.
    Character,
    Pointer,
    /// The address of an array's first element. The word before that is its length plus one.
    Block,
    /// A bool follows the value, and is true while the variable is null.
    Nullable,
  };

  const Type* innermost = nullptr;
  /// Each makes a type from that before it.
  llvm::SmallVector<View, 2> views = {};
};

/// Counts a function's variables from 1, so that 0 is none.
using VariableNumber = uint32_t;

struct SourceVariable {
  std::string name;
  Location location;
  SourceType type;
  bool isParameter = false;
  /// Whether its slot or global holds the address of the value.
  bool isIndirect = false;
  /// Of a local variable: the last one declared before it that is still in scope.
  VariableNumber previous = 0;
};

struct SourceInfo {
  /// Empty for top-level code.
  std::string name;
  /// None unless the module is compiled for a debugger.
  std::vector<SourceVariable> variables = {};
  /// How many of the first variables are in scope throughout, and how many of the first
  /// instructions set those up.
  uint32_t prologueVariables = 0;
  uint32_t prologueInstructions = 0;
};

/// What is remembered of a function that was inlined, as the function itself may be removed.
struct InlinedFunction {
  SourceInfo source;
  const Type* type;
  Location location;
};

/// A call that was replaced by a copy of its callee. The variable numbers of the copied
/// instructions are still the callee's.
struct InlinedCall {
  std::shared_ptr<const InlinedFunction> callee;
  /// Those of the call, which may itself lie within an earlier inlined call.
  Location location;
  VariableNumber scope = 0;
};

enum class Debugging : uint8_t {
  None,
  /// Variables are described, but the code is the same as without.
  Optimised,
  /// Every variable is kept where a debugger can read and change it.
  Full,
};

/// The part that belongs to a whole module.
struct ModuleSourceInfo {
  Debugging debugging = Debugging::None;
  /// Each with the name of the global that holds it, which a pass may have removed.
  std::vector<std::pair<SourceVariable, std::string>> globals;
  /// For the types that are made of no others.
  llvm::DenseMap<const Type*, std::string> typeNames;
};

} // namespace tutti::ir

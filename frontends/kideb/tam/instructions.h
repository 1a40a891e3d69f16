// The code of a `__tam__` block: the instructions of instructions.def, with their operands.
#pragma once

#include "frontends/common/syntax.h"

#include <llvm/ADT/ArrayRef.h>

namespace tutti::kideb::tam {

/// The most words on a block's stack.
inline constexpr int64_t maxDepth = 1 << 20;
/// The most words that one instruction moves. TAM has eight bits for the number.
inline constexpr int64_t maxCount = 255;

enum class Opcode : uint8_t {
#define INSTRUCTION(Name, mnemonic, operands) Name,
#include "frontends/kideb/tam/instructions.def"
  /// `name:`, which takes a place of its own in the code.
  Label
};

enum class Primitive : uint8_t {
#define PRIMITIVE(Name, name, pops, pushes) Name,
#include "frontends/kideb/tam/instructions.def"
};

enum class Register : uint8_t { None, Parameters, Stack };

struct Instruction {
  Opcode opcode;
  SourceRange range;
  /// The `n` of `LOAD(n)`.
  int64_t count = 1;
  /// The `k` or `d`.
  int64_t number = 0;
  Register base = Register::None;
  Primitive primitive = Primitive::Id;
  /// As written: the label, the primitive or the `d[r]`.
  Identifier operand = {};
  /// For a jump, the index of its label.
  size_t target = 0;

  bool isJump() const { return opcode == Opcode::Jump || opcode == Opcode::JumpIf; }
  bool fallsThrough() const { return opcode != Opcode::Jump && opcode != Opcode::Halt; }
  /// Whether it pops an address, and reads or writes there.
  bool followsAddress() const {
    if (opcode == Opcode::Call)
      return primitive == Primitive::Get || primitive == Primitive::GetInt;
    return opcode == Opcode::LoadIndirect || opcode == Opcode::StoreIndirect;
  }
  bool takesAddressIn(Register wanted) const {
    return opcode == Opcode::LoadAddress && base == wanted;
  }
};

struct StackEffect {
  int64_t pops;
  int64_t pushes;
};

StackEffect effectOf(const Instruction& instruction);

} // namespace tutti::kideb::tam

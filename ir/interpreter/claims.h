// Tests what the passes have claimed of a module against what happens when it runs. Native code
// trusts these claims, so there a false one is undefined behaviour, which may go unseen. Here it is
// an internal error that names the claim.
#pragma once

#include "ir/core/range.h"
#include "ir/interpreter/frame.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::ir {

class ClaimChecker {
public:
  void enterFunction(const Frame& frame);
  void enterBlock(const Frame& frame, const Block& block) const;
  void before(const Frame& frame, const Instruction& instruction);
  void after(const Frame& frame, const Instruction& instruction);

private:
  /// The storage of a `slot.no_escape`.
  struct ConfinedSlot {
    uintptr_t end;
    const Instruction* instruction;
  };

  [[noreturn]] static void refute(const Frame& frame, const llvm::Twine& claim);
  static std::string describe(const Frame& frame, const Value* value);
  static Range rangeHeldBy(const Frame& frame, const Value* value);

  static void checkValue(const Frame& frame, const Value* value, const llvm::Twine& role);
  static void checkInBounds(const Frame& frame, const Instruction& check);
  static void checkArithmetic(const Frame& frame, const Instruction& arithmetic);
  static void checkConversion(const Frame& frame, const Instruction& conversion);
  static void checkIndex(const Frame& frame, int64_t index, int64_t length);
  static void checkField(const Frame& frame, const Instruction& access);
  static void checkGuarded(const Frame& frame, const Instruction& instruction);
  static void checkSmall(const Frame& frame, const Instruction& instruction);
  static void checkKinds(const Frame& frame, const Value* operand, Kinds allowed);
  static void checkItem(const Frame& frame, const Value* list, int64_t index);
  void checkGlobal(const Frame& frame, const Instruction& access);
  void checkEscapes(const Frame& frame, const Instruction& instruction) const;

  llvm::DenseSet<const Function*> entered_;
  llvm::DenseSet<const Global*> assigned_;
  /// By address. Those of calls that have returned stay until another call takes their room.
  std::map<uintptr_t, ConfinedSlot> confinedSlots_;
};

} // namespace tutti::ir

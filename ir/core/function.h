// A TIR function: blocks of instructions in SSA form.
#pragma once

#include "ir/core/instruction.h"

namespace tutti::ir {

class Function {
public:
  /// Makes the entry block, whose parameters are the function's.
  Function(std::string name, const Type* type, Location location);

  llvm::StringRef name() const { return name_; }
  const Type* type() const { return type_; }
  /// The caller changes the parameters, returns and calls to match.
  void setType(const Type* type) { type_ = type; }
  Location location() const { return location_; }
  Block* entry() const { return blocks_.front(); }
  llvm::ArrayRef<Value*> parameters() const { return entry()->parameters; }

  std::vector<Block*>& blocks() { return blocks_; }
  const std::vector<Block*>& blocks() const { return blocks_; }

  // The function owns what these make, but the caller puts it in its place.
  Block* makeBlock();
  Instruction* makeInstruction(Opcode opcode, const Type* type, Location location);
  /// With the same operands, edges and claims. The original may belong to another function.
  Instruction* makeCopy(const Instruction& original);
  Value* addParameter(Block* block, const Type* type);

  uint32_t valueCount() const { return valueCount_; }
  uint32_t blockCount() const { return blockCount_; }
  size_t instructionCount() const;

  template <typename Visitor>
  void forEachInstruction(Visitor visit) const {
    for (Block* block : blocks_)
      for (Instruction* instruction : block->instructions)
        visit(*instruction);
  }

  /// The call through which an instruction's location came here. Null for the function's own code.
  const InlinedCall* inlinedCallOf(Location location) const {
    return location.inlinedAt == 0 ? nullptr : &inlinedCalls[location.inlinedAt - 1];
  }

  /// Whether coverage is to count its lines: a person wrote it, and it is no test.
  bool isMeasured = false;
  /// Whether a pass has relied on its being called at most once.
  bool runsOnce = false;
  SourceInfo source;
  /// By `InlinedCallNumber`, without the first.
  std::vector<InlinedCall> inlinedCalls;

private:
  std::string name_;
  const Type* type_;
  Location location_;
  std::vector<Block*> blocks_;
  uint32_t valueCount_ = 0;
  uint32_t blockCount_ = 0;
  // Deques, because their elements never move.
  std::deque<Block> blockStorage_;
  std::deque<Instruction> instructionStorage_;
  std::deque<Value> parameterStorage_;
};

} // namespace tutti::ir

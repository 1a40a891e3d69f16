// Makes a chain of appends allocate once: the chain moves down to its last link, where all the
// lengths are known, and starts by making room for them.
//
//   %1 = append %a, %b                 %n = add (length %b), (length %c)
//   %c = call @f             becomes   %0 = call_runtime reserve_string, %a, %n
//   %2 = append %1, %c                 %1 = append %0, %b
//                                      %2 = append %1, %c
#include "ir/analysis/use_counts.h"
#include "ir/core/for_each_function.h"
#include "ir/core/runtime_functions.h"
#include "ir/passes/passes.h"
#include "ir/transform/rewriting.h"

namespace tutti::ir {
namespace {

/// Longer chains are cut, as their buffer soon doubles anyway, and their parts would all be live.
constexpr size_t longestChain = 16;
/// For a part whose length is not known before it is written.
constexpr uint64_t typicalNumberLength = 8;

void fuse(llvm::ArrayRef<Instruction*> chain, Rewriter& rewriter, TypeTable& types) {
  uint64_t guess = 0;
  for (const Instruction* link : chain)
    if (!link->operands[1]->type->isString())
      guess += link->has(Attributes::AsByte) ? 1 : typicalNumberLength;
  Value* room = rewriter.constant(types.i64(), llvm::APInt(64, guess));
  for (const Instruction* link : chain)
    if (Value* part = link->operands[1]; part->type->isString()) {
      Value* length = rewriter.add(Opcode::Length, types.i32(), part);
      room = rewriter.add(Opcode::Add, types.i64(), {room, rewriter.convert(length, types.i64())});
    }

  Instruction* text =
      rewriter.add(Opcode::CallRuntime, types.string(), {chain.front()->operands[0], room});
  text->immediate = &runtimeFunction(RuntimeId::reserve_string);
  for (const Instruction* link : chain.drop_back())
    text =
        rewriter.add(Opcode::Append, types.string(), {text, link->operands[1]}, link->attributes);
  chain.back()->operands[0] = text;
}

void fuseAppends(Function& function, TypeTable& types) {
  std::vector<unsigned> uses = countUses(function);

  // Each chain is filed under its last link.
  llvm::DenseMap<const Value*, llvm::SmallVector<Instruction*, 2>> chains;
  std::vector<const Block*> homes(function.valueCount());
  for (const Block* block : function.blocks())
    for (Instruction* link : block->instructions) {
      if (link->opcode != Opcode::Append)
        continue;
      homes[link->id] = block;
      const Value* start = link->operands[0];
      llvm::SmallVector<Instruction*, 2> chain;
      if (homes[start->id] == block && uses[start->id] == 1 && chains[start].size() < longestChain)
        chain = std::exchange(chains[start], {});
      chain.push_back(link);
      chains[link] = std::move(chain);
    }

  rewriteInstructions(function, [&](Instruction& link, Rewriter& rewriter) {
    if (link.opcode != Opcode::Append)
      return;
    if (chains[&link].empty())
      rewriter.remove();
    else if (chains[&link].size() > 1)
      fuse(chains[&link], rewriter, types);
  });
}

} // namespace

Changed fuseAppends(Module& module, Analyses& /*analyses*/) {
  forEachFunction(module, [&](Function& function) { fuseAppends(function, module.types); });
  return Changed::Instructions;
}

} // namespace tutti::ir

// Removes the blocks, functions and globals that the entry and the tests cannot reach, so that no
// later phase spends time on them.
//
//   ^0: return %0        becomes    ^0: return %0
//   ^1: call @helper                (and @helper goes, if that was its only use)
#include "ir/analysis/control_flow.h"
#include "ir/analysis/symbol_uses.h"
#include "ir/core/focus.h"
#include "ir/passes/passes.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::ir {

Changed removeUnreachableBlocks(Function& function) {
  std::vector<Block*> before = std::exchange(function.blocks(), reversePostOrder(function));
  return function.blocks() == before ? Changed::None : Changed::Everything;
}

Changed removeUnreachable(Module& module, Analyses& /*analyses*/) {
  std::vector<Function*> pending = module.startingPoints();
  llvm::DenseSet<Symbol> reached(pending.begin(), pending.end());
  while (!pending.empty()) {
    Function* function = pending.back();
    pending.pop_back();
    FocusOn focus([&] { return function->location(); });
    removeUnreachableBlocks(*function);
    function->forEachInstruction([&](const Instruction& instruction) {
      if (Global* const* global = std::get_if<Global*>(&instruction.immediate))
        reached.insert(*global);
      Function* const* callee = std::get_if<Function*>(&instruction.immediate);
      if (callee && reached.insert(*callee).second)
        pending.push_back(*callee);
    });
  }
  auto isUnreached = [&](const auto& symbol) { return !reached.contains(symbol.get()); };
  std::erase_if(module.functions, isUnreached);
  std::erase_if(module.globals, isUnreached);
  return Changed::Everything;
}

} // namespace tutti::ir

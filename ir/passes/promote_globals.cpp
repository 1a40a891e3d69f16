// Makes a scalar global a slot of the one function that uses it, if that runs only once.
//
//   global @total: i32                       once func @main() -> i32 {
//   func @main() -> i32 {          becomes     %0: *i32 = slot "total"
//     %0: *i32 = global_address @total
#include "ir/analysis/call_graph.h"
#include "ir/analysis/symbol_uses.h"
#include "ir/core/for_each_function.h"
#include "ir/passes/passes.h"
#include "ir/transform/rewriting.h"

namespace tutti::ir {

Changed promoteGlobals(Module& module, Analyses& /*analyses*/) {
  // Null for a global that several functions use.
  llvm::DenseMap<const Global*, const Function*> userOf;
  forEachFunction(module, [&](Function& function) {
    function.forEachInstruction([&](const Instruction& instruction) {
      if (const Global* global = globalAt(&instruction))
        if (auto [user, isFirst] = userOf.try_emplace(global, &function); user->second != &function)
          user->second = nullptr;
    });
  });

  auto escaped = findEscapedSymbols(module);
  llvm::DenseMap<const Global*, Instruction*> slotFor;
  for (Function* function : findFunctionsThatRunOnce(module)) {
    std::vector<Instruction*> slots;
    llvm::DenseMap<Value*, Value*> replacements;
    rewriteInstructions(*function, [&](Instruction& address, Rewriter& rewriter) {
      const Global* global = globalAt(&address);
      if (!global || userOf[global] != function || escaped.contains(global) ||
          global->type->isAggregate())
        return;
      Instruction*& slot = slotFor[global];
      if (!slot) {
        slot = function->makeInstruction(Opcode::Slot, address.type, function->location());
        slot->immediate = VariableName{module.intern(global->name)};
        slots.push_back(slot);
      }
      replacements[&address] = slot;
      rewriter.remove();
    });
    function->runsOnce |= !slots.empty();
    replaceUses(*function, replacements);
    std::vector<Instruction*>& start = function->entry()->instructions;
    start.insert(start.begin(), slots.begin(), slots.end());
  }
  std::erase_if(module.globals, [&](const auto& global) { return slotFor.contains(global.get()); });
  return Changed::Instructions;
}

} // namespace tutti::ir

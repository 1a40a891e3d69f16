// Builds the chain of lexical blocks once, and then looks up each instruction's by its number.
#include "codegen/debug/debug_scopes.h"

#include <llvm/IR/Instructions.h>

namespace tutti::codegen {
namespace {

/// Scopes cost LLVM and gdb time and stack. Further variables join the innermost.
constexpr unsigned deepestScope = 500;

} // namespace

bool DebugScopes::Subprogram::isDebugged() const {
  return scope->getUnit()->getEmissionKind() != llvm::DICompileUnit::NoDebug;
}

llvm::DILocalVariable* DebugScopes::Subprogram::variable(ir::VariableNumber number) const {
  return number == 0 || number > variables.size() ? nullptr : variables[number - 1];
}

DebugScopes::DebugScopes(DebugInfo& module, const ir::Function& source, llvm::Function& function)
    : module_(module), source_(source) {
  Subprogram& own = subprograms_[nullptr] = {&source.source, module.describe(source)};
  function.setSubprogram(own.scope);
  describeVariables(own);
  if (own.isDebugged() && !own.scope->isOptimized()) {
    function.addFnAttr("frame-pointer", "all");
    if (uint32_t count = source.source.prologueInstructions)
      prologueEnd_ = source.entry()->instructions[count - 1]->id + 1;
  }
  describeInlinedCalls();
}

void DebugScopes::describeVariables(Subprogram& subprogram) {
  if (!subprogram.isDebugged())
    return;
  llvm::DIBuilder& builder = module_.builder();
  std::vector<unsigned> depths = {0};
  unsigned parameters = 0;
  for (const ir::SourceVariable& variable : subprogram.source->variables) {
    llvm::DIFile* file = module_.fileAt(variable.location);
    uint32_t line = variable.location.line;
    const llvm::DILocalVariable* previous = subprogram.variable(variable.previous);
    llvm::DIScope* scope = previous ? previous->getScope() : subprogram.scope;
    unsigned depth = depths[variable.previous];
    if (subprogram.variables.size() >= subprogram.source->prologueVariables &&
        depth < deepestScope) {
      scope = builder.createLexicalBlock(scope, file, line, 0);
      ++depth;
    }
    depths.push_back(depth);
    llvm::DIType* type = module_.types().describe(variable.type);
    subprogram.variables.push_back(
        variable.isParameter
            ? builder.createParameterVariable(scope, variable.name, ++parameters, file, line, type,
                                              /*AlwaysPreserve=*/true)
            : builder.createAutoVariable(scope, variable.name, file, line, type,
                                         /*AlwaysPreserve=*/true));
  }
}

void DebugScopes::describeInlinedCalls() {
  for (const ir::InlinedCall& call : source_.inlinedCalls) {
    if (auto [entry, isNew] = subprograms_.try_emplace(call.callee.get()); isNew) {
      entry->second = {&call.callee->source, module_.describe(*call.callee)};
      describeVariables(entry->second);
    }
    // Distinct, or two calls at one place would be taken for one.
    inlinedAt_.push_back(
        llvm::MDNode::replaceWithDistinct(translate(call.location, call.scope)->clone()));
  }
}

const DebugScopes::Subprogram& DebugScopes::subprogramAt(ir::Location location) const {
  const ir::InlinedCall* call = source_.inlinedCallOf(location);
  return subprograms_.find(call ? call->callee.get() : nullptr)->second;
}

llvm::DILocation* DebugScopes::translate(ir::Location location, ir::VariableNumber lastVariable) {
  const Subprogram& subprogram = subprogramAt(location);
  const llvm::DILocalVariable* variable = subprogram.variable(lastVariable);
  llvm::DILocalScope* scope = variable ? variable->getScope() : subprogram.scope;
  if (llvm::DIFile* file = module_.fileAt(location); file != scope->getFile())
    scope = module_.builder().createLexicalBlockFile(scope, file);
  return llvm::DILocation::get(scope->getContext(), location.isImplicit() ? 0 : location.line,
                               subprogram.isDebugged() ? location.column : 0, scope,
                               inlinedAt_[location.inlinedAt]);
}

llvm::DILocation* DebugScopes::locationOfCode(const ir::Instruction& instruction) {
  bool isCall = instruction.opcode == ir::Opcode::Call || instruction.opcode == ir::Opcode::CallC ||
                instruction.opcode == ir::Opcode::CallIndirect;
  return isCall || subprogramAt(instruction.location).isDebugged() ? locationOfCall(instruction)
                                                                   : nullptr;
}

llvm::DILocation* DebugScopes::locationOfCall(const ir::Instruction& instruction) {
  return instruction.id < prologueEnd_ ? nullptr
                                       : translate(instruction.location, instruction.scope);
}

void DebugScopes::noteStorage(const ir::Instruction& instruction, llvm::Value* storage) {
  const auto* name = std::get_if<ir::VariableName>(&instruction.immediate);
  if (!name)
    return;
  const Subprogram& subprogram = subprogramAt(instruction.location);
  llvm::DILocalVariable* variable = subprogram.variable(name->variable);
  auto* slot = llvm::dyn_cast<llvm::AllocaInst>(storage);
  if (!variable || !slot)
    return;
  const ir::SourceVariable& source = subprogram.source->variables[name->variable - 1];
  if (!DebugInfo::canHold(instruction.type->pointee(), source))
    return;
  module_.builder().insertDeclare(slot, variable, module_.accessTo(source),
                                  llvm::DILocation::get(slot->getContext(), variable->getLine(), 0,
                                                        variable->getScope(),
                                                        inlinedAt_[instruction.location.inlinedAt]),
                                  slot->getParent());
}

} // namespace tutti::codegen

// Checks from the outside in, so that each check can rely on those before it.
#include "ir/verifier/verifier.h"

#include "ir/analysis/dominators.h"
#include "ir/core/c_types.h"
#include "ir/core/focus.h"
#include "ir/core/typing_rules.h"
#include "ir/text/printer.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::ir {
namespace {

llvm::Error invalid(const llvm::Twine& message) { return llvm::createStringError(message); }

class FunctionVerifier {
public:
  FunctionVerifier(Module& module, const Function& function, const llvm::DenseSet<void*>& symbols)
      : module_(module), function_(function), symbols_(symbols),
        definitions_(function.valueCount()) {}

  llvm::Error run() {
    FocusOn focus([this] { return function_.location(); });
    if (function_.type()->result()->size() > maxTypeSize)
      return invalidFunction("the result is too large");
    for (auto [earlierCalls, call] : llvm::enumerate(function_.inlinedCalls))
      if (!isValid(call.location, earlierCalls) || !isValid(call.callee->location, 0))
        return invalidFunction("a location of the inlined call #" + llvm::Twine(earlierCalls + 1) +
                               " is not valid");
    for (Block* block : function_.blocks())
      if (llvm::Error error = verifyShape(*block))
        return error;
    for (Block* block : function_.blocks())
      for (Instruction* instruction : block->instructions)
        if (const char* fault = findFault(*instruction))
          return invalidInstruction(*instruction, fault);
    return verifyDominance();
  }

private:
  struct Definition {
    const Value* value = nullptr;
    const Block* block = nullptr;
    /// Zero for a parameter.
    size_t position = 0;
  };

  llvm::Error invalidFunction(const llvm::Twine& fault) const {
    return invalid("in @" + function_.name() + ": " + fault);
  }

  llvm::Error invalidInstruction(const Instruction& instruction, const char* fault) const {
    return invalidFunction(llvm::Twine(fault) + ": " + textOf(instruction, function_));
  }

  llvm::Error verifyShape(const Block& block) {
    blocks_.insert(&block);
    for (const Value* parameter : block.parameters) {
      if (!isStorable(parameter->type) ||
          (parameter->type->isAggregate() && &block != function_.entry()))
        return invalidFunction("a parameter cannot have the type " + parameter->type->text());
      definitions_[parameter->id] = {parameter, &block, 0};
    }
    if (!block.isTerminated())
      return invalidFunction("a block does not end in a terminator");
    for (auto [index, instruction] : llvm::enumerate(block.instructions)) {
      if (instruction->isTerminator() && instruction != block.instructions.back())
        return invalidInstruction(*instruction, "a terminator is not the last in its block");
      definitions_[instruction->id] = {instruction, &block, index + 1};
    }
    return llvm::Error::success();
  }

  const char* findFault(Instruction& instruction) const {
    bool usesAreDefined = true;
    instruction.forEachUse([&](const Value* use) {
      usesAreDefined &= use && use->id < definitions_.size() && definitions_[use->id].value == use;
    });
    if (!usesAreDefined)
      return "an operand is not defined in the function";
    for (const Edge& edge : instruction.edges)
      if (!blocks_.contains(edge.target) || edge.target == function_.entry())
        return "an edge leads to the entry block or out of the function";
    if (!hasValidImmediate(instruction))
      return "the immediate is missing or not in the module";
    if ((instruction.attributes & ~instruction.operation().allowedAttributes) != Attributes::None)
      return "the operation does not allow an attribute";
    if (!isValid(instruction.location, function_.inlinedCalls.size()))
      return "the location is not valid";
    if (instruction.type->size() > maxTypeSize ||
        !isWellTyped(instruction, function_, module_.types))
      return "the types do not suit the operation";
    return nullptr;
  }

  bool isValid(Location location, size_t lastInlinedCall) const {
    return location.line != 0 && location.file < module_.files.size() &&
           location.inlinedAt <= lastInlinedCall;
  }

  bool hasValidImmediate(const Instruction& instruction) const {
    ImmediateKind kind = instruction.operation().immediate;
    // The kinds are listed in the order of the variant's alternatives.
    if (instruction.immediate.index() != static_cast<size_t>(kind))
      return false;
    if (kind == ImmediateKind::Function)
      return symbols_.contains(instruction.function());
    return kind != ImmediateKind::Global || symbols_.contains(instruction.global());
  }

  llvm::Error verifyDominance() const {
    Dominators dominators(function_);
    for (Block* block : function_.blocks()) {
      if (!dominators.isReachable(block))
        continue;
      for (Instruction* instruction : block->instructions) {
        bool dominated = true;
        instruction->forEachUse([&](const Value* use) {
          const Definition& definition = definitions_[use->id];
          dominated &= definition.block == block
                           ? definition.position < definitions_[instruction->id].position
                           : dominators.strictlyDominates(definition.block, block);
        });
        if (!dominated)
          return invalidInstruction(*instruction, "a use is not dominated by its definition");
      }
    }
    return llvm::Error::success();
  }

  Module& module_;
  const Function& function_;
  const llvm::DenseSet<void*>& symbols_;
  std::vector<Definition> definitions_;
  llvm::DenseSet<const Block*> blocks_;
};

llvm::Error verifyGlobals(const Module& module) {
  uint64_t totalSize = 0;
  for (const auto& global : module.globals) {
    const Type* type = global->type;
    totalSize += global->isConstant() ? 0 : type->size();
    if (!isStorable(type) || totalSize > maxTypeSize)
      return invalid("@" + global->name + " is void or too large");
    if (global->isConstant() && (!type->isArray() || type->length() != global->elements.size() ||
                                 !llvm::all_of(global->elements, [&](const Constant& element) {
                                   return isConstantOfType(element, type->element());
                                 })))
      return invalid("the elements of @" + global->name + " do not suit its type");
  }
  return llvm::Error::success();
}

llvm::Error verifyStartingPoints(Module& module) {
  if (module.entry && !module.tests.empty())
    return invalid("a module cannot have both an entry and tests");
  std::vector<Function*> points = module.startingPoints();
  for (const Function* function : llvm::drop_end(points, module.exports.size()))
    if (function->type() != module.entryType())
      return invalid("@" + function->name() + " must have the type " + module.entryType()->text());
  if (module.isLibrary ? !module.entry : !module.exports.empty())
    return invalid("a library needs an entry, and only a library has exports");
  for (const Export& exported : module.exports)
    if (!isCSignature(exported.function->type()) ||
        exported.parameterNames.size() != exported.function->parameters().size())
      return invalid("C cannot call @" + exported.function->name());
  return llvm::Error::success();
}

} // namespace

llvm::Error verify(Module& module) {
  if (auto cycles = module.types.findStructCycles(); !cycles.empty())
    return invalid(cycles.front().structType->text() + " contains itself");
  if (llvm::Error error = verifyGlobals(module))
    return error;
  if (llvm::Error error = verifyStartingPoints(module))
    return error;

  llvm::DenseSet<void*> symbols;
  for (const auto& global : module.globals)
    symbols.insert(global.get());
  for (const auto& function : module.functions)
    symbols.insert(function.get());
  for (const auto& function : module.functions)
    if (llvm::Error error = FunctionVerifier(module, *function, symbols).run())
      return error;
  return llvm::Error::success();
}

} // namespace tutti::ir

// To catch a pass that understates its changes, each sort of change has a hash that shows it.
#include "ir/analysis/analyses.h"

#include "ir/analysis/escape.h"
#include "ir/analysis/immediates.h"
#include "ir/analysis/value_facts.h"

namespace tutti::ir {
namespace {

bool includes(Changed changed, Changed wanted) { return (changed & wanted) != Changed::None; }

llvm::hash_code hashOfBranches(const Function& function) {
  llvm::hash_code hash = 0;
  for (const Block* block : function.blocks()) {
    hash = llvm::hash_combine(hash, block, block->edges().size());
    for (const Edge& edge : block->edges())
      hash = llvm::hash_combine(hash, edge.target);
  }
  return hash;
}

llvm::hash_code hashOfCalls(const Module& module) {
  llvm::hash_code hash = 0;
  for (const auto& function : module.functions) {
    hash = llvm::hash_combine(hash, function.get());
    function->forEachInstruction([&](const Instruction& instruction) {
      if (Function* const* named = std::get_if<Function*>(&instruction.immediate))
        hash = llvm::hash_combine(hash, instruction.opcode, *named);
      else if (instruction.hasAnyOf(Effects::CallsUnknown))
        hash = llvm::hash_combine(hash, instruction.opcode);
    });
  }
  return hash;
}

llvm::hash_code hashOfInstructions(const Module& module) {
  llvm::hash_code hash = 0;
  auto addValue = [&](const Value* value) {
    hash = llvm::hash_combine(hash, value, value->type, value->range, value->kinds);
  };
  for (const auto& global : module.globals)
    hash = llvm::hash_combine(hash, global.get(), global->type, global->isAssignedFirst);
  for (const auto& function : module.functions)
    for (const Block* block : function->blocks()) {
      llvm::for_each(block->parameters, addValue);
      for (Instruction* instruction : block->instructions) {
        addValue(instruction);
        hash = llvm::hash_combine(hash, instruction->opcode, instruction->attributes,
                                  hashOf(instruction->immediate));
        instruction->forEachUse([&](const Value* use) { hash = llvm::hash_combine(hash, use); });
      }
    }
  return hash;
}

} // namespace

Analyses::Analyses(const Module& module) : module_(module) {}
Analyses::~Analyses() = default;

const Dominators& Analyses::dominators(const Function& function) {
  OfFunction& cached = functions_[&function];
  if (isWatching_ && !cached.branchesHash)
    cached.branchesHash = hashOfBranches(function);
  if (!cached.dominators)
    cached.dominators = std::make_unique<Dominators>(function);
  return *cached.dominators;
}

const LoopTree& Analyses::loops(const Function& function) {
  const Dominators& tree = dominators(function);
  std::unique_ptr<LoopTree>& loops = functions_[&function].loops;
  if (!loops)
    loops = std::make_unique<LoopTree>(function, tree);
  return *loops;
}

const CallGraph& Analyses::callGraph() {
  if (isWatching_ && !callsHash_)
    callsHash_ = hashOfCalls(module_);
  if (!callGraph_)
    callGraph_ = std::make_unique<CallGraph>(module_);
  return *callGraph_;
}

const Escapes& Analyses::escapes() {
  if (isWatching_ && !instructionsHash_)
    instructionsHash_ = hashOfInstructions(module_);
  if (!escapes_)
    escapes_ = std::make_unique<Escapes>(module_, callGraph());
  return *escapes_;
}

const ValueFacts& Analyses::valueFacts() {
  if (isWatching_ && !instructionsHash_)
    instructionsHash_ = hashOfInstructions(module_);
  if (!valueFacts_)
    valueFacts_ = std::make_unique<ValueFacts>(module_, *this);
  return *valueFacts_;
}

void Analyses::invalidate(Changed changed) {
  if (includes(changed, Changed::Branches))
    functions_.clear();
  invalidateModuleAnalyses(changed);
}

void Analyses::invalidate(const Function& function, Changed changed) {
  if (includes(changed, Changed::Branches))
    functions_.erase(&function);
  invalidateModuleAnalyses(changed);
}

void Analyses::invalidateModuleAnalyses(Changed changed) {
  if (includes(changed, Changed::Calls)) {
    callGraph_.reset();
    callsHash_.reset();
  }
  if (changed != Changed::None) {
    escapes_.reset();
    valueFacts_.reset();
    instructionsHash_.reset();
  }
}

void Analyses::watch() {
  isWatching_ = true;
  instructionsHash_ = hashOfInstructions(module_);
  callsHash_ = hashOfCalls(module_);
  for (const auto& function : module_.functions)
    functions_[function.get()].branchesHash = hashOfBranches(*function);
}

llvm::Error Analyses::verifyReported() const {
  auto unreported = [](const llvm::Twine& what) {
    return llvm::createStringError("it changed " + what + " without saying so");
  };
  size_t stillInModule = 0;
  for (const auto& function : module_.functions) {
    auto cached = functions_.find(function.get());
    if (cached == functions_.end())
      continue;
    ++stillInModule;
    if (std::optional hash = cached->second.branchesHash; hash && hash != hashOfBranches(*function))
      return unreported("the branches of @" + function->name());
  }
  if (stillInModule != functions_.size())
    return unreported("which functions there are");
  if (callsHash_ && callsHash_ != hashOfCalls(module_))
    return unreported("calls");
  if (instructionsHash_ && instructionsHash_ != hashOfInstructions(module_))
    return unreported("instructions");
  return llvm::Error::success();
}

} // namespace tutti::ir

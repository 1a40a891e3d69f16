// Declares the nodes, and walks each function. The constraints of operations are in fact_rules.cpp.
#include "ir/analysis/constraint_builder.h"

#include "ir/analysis/analyses.h"
#include "ir/core/for_each_function.h"
#include "runtime/abi/layouts.h"

namespace tutti::ir {
namespace {

/// Each costs a flow wherever the struct goes. This is enough for a function's several results.
constexpr size_t mostFollowedFields = 9;

const Type* typeOfPart(const Type* type, size_t index) {
  return type->isStruct() ? type->fields()[index].type : type;
}

} // namespace

std::optional<ItemKey> keyOf(const Value* value) {
  const Constant* constant = value->asConstant();
  if (const auto* name = std::get_if<llvm::StringRef>(constant))
    return *name;
  const auto* index = std::get_if<llvm::APInt>(constant);
  if (index && index->getBitWidth() > 1 && index->isNonNegative() && index->isIntN(32))
    return static_cast<uint32_t>(index->getZExtValue());
  return std::nullopt;
}

ConstraintBuilder::ConstraintBuilder(ValueFacts& facts)
    : facts_(facts), solver_(facts.solver_), domain_(facts.domain_), pointsTo_(domain_.pointsTo()),
      memory_(domain_.addNode({Kinds::Nil})), nil_(domain_.addNode({Kinds::Nil})),
      anyLength_(integers(Range::between(0, runtime::maxLength))) {}

void ConstraintBuilder::build(const Module& module, Analyses& analyses) {
  for (const auto& global : module.globals)
    declare(*global);
  forEachFunction(module, [&](Function& function) { declare(function); });
  forEachFunction(module,
                  [&](Function& function) { connect(function, analyses.dominators(function)); });
}

// Holders

size_t ConstraintBuilder::widthOf(const Type* type) {
  if (!type->isStruct())
    return hasRange(type);
  auto isAggregate = [](const Field& field) { return field.type->isAggregate(); };
  return type->fields().size() > mostFollowedFields || llvm::any_of(type->fields(), isAggregate)
             ? 0
             : type->fields().size();
}

Facts ConstraintBuilder::factsOfElements(const Global& global) {
  Facts all;
  for (const Constant& element : global.elements)
    all = all | Facts::ofConstant(element, global.type->element());
  return all;
}

Node ConstraintBuilder::lengthOf(const Type* sequence) {
  return sequence->isPointer() ? integers(Range::exactly(sequence->pointee()->length()))
                               : anyLength_;
}

Node ConstraintBuilder::define(Holder holder, const Type* type) {
  size_t width = widthOf(type);
  if (width == 0)
    return {};
  Node first = facts_.nodes_[holder] = solver_.addNode();
  for (size_t part = 1; part < width; ++part)
    solver_.addNode();
  return first;
}

void ConstraintBuilder::flow(Node source, Node destination, const Type* type) {
  for (size_t part = 0; part < widthOf(type); ++part)
    solver_.addFlow(partOf(source, part), partOf(destination, part));
}

void ConstraintBuilder::flowToMemory(Node source, const Type* type) {
  for (size_t part = 0; part < widthOf(type); ++part)
    if (typeOfPart(type, part)->isDynamic())
      solver_.addFlow(partOf(source, part), memory_);
}

void ConstraintBuilder::flowFromMemory(Node destination, const Type* type) {
  for (size_t part = 0; part < widthOf(type); ++part)
    if (typeOfPart(type, part)->isDynamic())
      solver_.addFlow(memory_, partOf(destination, part));
    else
      domain_.join(partOf(destination, part), {Kinds::None, rangeOfType(typeOfPart(type, part))});
}

void ConstraintBuilder::addZero(Node destination, const Type* type) {
  for (size_t part = 0; part < widthOf(type); ++part)
    domain_.join(partOf(destination, part), Facts::ofZero(typeOfPart(type, part)));
}

void ConstraintBuilder::declare(const Global& global) {
  Node node = define(&global, global.type);
  if (!facts_.isAssignedFirst(&global))
    addZero(node, global.type);
  if (!facts_.seesAllUses(&global))
    flowFromMemory(node, global.type);
  if (global.isConstant() && global.type->element()->isDynamic())
    domain_.join(memory_, factsOfElements(global));
}

void ConstraintBuilder::declare(const Function& function) {
  Node result = define(&function, function.type()->result());
  for (const Block* block : function.blocks())
    for (const Value* parameter : block->parameters)
      define(parameter, parameter->type);
  if (facts_.seesAllUses(&function))
    return;
  flowToMemory(result, function.type()->result());
  for (const Value* parameter : function.parameters())
    flowFromMemory(nodeOf(parameter), parameter->type);
}

// Control flow

void ConstraintBuilder::refine(const Value* value, Node node) {
  undo_.emplace_back(value->id, std::exchange(refined_[value->id], node));
}

void ConstraintBuilder::undoUntil(size_t size) {
  for (; undo_.size() > size; undo_.pop_back())
    refined_[undo_.back().first] = undo_.back().second;
}

void ConstraintBuilder::assume(std::optional<Condition> condition) {
  const Instruction* test = condition ? condition->test : nullptr;
  if (!test || test->operands.empty() || !hasRange(test->operands[0]->type))
    return;
  const Value* left = test->operands.front();
  const Value* right = test->operands.back();
  if (test->opcode == Opcode::Convert && condition->holds)
    refine(left, domain_.addRefinement(current(left), Opcode::Ne, nil_));
  if (!isComparison(test->opcode))
    return;
  Opcode relation = condition->relation();
  Node leftNode = current(left);
  Node rightNode = current(right);
  if (!left->asConstant())
    refine(left, domain_.addRefinement(leftNode, relation, rightNode));
  if (!right->asConstant())
    refine(right, domain_.addRefinement(rightNode, mirrorOf(relation), leftNode));
}

void ConstraintBuilder::assumeInBounds(const Value* index, Node length) {
  if (!index->asConstant())
    refine(index, domain_.addCheckedIndex(current(index), length));
}

/// Walks the dominator tree, so that each value is met before its uses, and what a branch shows
/// holds in all that its target dominates.
void ConstraintBuilder::connect(const Function& function, const Dominators& dominators) {
  function_ = &function;
  refined_.assign(function.valueCount(), std::nullopt);
  llvm::SmallVector<size_t> undoSizes;
  dominators.walk(
      [&](const Block& block) {
        undoSizes.push_back(undo_.size());
        assume(conditionOnEntry(block, dominators));
        for (const Instruction* instruction : block.instructions)
          connect(*instruction);
      },
      [&](const Block&) { undoUntil(undoSizes.pop_back_val()); });
}

void ConstraintBuilder::connectEdges(const Instruction& terminator) {
  for (const Edge& edge : terminator.edges) {
    size_t undoSize = undo_.size();
    if (!edge.arguments.empty())
      assume(conditionOnEdge(terminator, edge));
    for (auto [argument, parameter] : llvm::zip(edge.arguments, edge.target->parameters))
      flow(current(argument), nodeOf(parameter), argument->type);
    undoUntil(undoSize);
  }
}

} // namespace tutti::ir

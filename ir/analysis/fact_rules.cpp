// The part of ValueFacts that translates a module into the nodes and rules of a FactGraph.
#include "ir/analysis/value_facts.h"

#include "ir/analysis/dominators.h"
#include "ir/analysis/symbol_uses.h"
#include "ir/core/for_each_function.h"
#include "ir/core/runtime_functions.h"
#include "runtime/abi/layouts.h"

namespace tutti::ir {
namespace {

using Key = FactGraph::Key;

constexpr size_t mostFollowedFields = 9;

/// How many nodes a value of the type has. With none, its dynamic parts count as being in memory.
size_t widthOf(const Type* type) {
  if (!type->isStruct())
    return hasRange(type);
  auto isAggregate = [](const Field& field) { return field.type->isAggregate(); };
  return type->fields().size() > mostFollowedFields || llvm::any_of(type->fields(), isAggregate)
             ? 0
             : type->fields().size();
}

const Type* partOf(const Type* type, size_t index) {
  return type->isStruct() ? type->fields()[index].type : type;
}

/// The constant global that a slice was made from, if any.
const Global* constantsIn(const Value* slice) {
  const Instruction* source = slice->asResultOf(Opcode::Slice);
  const Global* global = source ? globalAt(source->operands[0]) : nullptr;
  return global && global->isConstant() ? global : nullptr;
}

} // namespace

class ValueFacts::GraphBuilder {
public:
  GraphBuilder(ValueFacts& facts, const Module& module)
      : facts_(facts), graph_(facts.graph_), module_(module), memory_(graph_.addNode({Kinds::Nil})),
        nil_(graph_.addNode({Kinds::Nil})) {}

  void run() {
    facts_.escaped_ = findEscapedSymbols(module_);
    facts_.assignedFirst_ = findGlobalsAssignedFirst(module_);
    for (const auto& global : module_.globals)
      declare(*global);
    forEachFunction(module_, [&](Function& function) { declare(function); });
    forEachFunction(module_, [&](Function& function) { connect(function); });
  }

private:
  // Holders, which may be structs

  Node define(Holder holder, const Type* type) {
    Node first = 0;
    for (size_t part = 0; part < widthOf(type); ++part)
      first = graph_.addNode() - part;
    if (widthOf(type) != 0)
      facts_.nodes_[holder] = first;
    return first;
  }

  void flow(Node source, Node destination, const Type* type) {
    for (size_t part = 0; part < widthOf(type); ++part)
      graph_.addFlow(source + part, destination + part);
  }

  // All dynamic values in memory that is not followed share one node.
  void flowToMemory(Node source, const Type* type) {
    for (size_t part = 0; part < widthOf(type); ++part)
      if (partOf(type, part)->isDynamic())
        graph_.addFlow(source + part, memory_);
  }

  void flowFromMemory(Node destination, const Type* type) {
    for (size_t part = 0; part < widthOf(type); ++part)
      if (partOf(type, part)->isDynamic())
        graph_.addFlow(memory_, destination + part);
      else
        graph_.add(destination + part, {Kinds::None, rangeOfType(partOf(type, part))});
  }

  void addZero(Node destination, const Type* type) {
    for (size_t part = 0; part < widthOf(type); ++part)
      graph_.add(destination + part, Facts::ofZero(partOf(type, part)));
  }

  void declare(const Global& global) {
    Node node = define(&global, global.type);
    if (!facts_.isAssignedFirst(&global))
      addZero(node, global.type);
    if (!facts_.seesAllUses(&global))
      flowFromMemory(node, global.type);
    if (global.isConstant() && global.type->element()->isDynamic())
      graph_.add(memory_, factsOfElements(global));
  }

  static Facts factsOfElements(const Global& global) {
    Facts all;
    for (const Constant& element : global.elements)
      all = all | Facts::ofConstant(element, global.type->element());
    return all;
  }

  void declare(const Function& function) {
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

  Node nodeOf(Holder holder) const { return facts_.nodes_.lookup(holder); }

  // Branches

  /// The value as it is known at the place that the walk has reached.
  Node current(const Value* value) const {
    return refined_[value->id] ? *refined_[value->id] : nodeOf(value);
  }

  void refine(const Value* value, Node node) {
    undo_.emplace_back(value->id, std::exchange(refined_[value->id], node));
  }

  void undoUntil(size_t size) {
    for (; undo_.size() > size; undo_.pop_back())
      refined_[undo_.back().first] = undo_.back().second;
  }

  void assume(const Value* condition, bool holds) {
    while (const Instruction* negation = condition->asResultOf(Opcode::Not)) {
      condition = negation->operands[0];
      holds = !holds;
    }
    const Instruction* test = condition->asInstruction();
    if (!test || test->operands.empty() || !hasRange(test->operands[0]->type))
      return;
    const Value* left = test->operands.front();
    const Value* right = test->operands.back();
    if (test->opcode == Opcode::Convert && holds)
      refine(left, graph_.addRefinement(current(left), Opcode::Ne, nil_));
    if (!isComparison(test->opcode))
      return;
    Opcode relation = holds ? test->opcode : oppositeOf(test->opcode);
    Node leftNode = current(left);
    Node rightNode = current(right);
    if (!left->asConstant())
      refine(left, graph_.addRefinement(leftNode, relation, rightNode));
    if (!right->asConstant())
      refine(right, graph_.addRefinement(rightNode, mirrorOf(relation), leftNode));
  }

  void assumeTaken(const Instruction& terminator, const Edge& edge) {
    if (terminator.opcode == Opcode::Branch)
      assume(terminator.operands[0], &edge == terminator.edges.begin());
  }

  /// Walks the dominator tree, so that each value is met before its uses, and what a branch shows
  /// holds in all that its target dominates.
  void connect(const Function& function) {
    function_ = &function;
    refined_.assign(function.valueCount(), std::nullopt);
    undo_.clear();
    Dominators dominators(function);
    std::vector<unsigned> waysIn(function.blockCount());
    for (const Block* block : function.blocks())
      for (const Edge& edge : block->edges())
        ++waysIn[edge.target->id];

    struct Visit {
      const Block* block;
      const Block* dominator;
      size_t undoSize;
    };
    std::vector<Visit> visits = {{function.entry(), nullptr, 0}};
    while (!visits.empty()) {
      auto [block, dominator, undoSize] = visits.back();
      visits.pop_back();
      undoUntil(undoSize);
      if (dominator && waysIn[block->id] == 1)
        for (const Edge& edge : dominator->edges())
          if (edge.target == block)
            assumeTaken(*dominator->instructions.back(), edge);
      for (const Instruction* instruction : block->instructions)
        connect(*instruction);
      for (const Block* child : llvm::reverse(dominators.children(block)))
        visits.push_back({child, block, undo_.size()});
    }
  }

  void connectEdges(const Instruction& terminator) {
    for (const Edge& edge : terminator.edges) {
      size_t undoSize = undo_.size();
      if (!edge.arguments.empty())
        assumeTaken(terminator, edge);
      for (auto [argument, parameter] : llvm::zip(edge.arguments, edge.target->parameters))
        flow(current(argument), nodeOf(parameter), argument->type);
      undoUntil(undoSize);
    }
  }

  // Instructions

  void connect(const Instruction& instruction) {
    for (const Value* operand : instruction.operands)
      if (std::optional<Node> refined = refined_[operand->id])
        facts_.refinedOperands_[{&instruction, operand}] = *refined;
    connectEdges(instruction);
    if (instruction.opcode == Opcode::CallRuntime)
      connectChanges(instruction);
    if (std::optional<Node> node = hasRange(instruction.type) ? derive(instruction) : std::nullopt)
      facts_.nodes_[&instruction] = *node;
    else
      connectFlows(instruction, define(&instruction, instruction.type));
  }

  Node integers(Range range) { return graph_.addNode({Kinds::None, range}); }
  Node lengths() { return integers(Range::between(0, runtime::maxLength)); }

  Node computed(const Instruction& instruction) {
    return graph_.addResult(instruction, current(instruction.operands.front()),
                            current(instruction.operands.back()));
  }

  /// The node of a result that follows from its operands by a rule of its own.
  std::optional<Node> derive(const Instruction& instruction) {
    switch (instruction.opcode) {
    case Opcode::Const:
      return graph_.addNode(Facts::ofConstant(instruction.constant(), instruction.type));
    case Opcode::Add:
    case Opcode::Sub:
    case Opcode::Mul:
    case Opcode::Div:
    case Opcode::Rem:
    case Opcode::Pow:
    case Opcode::Neg: return computed(instruction);
    case Opcode::Convert: return deriveConversion(instruction);
    case Opcode::Length:
    case Opcode::ItemCount:
    case Opcode::AsciiLength: return lengths();
    case Opcode::Assume: return current(instruction.operands[0]);
    case Opcode::BoxNumber: return graph_.addNode({Kinds::Float, Range::exactly(0)});
    case Opcode::PopItem: graph_.addRemoval(current(instruction.operands[0])); [[fallthrough]];
    case Opcode::LoadItem: return read(instruction.operands[0], std::nullopt);
    case Opcode::MakeList: return deriveList(instruction);
    case Opcode::MakeHash: return deriveHash(instruction);
    case Opcode::LoadField:
    case Opcode::GetItem:
    case Opcode::GetField: return read(instruction.operands[0], keyOf(instruction.operands[1]));
    case Opcode::CallRuntime: return deriveRuntimeCall(instruction);
    default: return std::nullopt;
    }
  }

  std::optional<Node> deriveConversion(const Instruction& conversion) {
    const Type* source = conversion.operands[0]->type;
    if (hasRange(source))
      return computed(conversion);
    if (!conversion.type->isDynamic())
      return source->isBool() ? integers(Range::between(0, 1)) : std::optional<Node>();
    return graph_.addNode({source->isFloat()  ? Kinds::Float
                           : source->isBool() ? Kinds::Bool
                                              : Kinds::String});
  }

  Node read(const Value* container, std::optional<Key> key) {
    Node item = graph_.addNode();
    graph_.addRead(current(container), key, item);
    return item;
  }

  Node deriveList(const Instruction& literal) {
    llvm::SmallVector<FactGraph::Item> items;
    for (auto [index, item] : llvm::enumerate(literal.operands))
      items.push_back({{nullptr, index}, current(item)});
    return graph_.addCollection(Kinds::List, items);
  }

  Node deriveHash(const Instruction& literal) {
    bool isRecord = makesRecord(literal);
    llvm::SmallVector<FactGraph::Item> items;
    for (size_t index = 0; isRecord && index < literal.operands.size(); index += 2)
      items.push_back(
          {keyOf(literal.operands[index]).value_or(Key()), current(literal.operands[index + 1])});
    Node hash = graph_.addCollection(Kinds::Hash, items);
    for (size_t index = 0; index < literal.operands.size(); index += 2) {
      graph_.addKeyWrite(hash, current(literal.operands[index]));
      if (!isRecord)
        graph_.addWrite(hash, std::nullopt, current(literal.operands[index + 1]));
    }
    return hash;
  }

  Node collectionOf(Kinds kind, Node items) {
    Node collection = graph_.addCollection(kind, {});
    graph_.addWrite(collection, std::nullopt, items);
    graph_.addKeyWrite(collection, items);
    return collection;
  }

  /// The node of a dynamic result.
  std::optional<Node> deriveRuntimeCall(const Instruction& call) {
    const Value* first = call.operands.empty() ? nullptr : call.operands.front();
    switch (Gives gives = call.runtimeFunction().gives) {
    case Gives::Typed: return std::nullopt;
    case Gives::Bool: return graph_.addNode({Kinds::Bool});
    case Gives::Float: return graph_.addNode({Kinds::Float});
    case Gives::String: return graph_.addNode({Kinds::String});
    case Gives::Length: return lengths();
    case Gives::Scalar:
      return graph_.addNode({Kinds::Nil | Kinds::Float | Kinds::String, Range::everything()});
    case Gives::Integer:
    case Gives::Quotient: return computed(call);
    case Gives::First: return current(first);
    case Gives::Item: return read(first, {});
    case Gives::Keys: {
      Node keys = graph_.addNode();
      graph_.addKeyRead(current(first), keys);
      return collectionOf(Kinds::List, keys);
    }
    case Gives::NewList:
    case Gives::NewHash: {
      const Global* constants = constantsIn(first);
      return collectionOf(gives == Gives::NewList ? Kinds::List : Kinds::Hash,
                          constants ? graph_.addNode(factsOfElements(*constants)) : memory_);
    }
    case Gives::Anything: return loseTrackOfOperands(call);
    }
    llvm_unreachable("every kind of result is handled");
  }

  void connectChanges(const Instruction& call) {
    switch (call.runtimeFunction().changes) {
    case Changes::Nothing:
    case Changes::Cache:
    case Changes::Own: return;
    case Changes::Adds:
      return graph_.addWrite(current(call.operands.front()), std::nullopt,
                             current(call.operands.back()));
    case Changes::Removes: return graph_.addRemoval(current(call.operands.front()));
    case Changes::Anything: loseTrackOfOperands(call); return;
    }
  }

  /// Puts them in the memory that is not followed, and lets that hold anything, under any key.
  Node loseTrackOfOperands(const Instruction& call) {
    for (const Value* operand : call.operands)
      flowToMemory(current(operand), operand->type);
    graph_.add(memory_, {Kinds::Any & ~Kinds::Integer, Range::everything()});
    graph_.addFlow(collectionOf(Kinds::Collection, memory_), memory_);
    // What they hold may be changed as well.
    graph_.addRead(memory_, std::nullopt, memory_);
    return memory_;
  }

  const Global* followedGlobalAt(const Value* address) const {
    const Global* global = globalAt(address);
    return global && facts_.seesAllUses(global) ? global : nullptr;
  }

  /// For the instructions that only move values.
  void connectFlows(const Instruction& instruction, Node result) {
    const Type* type = instruction.type;
    llvm::ArrayRef<Value*> operands = instruction.operands;
    switch (instruction.opcode) {
    case Opcode::Zero: return addZero(result, type);
    case Opcode::Select:
      for (const Value* choice : operands.drop_front())
        flow(current(choice), result, type);
      return;
    case Opcode::Make:
      for (auto [index, field] : llvm::enumerate(operands))
        widthOf(type) == 0 ? flowToMemory(current(field), field->type)
                           : flow(current(field), result + index, field->type);
      return;
    case Opcode::Extract:
      if (widthOf(operands[0]->type) == 0)
        return flowFromMemory(result, type);
      return flow(current(operands[0]) + instruction.fieldIndex(), result, type);
    case Opcode::Load:
      if (const Global* global = followedGlobalAt(operands[0]))
        return flow(nodeOf(global), result, type);
      return flowFromMemory(result, type);
    case Opcode::Store:
      if (const Global* global = followedGlobalAt(operands[0]))
        return flow(current(operands[1]), nodeOf(global), global->type);
      return flowToMemory(current(operands[1]), operands[1]->type);
    case Opcode::StoreItem:
    case Opcode::PushItem:
      return graph_.addWrite(current(operands[0]), std::nullopt, current(operands.back()));
    case Opcode::StoreField:
    case Opcode::SetItem:
    case Opcode::SetField:
      graph_.addKeyWrite(current(operands[0]), current(operands[1]));
      return graph_.addWrite(current(operands[0]), keyOf(operands[1]), current(operands[2]));
    case Opcode::Call:
      for (auto [argument, parameter] : llvm::zip(operands, instruction.function()->parameters()))
        flow(current(argument), nodeOf(parameter), argument->type);
      return flow(nodeOf(instruction.function()), result, type);
    case Opcode::Return:
      for (const Value* value : operands)
        flow(current(value), nodeOf(function_), value->type);
      return;
    case Opcode::CallIndirect:
      for (const Value* argument : operands)
        flowToMemory(current(argument), argument->type);
      return flowFromMemory(result, type);

    // These keep no dynamic operand. If `derive` has no rule for a result, it may be anything that
    // its type can hold. A new operation must be put here or above.
    case Opcode::Const:
    case Opcode::GlobalAddress:
    case Opcode::FunctionAddress:
    case Opcode::Add:
    case Opcode::Sub:
    case Opcode::Mul:
    case Opcode::Div:
    case Opcode::Rem:
    case Opcode::Pow:
    case Opcode::Neg:
    case Opcode::Sqrt:
    case Opcode::Abs:
    case Opcode::Round:
    case Opcode::Convert:
    case Opcode::And:
    case Opcode::Or:
    case Opcode::Not:
    case Opcode::Eq:
    case Opcode::Ne:
    case Opcode::Lt:
    case Opcode::Le:
    case Opcode::Gt:
    case Opcode::Ge:
    case Opcode::Slot:
    case Opcode::New:
    case Opcode::NewArray:
    case Opcode::Free:
    case Opcode::Fill:
    case Opcode::Field:
    case Opcode::Element:
    case Opcode::Offset:
    case Opcode::Slice:
    case Opcode::Length:
    case Opcode::CheckNull:
    case Opcode::CheckIndex:
    case Opcode::CheckBounds:
    case Opcode::KeepAlive:
    case Opcode::MakeList:
    case Opcode::MakeHash:
    case Opcode::GetItem:
    case Opcode::GetField:
    case Opcode::IsKind:
    case Opcode::IsSmall:
    case Opcode::AddFits:
    case Opcode::SubFits:
    case Opcode::MulFits:
    case Opcode::InBounds:
    case Opcode::HasField:
    case Opcode::HasRoom:
    case Opcode::SameTag:
    case Opcode::Identical:
    case Opcode::Assume:
    case Opcode::BoxNumber:
    case Opcode::ItemCount:
    case Opcode::LoadItem:
    case Opcode::LoadField:
    case Opcode::PopItem:
    case Opcode::AsciiLength:
    case Opcode::AsciiString:
    case Opcode::Byte:
    case Opcode::Append:
    case Opcode::Print:
    case Opcode::Read:
    case Opcode::CallRuntime:
    case Opcode::CallC:
    case Opcode::Jump:
    case Opcode::Branch:
    case Opcode::Exit:
    case Opcode::Unreachable:
    case Opcode::Fail: return flowFromMemory(result, type);
    }
  }

  ValueFacts& facts_;
  FactGraph& graph_;
  const Module& module_;
  Node memory_;
  Node nil_;
  const Function* function_ = nullptr;
  /// By id.
  std::vector<std::optional<Node>> refined_;
  std::vector<std::pair<uint32_t, std::optional<Node>>> undo_;
};

void ValueFacts::buildGraph(const Module& module) { GraphBuilder(*this, module).run(); }

} // namespace tutti::ir

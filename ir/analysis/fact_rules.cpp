// The part of ConstraintBuilder that has the constraints of each operation.
#include "ir/analysis/constraint_builder.h"

#include "ir/core/runtime_functions.h"

namespace tutti::ir {
namespace {

/// The constant global that a slice was made from, if any.
const Global* constantsIn(const Value* slice) {
  const Instruction* source = slice->asResultOf(Opcode::Slice);
  const Global* global = source ? globalAt(source->operands[0]) : nullptr;
  return global && global->isConstant() ? global : nullptr;
}

} // namespace

void ConstraintBuilder::connect(const Instruction& instruction) {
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

Node ConstraintBuilder::computed(const Instruction& instruction) {
  return domain_.addResult(instruction, current(instruction.operands.front()),
                           current(instruction.operands.back()));
}

/// The node of a result that follows from its operands by a rule of its own.
std::optional<Node> ConstraintBuilder::derive(const Instruction& instruction) {
  switch (instruction.opcode) {
  case Opcode::Const:
    return domain_.addNode(Facts::ofConstant(instruction.constant(), instruction.type));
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
  case Opcode::AsciiLength: return anyLength_;
  case Opcode::Assume: return current(instruction.operands[0]);
  case Opcode::BoxNumber: return domain_.addNode({Kinds::Float, Range::exactly(0)});
  case Opcode::PopItem: pointsTo_.addRemoval(current(instruction.operands[0])); [[fallthrough]];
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

std::optional<Node> ConstraintBuilder::deriveConversion(const Instruction& conversion) {
  const Type* source = conversion.operands[0]->type;
  if (hasRange(source))
    return computed(conversion);
  if (!conversion.type->isDynamic())
    return source->isBool() ? integers(Range::between(0, 1)) : std::optional<Node>();
  return domain_.addNode({KindDomain::ofBoxed(source)});
}

Node ConstraintBuilder::read(const Value* container, std::optional<ItemKey> key) {
  return domain_.addItem(current(container), key);
}

Node ConstraintBuilder::deriveList(const Instruction& literal) {
  llvm::SmallVector<PointsToDomain::Item> items;
  for (auto [index, item] : llvm::enumerate(literal.operands))
    items.push_back({static_cast<uint32_t>(index), current(item)});
  return domain_.addCollection(Kinds::List, items);
}

Node ConstraintBuilder::deriveHash(const Instruction& literal) {
  bool isRecord = makesRecord(literal);
  llvm::SmallVector<PointsToDomain::Item> items;
  for (size_t index = 0; isRecord && index < literal.operands.size(); index += 2)
    items.push_back({*keyOf(literal.operands[index]), current(literal.operands[index + 1])});
  Node hash = domain_.addCollection(Kinds::Hash, items);
  for (size_t index = 0; index < literal.operands.size(); index += 2) {
    pointsTo_.addStoreOfKey(hash, current(literal.operands[index]));
    if (!isRecord)
      pointsTo_.addStore(hash, std::nullopt, current(literal.operands[index + 1]));
  }
  return hash;
}

Node ConstraintBuilder::collectionOf(Kinds kind, Node items) {
  Node collection = domain_.addCollection(kind, {});
  pointsTo_.addStore(collection, std::nullopt, items);
  pointsTo_.addStoreOfKey(collection, items);
  return collection;
}

/// The node of a dynamic result.
std::optional<Node> ConstraintBuilder::deriveRuntimeCall(const Instruction& call) {
  const Value* first = call.operands.empty() ? nullptr : call.operands.front();
  switch (Gives gives = call.runtimeFunction().gives) {
  case Gives::Typed: return std::nullopt;
  case Gives::Bool: return domain_.addNode({Kinds::Bool});
  case Gives::Float: return domain_.addNode({Kinds::Float});
  case Gives::String: return domain_.addNode({Kinds::String});
  case Gives::Length: return anyLength_;
  case Gives::Scalar:
    return domain_.addNode({Kinds::Nil | Kinds::Float | Kinds::String, Range::everything()});
  case Gives::Integer:
  case Gives::Quotient: return computed(call);
  case Gives::First: return current(first);
  case Gives::Item: return read(first, {});
  case Gives::Keys: {
    Node keys = domain_.addNode();
    pointsTo_.addLoadOfKeys(current(first), keys);
    return collectionOf(Kinds::List, keys);
  }
  case Gives::NewList:
  case Gives::NewHash: {
    const Global* constants = constantsIn(first);
    return collectionOf(gives == Gives::NewList ? Kinds::List : Kinds::Hash,
                        constants ? domain_.addNode(factsOfElements(*constants)) : memory_);
  }
  case Gives::Anything: return loseTrackOfOperands(call);
  }
  llvm_unreachable("every kind of result is handled");
}

void ConstraintBuilder::connectChanges(const Instruction& call) {
  switch (call.runtimeFunction().changes) {
  case Changes::Nothing:
  case Changes::Cache:
  case Changes::Own: return;
  case Changes::Adds:
    return pointsTo_.addStore(current(call.operands.front()), std::nullopt,
                              current(call.operands.back()));
  case Changes::Removes: return pointsTo_.addRemoval(current(call.operands.front()));
  case Changes::Anything: loseTrackOfOperands(call); return;
  }
}

/// Puts them in the memory that is not followed, and lets that hold anything, under any key.
Node ConstraintBuilder::loseTrackOfOperands(const Instruction& call) {
  for (const Value* operand : call.operands)
    flowToMemory(current(operand), operand->type);
  domain_.join(memory_, {Kinds::Any & ~Kinds::Integer, Range::everything()});
  solver_.addFlow(collectionOf(Kinds::Collection, memory_), memory_);
  // What they hold may be changed as well.
  pointsTo_.addLoad(memory_, std::nullopt, memory_);
  return memory_;
}

const Global* ConstraintBuilder::followedGlobalAt(const Value* address) const {
  const Global* global = globalAt(address);
  return global && facts_.seesAllUses(global) ? global : nullptr;
}

/// For the instructions that only move values.
void ConstraintBuilder::connectFlows(const Instruction& instruction, Node result) {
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
                         : flow(current(field), partOf(result, index), field->type);
    return;
  case Opcode::Extract:
    if (widthOf(operands[0]->type) == 0)
      return flowFromMemory(result, type);
    return flow(partOf(current(operands[0]), instruction.fieldIndex()), result, type);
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
    return pointsTo_.addStore(current(operands[0]), std::nullopt, current(operands.back()));
  case Opcode::StoreField:
  case Opcode::SetItem:
  case Opcode::SetField:
    pointsTo_.addStoreOfKey(current(operands[0]), current(operands[1]));
    return pointsTo_.addStore(current(operands[0]), keyOf(operands[1]), current(operands[2]));
  case Opcode::Call:
    for (auto [argument, parameter] : llvm::zip(operands, instruction.function()->parameters()))
      flow(current(argument), nodeOf(parameter), argument->type);
    return flow(nodeOf(instruction.function()), result, type);
  case Opcode::Return:
    for (const Value* value : operands)
      flow(current(value), nodeOf(function_), value->type);
    return;
  case Opcode::CheckIndex: return assumeInBounds(operands[1], lengthOf(operands[0]->type));
  case Opcode::CheckBounds: return assumeInBounds(operands[0], current(operands[1]));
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

} // namespace tutti::ir

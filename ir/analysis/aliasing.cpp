// An operation that is not named here reads and writes every class, if its row says that it reads
// or writes at all.
#include "ir/analysis/aliasing.h"

#include "ir/analysis/symbol_uses.h"
#include "ir/core/runtime_mapping.h"

namespace tutti::ir {
namespace {

using enum AliasClasses;

/// For an access that is sure to find its item or else to fail: the class that the item is in.
AliasClasses classOfItem(const Instruction& access) {
  switch (access.opcode) {
  case Opcode::LoadItem:
  case Opcode::StoreItem: return ListItems;
  case Opcode::LoadField:
  case Opcode::StoreField: return HashValues;
  case Opcode::GetItem:
  case Opcode::SetItem: return access.has(Attributes::InBounds) ? ListItems : None;
  case Opcode::GetField:
  case Opcode::SetField:
    if (!access.has(Attributes::Present))
      return None;
    if (nameOfKey(access.operands[1]))
      return HashValues;
    // Of an index, the claim says nothing where the container is no list.
    return overlaps(access.operands[0]->kinds, Kinds::Hash | Kinds::String) ? None : ListItems;
  default: return None;
  }
}

AliasClasses classesWrittenBy(const RuntimeFunction& callee) {
  if (callee.behaviour == Behaviour::Opaque)
    return All;
  switch (callee.changes) {
  case Changes::Nothing:
  case Changes::Own: return None;
  case Changes::Cache: return StringCaches;
  case Changes::Adds:
  case Changes::Removes:
  case Changes::Anything: return Collections | StringCaches;
  }
  llvm_unreachable("every kind of change is handled");
}

/// Different globals lie apart, and a dynamic value is never accessed as another scalar.
bool mayBeSameVariable(const Value* first, const Value* second) {
  const Global* firstGlobal = globalAt(first);
  const Global* secondGlobal = globalAt(second);
  if (firstGlobal && secondGlobal)
    return firstGlobal == secondGlobal;
  const Type* firstType = first->type->pointee();
  const Type* secondType = second->type->pointee();
  return firstType->isDynamic() == secondType->isDynamic() || firstType->isAggregate() ||
         secondType->isAggregate();
}

} // namespace

AliasClasses classesReadBy(const Instruction& instruction) {
  if (!instruction.hasAnyOf(Effects::Reads))
    return None;
  if (AliasClasses item = classOfItem(instruction); item != None)
    return Shapes | item;
  switch (instruction.opcode) {
  case Opcode::Load:
  case Opcode::Fill: return Variables;
  case Opcode::HasField:
  case Opcode::HasRoom:
  case Opcode::ItemCount: return Shapes;
  case Opcode::AsciiLength: return StringCaches;
  // What a string remembers changes how long these take, and not what they give.
  case Opcode::Eq:
  case Opcode::Ne:
  case Opcode::GetItem:
  case Opcode::GetField: return Collections;
  default: return All;
  }
}

AliasClasses classesWrittenBy(const Instruction& instruction) {
  if (AliasClasses item = classOfItem(instruction); item != None)
    return instruction.type->isVoid() ? item : None;
  if (const RuntimeFunction* callee = runtimeImplementation(instruction))
    return classesWrittenBy(*callee);
  switch (instruction.opcode) {
  // A slot that is reached again is the same storage, zeroed anew.
  case Opcode::Slot:
  case Opcode::Store:
  case Opcode::Fill: return Variables;
  case Opcode::PushItem:
  case Opcode::PopItem: return Shapes | ListItems;
  default: return instruction.hasAnyOf(Effects::Writes) ? All : None;
  }
}

WrittenClasses findClassesWritten(const CallGraph& calls) {
  WrittenClasses written;
  std::vector<const Function*> pending;
  for (const Function* function : calls.bottomUp()) {
    AliasClasses& own = written[function];
    function->forEachInstruction([&](const Instruction& instruction) {
      if (instruction.opcode != Opcode::Call)
        own |= classesWrittenBy(instruction);
    });
    pending.push_back(function);
  }
  // A function comes back only when it gains a class, and there are few.
  while (!pending.empty()) {
    const Function* callee = pending.back();
    pending.pop_back();
    AliasClasses classes = written[callee];
    for (const Function* caller : calls.callers(callee))
      if (AliasClasses& known = written[caller]; (known | classes) != known) {
        known |= classes;
        pending.push_back(caller);
      }
  }
  return written;
}

bool mayOverwrite(const Instruction& writer, const Instruction& reader) {
  AliasClasses shared = classesWrittenBy(writer) & classesReadBy(reader);
  if (shared == None)
    return false;
  if (reader.opcode == Opcode::Load && writer.opcode == Opcode::Slot)
    return !globalAt(reader.operands[0]);
  if (reader.opcode == Opcode::Load && writer.opcode == Opcode::Store)
    return mayBeSameVariable(writer.operands[0], reader.operands[0]);
  if (classOfItem(writer) == None || classOfItem(reader) == None)
    return true;
  if (shared == HashValues && nameOfKey(writer.operands[1]) != nameOfKey(reader.operands[1]))
    return false;
  // Were it the same item, the reader would get a kind of value that it is claimed never to get.
  return overlaps(writer.operands.back()->kinds, reader.kinds);
}

} // namespace tutti::ir

// Emits allocation, addressing, loads, stores and the checks that guard them.
#include "codegen/emit/function_emitter.h"
#include "ir/core/range.h"
#include "runtime/abi/layouts.h"

#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/InlineAsm.h>

namespace tutti::codegen {

using ir::Opcode;
using ir::RuntimeId;

/// The heap promises no more than a word.
static llvm::Align alignmentOf(const ir::Type* type) {
  return llvm::Align(std::min(type->alignment(), alignof(void*)));
}

/// Of a load from a global that only ever gets one integer.
static std::optional<llvm::APInt> onlyValueOf(const ir::Instruction& load) {
  if (load.type->isDynamic() || !load.range || !load.range->isSingle() ||
      !load.range->isWithin(ir::Range::ofBits(64, true)))
    return std::nullopt;
  return llvm::APInt(load.type->isBig() ? 64 : load.type->bits(),
                     static_cast<int64_t>(load.range->low()), /*isSigned=*/true);
}

/// An empty piece of assembly, which LLVM must assume to read all that the address leads to.
static void emitKeepAlive(llvm::IRBuilderBase& builder, llvm::Value* address) {
  auto* type = llvm::FunctionType::get(builder.getVoidTy(), address->getType(), false);
  builder.CreateCall(llvm::InlineAsm::get(type, "", "r,~{memory}", /*hasSideEffects=*/true),
                     address);
}

llvm::Value* FunctionEmitter::emitMemoryOperation(const Instruction& instruction) {
  const ir::Type* type = instruction.type;
  const ir::Value* first = instruction.operands.empty() ? nullptr : instruction.operands[0];
  auto index = [&] {
    return builder_.CreateZExt(operand(instruction, 1), builder_.getInt64Ty(), "",
                               /*IsNonNeg=*/true);
  };
  switch (instruction.opcode) {
  case Opcode::Slot: {
    Value* slot = makeSlot(types_.inMemory(type->pointee()), instruction.variableName());
    clear(slot, type->pointee());
    return slot;
  }
  case Opcode::New: return allocate(instruction, builder_.getInt64(type->pointee()->size()));
  case Opcode::NewArray:
    return makePair(allocate(instruction, byteSize(valueOf(first), type->element())),
                    valueOf(first));
  case Opcode::Load:
    if (std::optional<llvm::APInt> value = onlyValueOf(instruction))
      return module_.constant(*value, type);
    return load(valueOf(first), instruction, module_.aliasInfo().forAddress(first));
  case Opcode::MakeList:
  case Opcode::MakeHash: return emitLiteral(instruction);
  case Opcode::Make: return emitMake(instruction);
  case Opcode::Extract: return emitExtract(instruction);
  case Opcode::Store:
    store(valueOf(first), instruction.operands[1], module_.aliasInfo().forAddress(first));
    return nullptr;
  case Opcode::Fill: emitFill(instruction); return nullptr;
  case Opcode::Field:
    return builder_.CreateStructGEP(types_.inMemory(first->type->pointee()), valueOf(first),
                                    instruction.fieldIndex());
  case Opcode::Element: {
    Value* elements = addressIn(first);
    return builder_.CreateInBoundsGEP(types_.inMemory(type->pointee()), elements, index());
  }
  case Opcode::Offset:
    return builder_.CreateGEP(types_.inMemory(type->pointee()), valueOf(first),
                              operand(instruction, 1));
  case Opcode::Slice:
    return makePair(valueOf(first), builder_.CreateSelect(builder_.CreateIsNull(valueOf(first)),
                                                          builder_.getInt32(0), lengthOf(first)));
  case Opcode::Length: return lengthOf(first);
  case Opcode::Byte: {
    Value* bytes = builder_.CreateConstGEP1_64(builder_.getInt8Ty(), addressIn(first),
                                               sizeof(runtime::StringBuffer));
    return loadParts(builder_.CreateInBoundsPtrAdd(bytes, index()), type,
                     module_.aliasInfo().forStringByte());
  }
  case Opcode::CheckNull:
    failIf(builder_.CreateIsNull(addressIn(first)),
           [this] { callRuntime(RuntimeId::fail_null, {}); });
    return nullptr;
  case Opcode::KeepAlive: emitKeepAlive(builder_, addressIn(first)); return nullptr;
  case Opcode::CheckIndex:
    if (!instruction.has(ir::Attributes::InBounds))
      emitIndexCheck(instruction);
    return nullptr;
  case Opcode::CheckBounds: {
    if (instruction.has(ir::Attributes::InBounds))
      return nullptr;
    Value* length = operand(instruction, 1);
    // LLVM makes these one comparison if it knows the sign of either.
    Value* isNegative = builder_.CreateIsNeg(valueOf(first));
    failIf(builder_.CreateOr(isNegative, builder_.CreateICmpSGE(valueOf(first), length)),
           [&] { callRuntime(RuntimeId::fail_index, {{valueOf(first)}, {length}}); });
    return nullptr;
  }
  default: ir::failUnexpected(instruction.opcode);
  }
}

llvm::AllocaInst* FunctionEmitter::makeSlot(llvm::Type* type, llvm::StringRef name) {
  return llvm::IRBuilder<>(slots_).CreateAlloca(type, nullptr, name);
}

// A call uses its buffers at once, so all calls share a few.
llvm::Value* FunctionEmitter::makeWideBuffer(llvm::Type* type) {
  constexpr unsigned mostPerCall = 3;
  llvm::AllocaInst*& slot = wideBuffers_[{type, nextWideBuffer_++ % mostPerCall}];
  if (!slot)
    slot = makeSlot(type, "wide");
  return makePair(slot, builder_.getInt32(type->getIntegerBitWidth() / 64));
}

llvm::Value* FunctionEmitter::loadWide(Value* buffer, llvm::Type* type) {
  return builder_.CreateLoad(type, member(buffer, addressMember));
}

/// The storage for a large aggregate that `owner` gives. Marking its life lets LLVM share the
/// space with others, and often remove the copy.
llvm::Value* FunctionEmitter::makeCopySlot(const Instruction& owner) {
  Value* slot = makeSlot(types_.inMemory(owner.type), "copy");
  if (isShortLived_[owner.id])
    builder_.CreateLifetimeStart(slot, builder_.getInt64(owner.type->size()));
  return slot;
}

void FunctionEmitter::releaseCopies(const Instruction& user) {
  for (const ir::Value* used : user.operands)
    if (isShortLived_[used->id] && types_.isIndirect(used->type) && valueOf(used))
      builder_.CreateLifetimeEnd(valueOf(used), builder_.getInt64(used->type->size()));
}

/// The address of a large aggregate, even if it is a zero that has had none so far.
llvm::Value* FunctionEmitter::copyOf(const ir::Value* value) {
  if (Value* copy = valueOf(value))
    return copy;
  Value* slot = makeSlot(types_.inMemory(value->type), "zero");
  clear(slot, value->type);
  return slot;
}

llvm::Value* FunctionEmitter::emitMake(const Instruction& make) {
  llvm::Type* type = types_.inMemory(make.type);
  bool isIndirect = types_.isIndirect(make.type);
  Value* whole = isIndirect ? makeCopySlot(make) : llvm::Constant::getNullValue(type);
  for (auto [index, field] : llvm::enumerate(make.operands)) {
    if (isIndirect)
      store(builder_.CreateStructGEP(type, whole, index), field, nullptr);
    else
      whole = builder_.CreateInsertValue(whole, asStored(field), index);
  }
  return whole;
}

llvm::Value* FunctionEmitter::emitExtract(const Instruction& extract) {
  const ir::Value* whole = extract.operands[0];
  if (types_.isIndirect(whole->type))
    return load(
        builder_.CreateStructGEP(types_.inMemory(whole->type), copyOf(whole), extract.fieldIndex()),
        extract, nullptr);
  return builder_.CreateTrunc(builder_.CreateExtractValue(valueOf(whole), extract.fieldIndex()),
                              types_.asValue(extract.type));
}

llvm::Value* FunctionEmitter::load(Value* address, const Instruction& result, llvm::MDNode* tag) {
  const ir::Type* type = result.type;
  if (!types_.isIndirect(type))
    return builder_.CreateTrunc(loadParts(address, type, tag), types_.asValue(type));
  Value* copy = makeCopySlot(result);
  builder_.CreateMemCpy(copy, alignmentOf(type), address, alignmentOf(type), type->size());
  return copy;
}

llvm::Value* FunctionEmitter::asStored(const ir::Value* value) {
  return builder_.CreateZExt(valueOf(value), types_.inMemory(value->type));
}

void FunctionEmitter::store(Value* address, const ir::Value* value, llvm::MDNode* tag) {
  const ir::Type* type = value->type;
  llvm::Align alignment = alignmentOf(type);
  if (!valueOf(value))
    clear(address, type);
  else if (types_.isIndirect(type))
    builder_.CreateMemCpy(address, alignment, valueOf(value), alignment, type->size());
  else
    storeParts(address, asStored(value), type, tag);
}

// LLVM does not look into a struct that is loaded or stored whole, so each scalar goes by itself.
llvm::Value* FunctionEmitter::loadParts(Value* address, const ir::Type* type, llvm::MDNode* tag) {
  llvm::Type* stored = types_.inMemory(type);
  if (type->isAggregate()) {
    Value* whole = llvm::Constant::getNullValue(stored);
    forEachPart(address, type,
                [&](unsigned index, Value* part, const ir::Type* partType, llvm::MDNode* partTag) {
                  whole =
                      builder_.CreateInsertValue(whole, loadParts(part, partType, partTag), index);
                });
    return whole;
  }

  auto loadScalar = [&](llvm::Type* scalar, Value* from, uint64_t limit = 0) {
    llvm::LoadInst* load = builder_.CreateAlignedLoad(scalar, from, alignmentOf(type));
    load->setMetadata(llvm::LLVMContext::MD_tbaa, tag);
    if (unsigned bits = scalar->getScalarSizeInBits(); limit != 0)
      load->setMetadata(
          llvm::LLVMContext::MD_range,
          llvm::MDBuilder(builder_.getContext()).createRange({bits, 0}, {bits, limit}));
    return load;
  };
  if (!types_.isPair(stored))
    return loadScalar(stored, address, type->isBool() ? 2 : 0);
  Value* first = loadScalar(stored->getStructElementType(0), address);
  return makePair(first, loadScalar(stored->getStructElementType(1),
                                    builder_.CreateStructGEP(stored, address, 1),
                                    type->isDynamic() ? 0 : uint64_t{runtime::maxLength} + 1));
}

void FunctionEmitter::storeParts(Value* address, Value* value, const ir::Type* type,
                                 llvm::MDNode* tag) {
  auto storeScalar = [&](Value* scalar, Value* to) {
    builder_.CreateAlignedStore(scalar, to, alignmentOf(type))
        ->setMetadata(llvm::LLVMContext::MD_tbaa, tag);
  };
  if (type->isAggregate()) {
    forEachPart(address, type,
                [&](unsigned index, Value* part, const ir::Type* partType, llvm::MDNode* partTag) {
                  storeParts(part, builder_.CreateExtractValue(value, index), partType, partTag);
                });
  } else if (types_.isPair(value->getType())) {
    for (unsigned index : {0, 1}) {
      Value* scalar = member(value, index);
      storeScalar(scalar, builder_.CreateStructGEP(value->getType(), address, index));
    }
  } else {
    storeScalar(value, address);
  }
}

/// Visits the index, address, type and alias tag of each field or element.
void FunctionEmitter::forEachPart(
    Value* address, const ir::Type* type,
    llvm::function_ref<void(unsigned, Value*, const ir::Type*, llvm::MDNode*)> visit) {
  AliasInfo& tags = module_.aliasInfo();
  size_t count = type->isArray() ? type->length() : type->fields().size();
  for (unsigned index = 0; index < count; ++index) {
    Value* part = builder_.CreateConstInBoundsGEP2_32(types_.inMemory(type), address, 0, index);
    if (type->isArray())
      visit(index, part, type->element(), tags.forElement(type->element()));
    else
      visit(index, part, type->fields()[index].type, tags.forField(type, index));
  }
}

void FunctionEmitter::clear(Value* address, const ir::Type* type) {
  if (type->isAggregate())
    builder_.CreateMemSet(address, builder_.getInt8(0), type->size(), alignmentOf(type));
  else
    storeParts(address, llvm::Constant::getNullValue(types_.inMemory(type)), type, nullptr);
}

llvm::Value* FunctionEmitter::allocate(const Instruction& instruction, Value* size) {
  return callRuntime(RuntimeId::allocate,
                     {{size}, {builder_.getInt8(ir::allocationFlags(instruction))}});
}

void FunctionEmitter::emitFill(const Instruction& fill) {
  const ir::Type* element = fill.operands[0]->type->element();
  llvm::Align alignment = alignmentOf(element);
  Value* target = addressIn(fill.operands[0]);
  Value* total = byteSize(lengthOf(fill.operands[0]), element);
  Value* copied = byteSize(lengthOf(fill.operands[1]), element);
  builder_.CreateMemMove(target, alignment, addressIn(fill.operands[1]), alignment, copied);
  Value* rest = builder_.CreatePtrAdd(target, copied);
  builder_.CreateMemSet(rest, builder_.getInt8(0), builder_.CreateSub(total, copied), alignment);
}

// One unsigned comparison catches a negative index, a large one and a null slice, whose length is
// zero. Only the cold path tells them apart.
void FunctionEmitter::emitIndexCheck(const Instruction& check) {
  const ir::Value* sequence = check.operands[0];
  Value* index = operand(check, 1);
  Value* length = lengthOf(sequence);
  failIf(builder_.CreateICmpUGE(index, length), [&] {
    if (sequence->type->isSlice())
      callRuntime(RuntimeId::fail_slice_index, {{index, true}, {length}, {addressIn(sequence)}});
    else
      callRuntime(RuntimeId::fail_index, {{index, true}, {length}});
  });
}

/// A pointer itself, or the pointer within a string or a slice.
llvm::Value* FunctionEmitter::addressIn(const ir::Value* value) {
  Value* whole = valueOf(value);
  return whole->getType()->isPointerTy() ? whole : member(whole, addressMember);
}

llvm::Value* FunctionEmitter::lengthOf(const ir::Value* sequence) {
  if (sequence->type->isPointer())
    return builder_.getInt32(sequence->type->pointee()->length());
  // The mask changes nothing, but shows LLVM that a length is never negative.
  return builder_.CreateAnd(member(valueOf(sequence), lengthMember), runtime::maxLength);
}

llvm::Value* FunctionEmitter::byteSize(Value* length, const ir::Type* element) {
  return builder_.CreateNUWMul(builder_.CreateZExt(length, builder_.getInt64Ty()),
                               builder_.getInt64(element->size()));
}

llvm::Value* FunctionEmitter::makePair(Value* first, Value* second) {
  Value* pair = llvm::PoisonValue::get(llvm::StructType::get(first->getType(), second->getType()));
  return builder_.CreateInsertValue(builder_.CreateInsertValue(pair, first, 0), second, 1);
}

/// Looks through `makePair`, so that a tag which is known stays a constant.
llvm::Value* FunctionEmitter::member(Value* pair, unsigned index) {
  Value* known = llvm::FindInsertedValue(pair, index);
  return known ? known : builder_.CreateExtractValue(pair, index);
}

} // namespace tutti::codegen

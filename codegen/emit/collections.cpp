// Makes lists and hashes, and reads and writes their insides.
#include "codegen/emit/function_emitter.h"

namespace tutti::codegen {

using ir::Opcode;
using runtime::Hash;
using runtime::Keys;
using runtime::List;

// So that one piece of code makes both, and finds the values of both.
static_assert(sizeof(List) == sizeof(Hash) && offsetof(List, items) == offsetof(Hash, values));

static llvm::MDNode* aliasTagForKey(const ir::Value* key, AliasInfo& aliasInfo) {
  std::optional<llvm::StringRef> name = ir::nameOfKey(key);
  return name ? aliasInfo.forHashField(*name) : aliasInfo.forListItem();
}

llvm::Value* FunctionEmitter::emitLiteral(const Instruction& literal) {
  if (!literal.has(ir::Attributes::InLine))
    return emitLiteralByCall(literal);

  bool isHash = literal.opcode == Opcode::MakeHash;
  AliasInfo& aliasInfo = module_.aliasInfo();
  uint64_t count = literal.operands.size() / (isHash ? 2 : 1);
  Value* block = callRuntime(ir::RuntimeId::allocate,
                             {{builder_.getInt64(sizeof(List) + count * sizeof(runtime::Dynamic))},
                              {builder_.getInt8(runtime::HoldsPointers)}});
  auto at = [&](uint64_t offset) {
    return builder_.CreateInBoundsPtrAdd(block, builder_.getInt64(offset));
  };
  auto setHeader = [&](uint64_t offset, Value* value) {
    builder_.CreateStore(value, at(offset))
        ->setMetadata(llvm::LLVMContext::MD_tbaa, aliasInfo.forCollectionHeader());
  };
  llvm::SmallVector<llvm::Constant*> keys;
  for (uint64_t index = 0; index < count; ++index) {
    const ir::Value* key = isHash ? literal.operands[2 * index] : nullptr;
    if (key)
      keys.push_back(llvm::cast<llvm::Constant>(valueOf(key)));
    store(at(sizeof(List) + index * sizeof(runtime::Dynamic)),
          literal.operands[isHash ? 2 * index + 1 : index],
          key ? aliasTagForKey(key, aliasInfo) : aliasInfo.forListItem());
  }
  // With no items, that address would be the next block's, and keep it alive.
  if (count != 0)
    setHeader(offsetof(List, items), at(sizeof(List)));
  if (isHash) {
    setHeader(offsetof(Hash, keys), module_.sharedKeys(keys));
  } else {
    setHeader(offsetof(List, length), builder_.getInt32(count));
    setHeader(offsetof(List, capacity), builder_.getInt32(count));
  }
  return makePair(builder_.CreatePtrToInt(block, builder_.getInt64Ty()),
                  tagWord(isHash ? runtime::Tag::Hash : runtime::Tag::List));
}

llvm::Value* FunctionEmitter::emitLiteralByCall(const Instruction& literal) {
  if (!literalBuffer_)
    literalBuffer_ = makeSlot(llvm::ArrayType::get(types_.dynamic(), ir::maxLiteralOperands));
  for (auto [index, item] : llvm::enumerate(literal.operands))
    store(builder_.CreateConstInBoundsGEP1_64(types_.dynamic(), literalBuffer_, index), item,
          nullptr);
  return callRuntime(literal.opcode == Opcode::MakeHash ? ir::RuntimeId::hash_of
                                                        : ir::RuntimeId::list_of,
                     {{makePair(literalBuffer_, builder_.getInt32(literal.operands.size()))}});
}

llvm::Value* FunctionEmitter::headerOf(const ir::Value* collection) {
  return builder_.CreateIntToPtr(payloadOf(collection), builder_.getPtrTy());
}

llvm::Value* FunctionEmitter::loadHeader(Value* header, size_t offset, llvm::Type* type) {
  llvm::LoadInst* load =
      builder_.CreateLoad(type, builder_.CreateInBoundsPtrAdd(header, builder_.getInt64(offset)));
  load->setMetadata(llvm::LLVMContext::MD_tbaa, module_.aliasInfo().forCollectionHeader());
  return load;
}

llvm::Value* FunctionEmitter::loadCount(Value* header, size_t offset) {
  return builder_.CreateZExt(loadHeader(header, offset, builder_.getInt32Ty()),
                             builder_.getInt64Ty());
}

void FunctionEmitter::storeLength(Value* list, Value* length) {
  Value* address = builder_.CreateInBoundsPtrAdd(list, builder_.getInt64(offsetof(List, length)));
  builder_.CreateStore(builder_.CreateTrunc(length, builder_.getInt32Ty()), address)
      ->setMetadata(llvm::LLVMContext::MD_tbaa, module_.aliasInfo().forCollectionHeader());
}

llvm::Value* FunctionEmitter::itemAt(Value* header, Value* index) {
  return builder_.CreateInBoundsGEP(
      types_.dynamic(), loadHeader(header, offsetof(List, items), builder_.getPtrTy()), index);
}

// Equal literals share their bytes, so the key is most likely the very same two words.
llvm::Value* FunctionEmitter::emitFieldTest(const Instruction& test) {
  Value* keys = loadHeader(headerOf(test.operands[0]), offsetof(Hash, keys), builder_.getPtrTy());
  Value* matches = builder_.CreateICmpULT(builder_.getInt64(test.fieldIndex()),
                                          loadCount(keys, offsetof(Keys, used)));
  llvm::BasicBlock* done = makeBlock();
  Value* result = makeMerge(builder_.getInt1Ty(), done);
  size_t offset = sizeof(Keys) + test.fieldIndex() * sizeof(runtime::Dynamic);
  for (Value* word : {payloadOf(test.operands[1]), tagOf(test.operands[1])}) {
    llvm::BasicBlock* next = makeBlock();
    addToMerge(result, builder_.getFalse());
    builder_.CreateCondBr(matches, next, done, weightsOfGuard());
    builder_.SetInsertPoint(next);
    matches = builder_.CreateICmpEQ(loadHeader(keys, offset, word->getType()), word);
    offset += sizeof(uint64_t);
  }
  addToMerge(result, matches);
  builder_.CreateBr(done);
  builder_.SetInsertPoint(done);
  return result;
}

llvm::Value* FunctionEmitter::emitCollectionAccess(const Instruction& access) {
  if (access.opcode == Opcode::HasField)
    return emitFieldTest(access);
  Value* header = headerOf(access.operands[0]);
  AliasInfo& aliasInfo = module_.aliasInfo();
  auto length = [&] { return loadCount(header, offsetof(List, length)); };
  auto loadOrStore = [&](Value* index, llvm::MDNode* tag) -> Value* {
    if (!access.type->isVoid())
      return loadParts(itemAt(header, index), access.type, tag);
    store(itemAt(header, index), access.operands.back(), tag);
    return nullptr;
  };
  switch (access.opcode) {
  case Opcode::HasRoom: {
    Value* used = length();
    return builder_.CreateICmpULT(used, loadCount(header, offsetof(List, capacity)));
  }
  case Opcode::ItemCount: return length();
  case Opcode::LoadItem:
  case Opcode::StoreItem: return loadOrStore(operand(access, 1), aliasInfo.forListItem());
  case Opcode::LoadField:
  case Opcode::StoreField:
    return loadOrStore(builder_.getInt64(access.fieldIndex()),
                       aliasTagForKey(access.operands[1], aliasInfo));
  case Opcode::PushItem: {
    Value* end = length();
    loadOrStore(end, aliasInfo.forListItem());
    storeLength(header, builder_.CreateAdd(end, builder_.getInt64(1)));
    return nullptr;
  }
  case Opcode::PopItem: {
    Value* index = builder_.CreateSub(length(), builder_.getInt64(1));
    storeLength(header, index);
    Value* last = loadOrStore(index, aliasInfo.forListItem());
    // What lies past the length is nil.
    storeParts(itemAt(header, index), llvm::Constant::getNullValue(last->getType()), access.type,
               aliasInfo.forListItem());
    return last;
  }
  default: ir::failUnexpected(access.opcode);
  }
}

} // namespace tutti::codegen

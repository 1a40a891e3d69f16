// Emits blocks, branches and calls.
#include "codegen/emit/function_emitter.h"

#include "codegen/runtime_declarations.h"
#include "ir/analysis/control_flow.h"
#include "ir/analysis/use_counts.h"
#include "ir/core/focus.h"

namespace tutti::codegen {
namespace {

using ir::Opcode;

std::vector<bool> findShortLivedValues(const ir::Function& function) {
  std::vector<unsigned> uses = ir::countUses(function);
  std::vector<const ir::Block*> home(function.valueCount());
  std::vector<bool> isShortLived(function.valueCount());
  for (const ir::Block* block : function.blocks())
    for (const ir::Instruction* instruction : block->instructions) {
      home[instruction->id] = block;
      for (const ir::Value* use : instruction->operands)
        isShortLived[use->id] = uses[use->id] == 1 && home[use->id] == block;
    }
  return isShortLived;
}

} // namespace

FunctionEmitter::FunctionEmitter(ModuleEmitter& module, const ir::Function& source)
    : module_(module), types_(module.types()), source_(source),
      function_(module.functionFor(&source)), builder_(function_->getContext()),
      debugScopes_(module.debugInfo(), source, *function_), values_(source.valueCount()),
      blocks_(source.blockCount()), isShortLived_(findShortLivedValues(source)) {}

void FunctionEmitter::emit() {
  ir::FocusOn focus([this] { return current_ ? current_->location : source_.location(); });
  slots_ = makeBlock("slots");
  // In this order, each value is emitted before its uses.
  std::vector<ir::Block*> order = ir::reversePostOrder(source_);
  for (const ir::Block* block : order)
    declareBlock(*block);
  for (const ir::Block* block : order) {
    builder_.SetInsertPoint(blocks_[block->id]);
    for (const Instruction* instruction : block->instructions) {
      current_ = instruction;
      builder_.SetCurrentDebugLocation(debugScopes_.locationOfCode(*instruction));
      values_[instruction->id] = emitInstruction(*instruction);
      debugScopes_.noteStorage(*instruction, valueOf(instruction));
      if (!instruction->isTerminator())
        releaseCopies(*instruction);
    }
  }
  llvm::BranchInst::Create(blocks_[source_.entry()->id], slots_);
}

/// Places the block after the current one, so that the code keeps the order of the source.
llvm::BasicBlock* FunctionEmitter::makeBlock(llvm::StringRef name) {
  llvm::BasicBlock* current = builder_.GetInsertBlock();
  return llvm::BasicBlock::Create(builder_.getContext(), name, function_,
                                  current ? current->getNextNode() : nullptr);
}

void FunctionEmitter::declareBlock(const ir::Block& block) {
  builder_.SetInsertPoint(blocks_[block.id] = makeBlock());
  unsigned nextArgument = types_.isIndirect(source_.type()->result());
  for (const ir::Value* parameter : block.parameters) {
    if (&block == source_.entry())
      values_[parameter->id] = function_->getArg(nextArgument++);
    else
      values_[parameter->id] = makeMerge(types_.asValue(parameter->type), blocks_[block.id]);
  }
}

llvm::Value* FunctionEmitter::makeMerge(llvm::Type* type, llvm::BasicBlock* block) {
  auto makePhi = [&](llvm::Type* scalar) {
    return llvm::IRBuilder<>(block, block->getFirstNonPHIIt()).CreatePHI(scalar, 2);
  };
  if (!types_.isPair(type))
    return makePhi(type);
  llvm::IRBuilderBase::InsertPointGuard guard(builder_);
  builder_.SetInsertPoint(block);
  Value* first = makePhi(type->getStructElementType(0));
  return makePair(first, makePhi(type->getStructElementType(1)));
}

void FunctionEmitter::addToMerge(Value* merge, Value* incoming) {
  if (auto* phi = llvm::dyn_cast<llvm::PHINode>(merge))
    return phi->addIncoming(incoming, builder_.GetInsertBlock());
  for (unsigned index : {0, 1})
    addToMerge(member(merge, index), member(incoming, index));
}

llvm::Value* FunctionEmitter::emitInstruction(const Instruction& instruction) {
  if (const ir::RuntimeFunction* callee = ir::runtimeImplementation(instruction))
    return emitAsRuntimeCall(*callee, instruction);
  if (instruction.has(ir::Attributes::Small))
    return emitSmallOperation(instruction);
  const ir::Type* type = instruction.type;
  switch (instruction.opcode) {
  case Opcode::Const:
    return builder_.CreateTrunc(module_.constant(instruction.constant(), type),
                                types_.asValue(type));
  // A large zero needs no copy: it stays null, and is written where it is used.
  case Opcode::Zero:
    return types_.isIndirect(type) ? nullptr : llvm::Constant::getNullValue(types_.asValue(type));
  case Opcode::GlobalAddress: return module_.globalFor(instruction.global());
  case Opcode::FunctionAddress: return module_.functionFor(instruction.function());

  case Opcode::Add:
  case Opcode::Sub:
  case Opcode::Mul:
  case Opcode::Div:
  case Opcode::Rem:
  case Opcode::Pow:
  case Opcode::Neg:
  case Opcode::Sqrt:
  case Opcode::Abs:
    return type->isFloat() ? floatResult(instruction.opcode, operand(instruction, 0),
                                         valueOf(instruction.operands.back()))
                           : emitArithmetic(instruction);
  case Opcode::Convert: return emitConversion(instruction);
  case Opcode::And: return builder_.CreateAnd(operand(instruction, 0), operand(instruction, 1));
  case Opcode::Or: return builder_.CreateOr(operand(instruction, 0), operand(instruction, 1));
  case Opcode::Not: return builder_.CreateNot(operand(instruction, 0));
  case Opcode::Eq:
  case Opcode::Ne:
  case Opcode::Lt:
  case Opcode::Le:
  case Opcode::Gt:
  case Opcode::Ge: return emitComparison(instruction);
  case Opcode::Select:
    return builder_.CreateSelect(operand(instruction, 0), operand(instruction, 1),
                                 operand(instruction, 2));
  case Opcode::Read: return emitRead(instruction);

  case Opcode::IsKind:
  case Opcode::IsSmall:
  case Opcode::AddFits:
  case Opcode::SubFits:
  case Opcode::MulFits:
  case Opcode::InBounds:
  case Opcode::SameTag:
  case Opcode::Identical: return emitTest(instruction);
  case Opcode::HasField:
  case Opcode::HasRoom:
  case Opcode::ItemCount:
  case Opcode::LoadItem:
  case Opcode::StoreItem:
  case Opcode::LoadField:
  case Opcode::StoreField:
  case Opcode::PushItem:
  case Opcode::PopItem: return emitCollectionAccess(instruction);
  case Opcode::Assume: return operand(instruction, 0);
  case Opcode::BoxNumber:
    return boxFloat(operand(instruction, 0),
                    builder_.CreateSelect(operand(instruction, 1), tagWord(runtime::Tag::Float),
                                          tagWord(runtime::Tag::Small)));
  case Opcode::AsciiLength:
    return loadCount(addressIn(instruction.operands[0]),
                     offsetof(runtime::StringBuffer, asciiLength));
  case Opcode::AsciiString: return emitAsciiString(operand(instruction, 0));

  case Opcode::Call:
  case Opcode::CallIndirect: return emitCall(instruction);
  case Opcode::CallC: return emitCCall(instruction);
  case Opcode::Jump: return builder_.CreateBr(leaveBy(instruction.edges[0]));
  case Opcode::Branch: emitBranch(instruction); return nullptr;
  case Opcode::Return: emitReturn(instruction); return nullptr;
  case Opcode::Unreachable: return builder_.CreateUnreachable();
  default: return emitMemoryOperation(instruction);
  }
}

/// Passes the edge's arguments from the current block, and returns its target.
llvm::BasicBlock* FunctionEmitter::leaveBy(const ir::Edge& edge) {
  for (auto [argument, parameter] : llvm::zip(edge.arguments, edge.target->parameters))
    addToMerge(valueOf(parameter), valueOf(argument));
  return blocks_[edge.target->id];
}

void FunctionEmitter::emitBranch(const Instruction& branch) {
  const ir::Edge& ifTrue = branch.edges[0];
  const ir::Edge& ifFalse = branch.edges[1];
  if (ifTrue.target != ifFalse.target) {
    builder_.CreateCondBr(operand(branch, 0), leaveBy(ifTrue), leaveBy(ifFalse),
                          branch.has(ir::Attributes::Guard) ? weightsOfGuard(ifFalse.target)
                                                            : nullptr);
    return;
  }
  // A phi has one value for each predecessor, so the second edge needs a block of its own.
  llvm::BasicBlock* detour = makeBlock();
  builder_.CreateCondBr(operand(branch, 0), leaveBy(ifTrue), detour);
  builder_.SetInsertPoint(detour);
  builder_.CreateBr(leaveBy(ifFalse));
}

void FunctionEmitter::emitReturn(const Instruction& instruction) {
  const ir::Value* result = instruction.operands.empty() ? nullptr : instruction.operands[0];
  if (result && !types_.isIndirect(result->type)) {
    builder_.CreateRet(valueOf(result));
    return;
  }
  if (result)
    store(function_->getArg(0), result, nullptr);
  releaseCopies(instruction);
  builder_.CreateRetVoid();
}

llvm::Value* FunctionEmitter::emitCall(const Instruction& call) {
  bool isIndirect = call.opcode == Opcode::CallIndirect;
  Value* resultSlot = types_.isIndirect(call.type) ? makeCopySlot(call) : nullptr;
  llvm::SmallVector<Value*> arguments;
  if (resultSlot)
    arguments.push_back(resultSlot);
  for (const ir::Value* argument : llvm::drop_begin(call.operands, isIndirect))
    arguments.push_back(types_.isIndirect(argument->type) ? copyOf(argument) : valueOf(argument));
  Value* result = isIndirect ? builder_.CreateCall(types_.signature(call.operands[0]->type),
                                                   operand(call, 0), arguments)
                             : builder_.CreateCall(module_.functionFor(call.function()), arguments);
  return resultSlot ? resultSlot : result;
}

llvm::Value* FunctionEmitter::emitAsRuntimeCall(const ir::RuntimeFunction& callee,
                                                const Instruction& instruction) {
  llvm::SmallVector<Argument> arguments;
  for (const ir::Value* argument : instruction.operands)
    arguments.push_back(
        {instruction.opcode == Opcode::Free ? addressIn(argument) : valueOf(argument),
         argument->type->isSigned()});
  Value* result = callRuntime(callee, arguments);
  describeEffectOnCollections(*llvm::cast<llvm::CallInst>(result), callee, instruction);
  if (instruction.isTerminator())
    builder_.CreateUnreachable();
  return instruction.type->isBool() ? builder_.CreateTrunc(result, builder_.getInt1Ty()) : result;
}

llvm::Value* FunctionEmitter::callRuntime(const ir::RuntimeFunction& callee,
                                          llvm::ArrayRef<Argument> arguments) {
  llvm::Function* declaration = declareRuntimeFunction(callee, module_.output(), types_);
  llvm::SmallVector<Value*> words;
  for (auto [value, isSigned] : arguments) {
    // A wide integer goes by address.
    if (value->getType()->isIntegerTy() &&
        declaration->getArg(words.size())->getType()->isPointerTy()) {
      Value* buffer = makeWideBuffer(value->getType());
      builder_.CreateStore(value, member(buffer, addressMember));
      value = buffer;
    }
    if (types_.isPair(value->getType())) {
      words.push_back(member(value, 0));
      words.push_back(member(value, 1));
    } else if (value->getType()->isIntegerTy()) {
      words.push_back(
          builder_.CreateIntCast(value, declaration->getArg(words.size())->getType(), isSigned));
    } else {
      words.push_back(value);
    }
  }
  if (callee.takesSite())
    words.push_back(module_.site(current_->location));
  llvm::CallInst* call = builder_.CreateCall(declaration, words);
  call->setDebugLoc(debugScopes_.locationOfCall(*current_));
  if (callee.behaviour == ir::Behaviour::Allocator)
    allowRemovalIfSmall(*call);
  if (callee.behaviour == ir::Behaviour::Collective &&
      !llvm::is_contained(callee.parameters, ir::AbiType::DynamicSlice))
    call->setMetadata(llvm::LLVMContext::MD_tbaa, module_.aliasInfo().forCollection());
  return call;
}

void FunctionEmitter::failIf(Value* condition, llvm::function_ref<void()> emitFailure) {
  if (condition == builder_.getFalse())
    return;
  llvm::BasicBlock* passed = makeBlock();
  auto* failed = llvm::BasicBlock::Create(builder_.getContext(), "fail", function_);
  builder_.CreateCondBr(condition, failed, passed,
                        llvm::MDBuilder(builder_.getContext()).createUnlikelyBranchWeights());
  builder_.SetInsertPoint(failed);
  emitFailure();
  builder_.CreateUnreachable();
  builder_.SetInsertPoint(passed);
}

} // namespace tutti::codegen

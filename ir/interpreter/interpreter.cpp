// Lays out globals, literals and frames, and describes the module to the runtime as a `Program`.
#include "ir/interpreter/interpreter.h"

#include "ir/core/runtime_mapping.h"
#include "ir/interpreter/frame.h"
#include "runtime/dynamic/value.h"
#include "runtime/system/stack.h"
#include "runtime/text/strings.h"

#include <llvm/Support/StringSaver.h>

#include <cstring>

namespace tutti::ir {

Interpreter::Interpreter(const Module& module) : module_(module) {
  for (const auto& global : module.globals)
    createGlobal(*global);
  for (const Test& test : module.tests)
    tests_.push_back({test.subject.c_str(), siteOf(test.function->location()),
                      entryFor(test.function), test.isGenerated});
  for (const Counter& counter : module.counters) {
    uint32_t file = counter.location.file;
    counters_.push_back({module.files[file].c_str(),
                         llvm::StringSaver(memory_).save(module.absolutePath(file)).data(),
                         counter.function.c_str(), counter.location.line, counter.countsCalls});
  }
  program_ = {.path = module.files.front().c_str(),
              .entry = module.entry ? entryFor(module.entry) : runtime::Entry{},
              .roots = roots_.data(),
              .rootCount = roots_.size(),
              .tests = tests_.data(),
              .testCount = tests_.size(),
              .counters = counters_.data(),
              .counterCount = counters_.size(),
              .interiorPointers = module.interiorPointers};
}

runtime::Entry Interpreter::entryFor(const Function* function) {
  auto run = [](void* context) {
    const auto* start = static_cast<Start*>(context);
    runtime::setCallWalker(walkCalls, start->interpreter);
    int32_t status = 0;
    Frame::interpret(*start->interpreter, *start->function, {}, &status);
    return status;
  };
  return {run, &starts_.emplace_back(Start{this, function})};
}

void Interpreter::walkCalls(const void* self, runtime::CallTrace& trace) {
  const auto& interpreter = *static_cast<const Interpreter*>(self);
  auto add = [&](const SourceInfo& function, Location location) {
    return trace.add({function.name, interpreter.module_.files[location.file],
                      location.isImplicit() ? 0 : location.line});
  };
  for (const Activation* call = interpreter.innermost; call; call = call->caller) {
    Location location =
        call->instruction ? call->instruction->location : call->function->location().asImplicit();
    while (const InlinedCall* inlined = call->function->inlinedCallOf(location)) {
      add(inlined->callee->source, location);
      location = inlined->location;
    }
    if (!add(call->function->source, location))
      return;
  }
}

void Interpreter::createGlobal(const Global& global) {
  uint64_t size = global.type->size();
  auto* memory = static_cast<char*>(memory_.Allocate(size, alignof(std::max_align_t)));
  std::memset(memory, 0, size);
  for (auto [index, element] : llvm::enumerate(global.elements)) {
    const Type* type = global.type->element();
    writeConstant(element, type, memory + index * type->size());
  }
  globals_[&global] = memory;
  if (global.isRoot())
    roots_.push_back({memory, size});
}

void Interpreter::watch(Watcher& watcher, uint64_t blocksBetweenTicks) {
  watcher_ = &watcher;
  blocksToTick_ = blocksBetweenTicks_ = blocksBetweenTicks;
}

void Interpreter::tick() {
  blocksToTick_ = blocksBetweenTicks_;
  watcher_->tick();
}

void Interpreter::enterFrame(uint64_t size) {
  constexpr uint64_t shallowStack = 4 << 20;
  auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  stackStart_ = std::max(stackStart_, here);
  uint64_t depth = stackStart_ - here + size;
  if (watcher_ && depth > shallowStack &&
      depth > std::min(shallowStack + oneFrameOfEach_, runtime::largeStackSize() / 2))
    watcher_->onDeepStack();
}

const FrameLayout& Interpreter::layoutOf(const Function& function) {
  auto [entry, isNew] = layouts_.try_emplace(&function);
  FrameLayout& layout = entry->second;
  if (!isNew)
    return layout;
  layout.offsets.resize(function.valueCount());
  auto place = [&](const Value* value, uint64_t extraSize) {
    layout.offsets[value->id] = layout.size;
    layout.size += llvm::alignTo(value->type->size() + extraSize, sizeof(void*));
  };
  for (const Block* block : function.blocks()) {
    for (const Value* parameter : block->parameters)
      place(parameter, block == function.entry() ? 0 : parameter->type->size());
    for (const Instruction* instruction : block->instructions)
      place(instruction,
            instruction->opcode == Opcode::Slot ? instruction->type->pointee()->size() : 0);
  }
  constexpr uint64_t ownFrameSize = 1024;
  oneFrameOfEach_ += layout.size + ownFrameSize;
  return layout;
}

runtime::Site Interpreter::siteOf(Location location) {
  std::string& text = sites_[{location.file, location.line, location.column}];
  if (text.empty())
    text = module_.describe(location);
  return {text.c_str()};
}

void Interpreter::writeConstant(const Constant& constant, const Type* type, void* memory) {
  if (type->isDynamic())
    *static_cast<runtime::Dynamic*>(memory) = dynamicLiteral(constant);
  else if (type->isBig())
    *static_cast<runtime::Big*>(memory) = literal(std::get<llvm::APInt>(constant));
  else if (const auto* integer = std::get_if<llvm::APInt>(&constant))
    llvm::StoreIntToMemory(*integer, static_cast<uint8_t*>(memory), type->size());
  else if (const auto* number = std::get_if<double>(&constant))
    *static_cast<double*>(memory) = *number;
  else
    *static_cast<runtime::String*>(memory) = literal(std::get<llvm::StringRef>(constant));
}

runtime::String Interpreter::literal(llvm::StringRef text) {
  runtime::String& string = literals_[text];
  if (!string.buffer && !text.empty()) {
    void* memory = memory_.Allocate(sizeof(runtime::StringBuffer) + text.size(),
                                    alignof(runtime::StringBuffer));
    string.buffer = new (memory) runtime::StringBuffer(runtime::literalHeader(text));
    string.length = static_cast<int32_t>(text.size());
    llvm::copy(text, string.buffer->bytes());
  }
  return string;
}

runtime::Big Interpreter::literal(const llvm::APInt& value) {
  if (isSmall(value))
    return {value.getSExtValue() * 2};
  runtime::Big& big = bigLiterals_[value];
  if (big.word == 0)
    big.word =
        reinterpret_cast<int64_t>(llvm::ArrayRef(digitWords(value)).copy(memory_).data()) + 1;
  return big;
}

runtime::Dynamic Interpreter::dynamicLiteral(const Constant& constant) {
  if (const auto* integer = std::get_if<llvm::APInt>(&constant))
    return integer->getBitWidth() == 1 ? runtime::box(integer->isOne())
                                       : runtime::box(literal(*integer));
  if (const auto* number = std::get_if<double>(&constant))
    return runtime::box(*number);
  return runtime::box(literal(std::get<llvm::StringRef>(constant)));
}

} // namespace tutti::ir

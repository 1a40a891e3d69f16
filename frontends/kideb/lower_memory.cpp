// Lowers blocks, and access through pointers. A block is a size word and then its elements:
//
//   | length + 1 | 0 | 1 | … |
//                  ^ an array, `&x` and the result of `alloc` point here
//
// As `*p` does not look at the length, an empty block has room for one element too.
//
// A size word is accessed with `field` and an element with `element`, which tells the optimiser
// that storing an element changes no length. What could be either is accessed with neither.
#include "frontends/kideb/lowering.h"

namespace tutti::kideb {

using ir::Attributes;
using ir::Opcode;

/// A block of a constant length up to this has a type of its own, and so can move to the stack.
constexpr int64_t longestTypedBlock = 1 << 14;
constexpr int64_t longestBlock = INT32_MAX - 1;
/// A longer literal of constants is copied from data.
constexpr size_t longestInlineList = 16;

void FunctionLowering::store(Value* address, Value* value) {
  builder_.store(address, as(value, address->type->pointee()));
}

FunctionLowering::Place FunctionLowering::evaluatePlace(const Expr& expr) {
  Place place{expr};
  if (const auto* index = llvm::dyn_cast<Index>(&expr)) {
    place.pointer = asPointer(valueOf(*index->block));
    place.index = asWord(valueOf(*index->index));
  } else if (const auto* dereference = llvm::dyn_cast<Dereference>(&expr)) {
    const Expr& pointer = *dereference->pointer;
    place.pointer = movesPointer(pointer) ? lowerBinary(llvm::cast<Binary>(pointer), &place.unmoved)
                                          : asPointer(valueOf(pointer));
  }
  return place;
}

ir::Value* FunctionLowering::checkedAddress(const Place& place) {
  at(place.expr);
  if (const auto* name = llvm::dyn_cast<Name>(&place.expr))
    return addressOf(*name->variable);
  if (const auto* index = llvm::dyn_cast<Index>(&place.expr)) {
    checkPointer(*index->block, place.pointer);
    builder_.checkBounds(place.index, lengthOf(*index->block, place.pointer));
    return builder_.element(place.pointer, place.index);
  }
  Value* unmoved = place.unmoved ? asPointer(place.unmoved) : place.pointer;
  builder_.checkNull(unmoved);
  if (mayBeNumber(*llvm::cast<Dereference>(place.expr).pointer))
    checkAddress(place.pointer, unmoved);
  if (place.unmoved || !shared_.addressUse().pointersStartBlocks())
    return place.pointer;
  return builder_.element(place.pointer, word(0));
}

/// Recognises `*(p - 1)` as the size word, so that `i < size_of_array(p)` leaves a loop.
ir::Value* FunctionLowering::lowerDereference(const Dereference& dereference) {
  const auto* moved = llvm::dyn_cast<Binary>(dereference.pointer);
  bool readsSizeWord = shared_.addressUse().pointersStartBlocks() && moved &&
                       movesPointer(*moved) && moved->op == TokenKind::Minus &&
                       !movesPointer(*moved->left) && constantOf(*moved->right) == 1;
  if (!readsSizeWord)
    return builder_.load(checkedAddress(evaluatePlace(dereference)));
  Value* block = asPointer(valueOf(*moved->left));
  at(dereference);
  checkNull(*moved->left, block);
  if (mayBeNumber(*moved))
    checkAddress(block, block);
  return builder_.load(sizeWordOf(block));
}

ir::Value* FunctionLowering::sizeWordOf(Value* block) {
  const Type* header = types_.pointerTo(shared_.sizeWordType());
  return builder_.field(builder_.convert(builder_.offset(block, word(-1)), header), 0);
}

/// `block` is the value of `expr`.
ir::Value* FunctionLowering::lengthOf(const Expr& expr, Value* block) {
  if (isOwnArray(expr) && shared_.addressUse().sizeWordsStay())
    if (std::optional<int64_t> length = plan_.lengthOf(*llvm::cast<Name>(expr).variable))
      return word(*length);
  return lengthOf(block, isOwnArray(expr));
}

ir::Value* FunctionLowering::lengthOf(Value* block, bool surelyStartsBlock) {
  // A program that moves pointers can make blocks of its own within an array.
  bool mayBeElement = shared_.addressUse().keepsMovedPointers && !surelyStartsBlock;
  Value* size = builder_.load(mayBeElement ? builder_.offset(block, word(-1)) : sizeWordOf(block));
  return builder_.binary(Opcode::Sub, size, word(1));
}

Attributes FunctionLowering::scanning(bool holdsAddresses) const {
  return holdsAddresses || shared_.addressUse().numbersNeedScanning() ? Attributes::Scanned
                                                                      : Attributes::None;
}

/// The address of `count + extra` zeroed words, where a count of 0 is taken as 1.
ir::Value* FunctionLowering::allocateWords(Value* count, bool holdsAddresses, int64_t extra) {
  auto failWith = [&](Opcode comparison, int64_t limit, llvm::StringRef start) {
    failIf(builder_.compare(comparison, count, word(limit)), [&] {
      Value* text = builder_.append(builder_.string(start), count);
      return builder_.append(text, builder_.string(" words"));
    });
  };
  failWith(Opcode::Lt, 0, "size out of range: cannot allocate ");
  failWith(Opcode::Gt, longestBlock, "out of memory: cannot allocate ");
  Value* one = word(1);
  Value* room = builder_.select(builder_.compare(Opcode::Lt, count, one), one, count);
  Value* total = builder_.convert(builder_.binary(Opcode::Add, room, word(extra)), types_.i32());
  Value* words = builder_.allocateArray(types_.i64(), total, scanning(holdsAddresses));
  return builder_.element(words, builder_.zero(types_.i32()));
}

ir::Value* FunctionLowering::makeBlock(Value* length) {
  return startBlock(allocateWords(length, false, 1), length);
}

ir::Value* FunctionLowering::makeBlock(int64_t length, bool holdsAddresses, llvm::StringRef name) {
  if (length < 0 || length > longestTypedBlock)
    return makeBlock(word(length));
  Value* memory = builder_.allocate(shared_.blockType(length), scanning(holdsAddresses), name);
  return startBlock(memory, word(length));
}

/// Writes the size word at the start of `memory`, and returns the pointer that the program sees.
ir::Value* FunctionLowering::startBlock(Value* memory, Value* length) {
  Value* block = firstElementIn(memory);
  Value* size = builder_.binary(Opcode::Add, length, word(1));
  builder_.store(sizeWordOf(block), size);
  return block;
}

ir::Value* FunctionLowering::firstElementIn(Value* memory) {
  Value* words = asPointer(memory);
  return builder_.offset(words, word(1));
}

/// Gives nothing for a literal that is copied from data.
std::vector<ir::Value*> FunctionLowering::evaluateElements(const List& list) {
  std::vector<Value*> values;
  auto isConstant = [&](const Expr* e) { return constantOf(*e, plan_.constants()).has_value(); };
  if (list.elements.size() <= longestInlineList || !llvm::all_of(list.elements, isConstant))
    for (const Expr* element : list.elements)
      values.push_back(asWord(valueOf(*element)));
  return values;
}

void FunctionLowering::storeElements(Value* block, const List& list,
                                     llvm::ArrayRef<Value*> values) {
  for (auto [index, value] : llvm::enumerate(values))
    builder_.store(builder_.element(block, word(index)), value);
  if (!values.empty())
    return;

  ir::Global* data =
      shared_.module().addGlobal("literal", types_.arrayOf(types_.i64(), list.elements.size()));
  for (const Expr* element : list.elements)
    data->elements.emplace_back(llvm::APInt(64, *constantOf(*element, plan_.constants()), true));
  Value* source = asPointer(builder_.addressOf(data));
  Value* count = word(std::ssize(list.elements));
  lowerCountedLoop(word(0), count, [&](Value* index) {
    Value* value = builder_.load(builder_.element(source, index));
    builder_.store(builder_.element(block, index), value);
  });
}

ir::Value* FunctionLowering::lowerList(const List& list) {
  std::vector<Value*> values = evaluateElements(list);
  at(list);
  Value* block = makeBlock(std::ssize(list.elements));
  storeElements(block, list, values);
  return block;
}

void FunctionLowering::overwrite(Value* block, Value* length, const List& list,
                                 llvm::ArrayRef<Value*> values) {
  Value* count = word(std::ssize(list.elements));
  failIf(builder_.compare(Opcode::Gt, count, length), [&] {
    std::string start =
        llvm::formatv("a literal of length {0} is out of range for length ", list.elements.size());
    return builder_.append(builder_.string(start), length);
  });
  storeElements(block, list, values);
  lowerCountedLoop(count, length, [&](Value* index) {
    Value* address = builder_.element(block, index);
    builder_.store(address, word(0));
  });
}

} // namespace tutti::kideb

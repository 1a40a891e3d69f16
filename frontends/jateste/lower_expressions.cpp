// Lowers expressions to values, and places to addresses. Operators have a file of their own.
//
// C++ leaves the order of a call's arguments open, so wherever two of them would each emit code,
// the first is given a name.
#include "frontends/jateste/lexer.h"
#include "frontends/jateste/lowering.h"
#include "frontends/jateste/types.h"

namespace tutti::jateste {

using ir::Attributes;
using ir::Opcode;
using llvm::cast;
using llvm::dyn_cast;

ir::Attributes printFormat(const ir::Type* type) {
  if (type->isFloat())
    return Attributes::Fixed;
  return isChar(type) ? Attributes::AsByte : Attributes::None;
}

ir::Value* FunctionLowering::valueOf(const Expr& expr) {
  const Type* wanted = expr.convertedType;
  if (wanted && expr.type->isArray())
    return builder_.slice(addressOf(expr));
  if (wanted && llvm::isa<New>(expr))
    return lowerNew(cast<New>(expr));
  return applyConversion(expr, unconvertedValueOf(expr));
}

ir::Value* FunctionLowering::applyConversion(const Expr& expr, Value* value) {
  const Type* wanted = expr.convertedType;
  if (!wanted)
    return value;
  if (isUntypedNull(expr.type))
    return builder_.zero(wanted);
  return wanted->isSlice() ? builder_.slice(value) : builder_.convert(value, wanted);
}

ir::Value* FunctionLowering::unconvertedValueOf(const Expr& expr) {
  if (expr.isPlace || llvm::isa<Member>(expr))
    return builder_.load(addressOf(expr));
  if (std::optional<ir::Constant> constant = constantOf(expr))
    return at(expr).constant(expr.type, *constant);
  switch (expr.kind) {
  case Expr::Kind::Null:
    return at(expr).zero(isUntypedNull(expr.type) ? types_.pointerTo(types_.u8()) : expr.type);
  case Expr::Kind::Name: return lowerFunctionValue(cast<Name>(expr));
  case Expr::Kind::Unary: return lowerUnary(cast<Unary>(expr));
  case Expr::Kind::Increment: return lowerIncrement(cast<Increment>(expr));
  case Expr::Kind::Binary: return lowerBinary(cast<Binary>(expr));
  case Expr::Kind::Assign: return lowerAssign(cast<Assign>(expr), /*needsValue=*/true);
  case Expr::Kind::Cast: return lowerCast(cast<Cast>(expr));
  case Expr::Kind::Call: return lowerCall(cast<Call>(expr));
  case Expr::Kind::Index: return lowerIndex(cast<Index>(expr));
  case Expr::Kind::New: return lowerNew(cast<New>(expr));
  case Expr::Kind::Free: {
    Value* block = valueOf(*cast<Free>(expr).operand);
    at(expr).free(block);
    return nullptr;
  }
  default: llvm_unreachable("handled above, or where it may stand");
  }
}

/// What is not a place, such as the struct that a call returns, is first stored in a temporary.
ir::Value* FunctionLowering::addressOf(const Expr& expr) {
  if (const auto* member = dyn_cast<Member>(&expr)) {
    Value* base = member->isArrow ? nonNull(*member->base, expr) : addressOf(*member->base);
    return at(expr).field(base, member->fieldIndex);
  }
  if (const auto* index = dyn_cast<Index>(&expr))
    return checkedElement(*index);
  if (!expr.isPlace) {
    Value* value = unconvertedValueOf(expr);
    // A method may keep its address.
    Value* temporary = makeStorage(expr.type, /*isAddressTaken=*/true);
    builder_.store(temporary, value);
    return temporary;
  }
  if (const auto* dereference = dyn_cast<Unary>(&expr))
    return nonNull(*dereference->operand, expr);

  at(expr);
  const auto& meaning = cast<Name>(expr).meaning;
  if (const auto* field = std::get_if<FieldOfThis>(&meaning))
    return builder_.field(this_, field->index);
  const Variable* variable = std::get<Variable*>(meaning);
  ir::Global* global = shared_.globalFor(variable);
  return global ? builder_.addressOf(global) : addresses_.lookup(variable);
}

ir::Value* FunctionLowering::nonNull(const Expr& pointer, const Expr& use) {
  Value* value = valueOf(pointer);
  at(use).checkNull(value);
  return value;
}

void FunctionLowering::discard(const Expr& expr) {
  if (const auto* assignment = dyn_cast<Assign>(&expr))
    lowerAssign(*assignment, /*needsValue=*/false);
  else if (expr.isPlace)
    addressOf(expr);
  else
    valueOf(expr);
}

/// The value of a literal, or of a negated number.
std::optional<ir::Constant> FunctionLowering::constantOf(const Expr& expr) {
  const auto* negation = dyn_cast<Unary>(&expr);
  bool isNegated = negation && negation->op == TokenKind::Minus;
  const auto* literal = dyn_cast<Literal>(isNegated ? negation->operand : &expr);
  if (!literal || literal->type != expr.type)
    return std::nullopt;
  switch (literal->token) {
  case TokenKind::IntLiteral: {
    llvm::APInt value(32, integerValue(literal->text));
    return isNegated ? -value : value;
  }
  case TokenKind::DoubleLiteral:
    return isNegated ? -doubleValue(literal->text) : doubleValue(literal->text);
  case TokenKind::CharLiteral:
    return llvm::APInt(8, static_cast<uint8_t>(literalBytes(literal->text).front()));
  case TokenKind::StringLiteral: return shared_.module().intern(literalBytes(literal->text));
  default: return llvm::APInt(1, literal->token == TokenKind::True);
  }
}

ir::Value* FunctionLowering::lowerFunctionValue(const Name& name) {
  const auto* builtin = std::get_if<Builtin>(&name.meaning);
  return at(name).addressOf(builtin ? shared_.wrapperFor(*builtin, name.type, name.anchor)
                                    : shared_.functionFor(std::get<Function*>(name.meaning)));
}

// Every cast that changes the type passes through `int`.
ir::Value* FunctionLowering::lowerCast(const Cast& cast) {
  Value* value = valueOf(*cast.operand);
  if (value->type == cast.type)
    return value;
  value = at(cast).convert(value, types_.i32(),
                           value->type->isFloat() ? Attributes::Checked : Attributes::None);
  return builder_.convert(value, cast.type);
}

ir::Value* FunctionLowering::lowerIndex(const Index& index) {
  if (!index.base->type->isString())
    return builder_.load(checkedElement(index));
  Value* text = valueOf(*index.base);
  Value* position = valueOf(*index.index);
  at(index).checkIndex(text, position);
  return builder_.byte(text, position);
}

ir::Value* FunctionLowering::checkedElement(const Index& index) {
  const Type* baseType = index.base->type;
  Value* array = baseType->isArray() ? addressOf(*index.base) : valueOf(*index.base);
  Value* position = valueOf(*index.index);
  at(index);
  if (baseType->isPointer())
    builder_.checkNull(array);
  if (baseType->isPointerTo(ir::TypeKind::Slice))
    array = builder_.load(array);
  builder_.checkIndex(array, position);
  return builder_.element(array, position);
}

/// Only a program that frees pays for the word in which a block records that.
ir::Attributes FunctionLowering::newAttributes() const {
  return shared_.program().usesFree ? Attributes::Freeable : Attributes::None;
}

/// Makes the type that the context wants: a `T[]`, a `T[]*`, a `T[N]*` or a pointer to a struct.
ir::Value* FunctionLowering::lowerNew(const New& creation) {
  Attributes attributes = newAttributes();
  const Type* type = creation.convertedType ? creation.convertedType : creation.type;
  if (type->isPointer() && !type->pointee()->isSlice())
    return at(creation).allocate(type->pointee(), attributes);

  Value* length = valueOf(*creation.length);
  at(creation);
  if (literalInteger(*creation.length).value_or(0) == 0)
    failIf(builder_.compare(Opcode::Lt, length, builder_.integer(types_.i32(), 1)), [&] {
      Value* message = join(builder_.string("array length "), length);
      return join(message, builder_.string(" is out of range: it must be at least 1"));
    });
  Value* array = builder_.allocateArray(creation.type->element(), length, attributes);
  if (type->isSlice())
    return array;
  Value* pointer = builder_.allocate(array->type, attributes);
  builder_.store(pointer, array);
  return pointer;
}

ir::Value* FunctionLowering::lowerCall(const Call& call) {
  if (const auto* builtin = std::get_if<Builtin>(&call.target)) {
    Value* argument = nullptr;
    for (const Expr* expr : call.arguments)
      argument = expr->type->isArray() ? addressOf(*expr) : valueOf(*expr);
    at(call);
    return lowerBuiltin(*builtin, argument);
  }

  Function* const* target = std::get_if<Function*>(&call.target);
  Value* callee = target ? nullptr : valueOf(*call.callee);
  llvm::SmallVector<Value*> arguments;
  if (target && (*target)->owner)
    arguments.push_back(receiverOf(call));
  for (const Expr* argument : call.arguments)
    arguments.push_back(valueOf(*argument));

  at(call);
  if (callee)
    builder_.checkNull(callee);
  Value* result = callee ? builder_.callIndirect(callee, arguments)
                         : builder_.call(shared_.functionFor(*target), arguments);
  return result->type->isVoid() ? nullptr : result;
}

ir::Value* FunctionLowering::receiverOf(const Call& call) {
  const auto* member = dyn_cast<Member>(call.callee);
  if (!member)
    return this_;
  return member->isArrow ? nonNull(*member->base, *member) : addressOf(*member->base);
}

ir::Value* FunctionLowering::lowerBuiltin(Builtin builtin, Value* argument) {
  switch (builtin) {
  case Builtin::Sqrt: return builder_.unary(Opcode::Sqrt, argument);
  case Builtin::Length: return lowerLength(argument);
  case Builtin::ReadInt:
    return builder_.convert(builder_.callRuntime(ir::RuntimeId::read_integer,
                                                 {builder_.integer(types_.i64(), INT32_MIN),
                                                  builder_.integer(types_.i64(), INT32_MAX)}),
                            types_.i32());
  default:
    builder_.print(argument, printFormat(argument->type));
    builder_.print(builder_.integer(types_.u8(), '\n'), Attributes::AsByte);
    return nullptr;
  }
}

ir::Value* FunctionLowering::lowerLength(Value* sequence) {
  if (sequence->type->isNullable())
    builder_.checkNull(sequence);
  const Type* array = arrayBehind(sequence->type);
  if (array && array->isArray())
    return builder_.integer(types_.i32(), static_cast<int64_t>(array->length()));
  return sequence->type->isPointer() ? lowerLength(builder_.load(sequence))
                                     : builder_.length(sequence);
}

void FunctionLowering::assignList(Value* address, const List& list) {
  Value* elements = lowerElements(list);
  at(list);
  if (list.type->isArray())
    return builder_.fill(builder_.slice(address), elements);

  Value* count = builder_.length(elements);
  lowerIf(builder_.compare(Opcode::Lt, builder_.length(builder_.load(address)), count), [&] {
    builder_.store(address, builder_.allocateArray(list.type->element(), count, newAttributes()));
  });
  builder_.fill(builder_.load(address), elements);
}

/// A slice of the list's values: constant data if they are all literals, otherwise a temporary.
ir::Value* FunctionLowering::lowerElements(const List& list) {
  const Type* element = list.type->element();
  if (list.elements.empty())
    return at(list).zero(types_.sliceOf(element));
  const Type* arrayType = types_.arrayOf(element, list.elements.size());

  std::vector<ir::Constant> constants;
  for (const Expr* expr : list.elements) {
    std::optional<ir::Constant> constant = constantOf(*expr);
    if (constant && expr->convertedType) {
      const llvm::APInt& value = std::get<llvm::APInt>(*constant);
      constant = element->isFloat() ? ir::Constant(value.signedRoundToDouble()) : value.zext(32);
    }
    if (constant)
      constants.push_back(*constant);
  }
  at(list);
  if (constants.size() == list.elements.size()) {
    ir::Global* data = shared_.module().addGlobal("list", arrayType);
    data->elements = std::move(constants);
    return builder_.slice(builder_.addressOf(data));
  }

  Value* temporary = makeStorage(arrayType, /*isAddressTaken=*/false);
  for (auto [index, expr] : llvm::enumerate(list.elements))
    assign(builder_.element(temporary, builder_.integer(types_.i32(), static_cast<int64_t>(index))),
           *expr);
  return builder_.slice(temporary);
}

} // namespace tutti::jateste

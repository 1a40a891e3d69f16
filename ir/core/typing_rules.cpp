// One case for each opcode, in the order of operations.def.
#include "ir/core/typing_rules.h"

#include "ir/core/c_types.h"
#include "ir/core/runtime_functions.h"

namespace tutti::ir {
namespace {

using Types = llvm::ArrayRef<const Type*>;

bool isIntegerOrBool(const Type* type) { return type->isInteger() || type->isBool(); }

/// The type of the elements of a slice, or of an array given by its address; otherwise null.
const Type* elementType(const Type* type) {
  if (type->isSlice())
    return type->element();
  return type->isPointerTo(TypeKind::Array) ? type->pointee()->element() : nullptr;
}

/// Zero has no tag of its own, so no test tells it from the other small integers.
bool isSetOfTags(Kinds kinds) {
  return kinds != Kinds::None && overlaps(kinds, Kinds::Zero) == overlaps(kinds, Kinds::Small);
}

class Rules {
public:
  Rules(const Instruction& instruction, const Function& function, TypeTable& types)
      : instruction_(instruction), function_(function), types_(types), result_(instruction.type) {
    for (const Value* operand : instruction.operands)
      operands_.push_back(operand->type);
    first_ = operands_.empty() ? types.voidType() : operands_.front();
  }

  bool hold() const {
    const Type* none = types_.voidType();
    const Type* i32 = types_.i32();
    const Type* dynamic = types_.dynamic();
    const Type* boolean = types_.boolean();
    const Type* i64 = types_.i64();
    if (instruction_.has(Attributes::Small) && !isSmallForm())
      return false;
    switch (instruction_.opcode) {
    case Opcode::Const: return takes({}) && isConstantOfType(instruction_.constant(), result_);
    case Opcode::Zero: return takes({}) && !result_->isVoid();
    case Opcode::GlobalAddress: return is({}, types_.pointerTo(instruction_.global()->type));
    case Opcode::FunctionAddress: return is({}, instruction_.function()->type());

    case Opcode::Add:
    case Opcode::Sub:
    case Opcode::Mul:
    case Opcode::Div:
    case Opcode::Rem:
    case Opcode::Pow: return is({first_, first_}, first_) && isArithmetic();
    case Opcode::Neg: return is({first_}, first_) && isArithmetic();
    case Opcode::Sqrt:
    case Opcode::Abs:
    case Opcode::Round: return is({types_.f64()}, types_.f64());
    case Opcode::Convert: return takes({first_}) && isConversion();

    case Opcode::And:
    case Opcode::Or: return is({first_, first_}, first_) && isIntegerOrBool(first_);
    case Opcode::Not: return is({first_}, first_) && isIntegerOrBool(first_);
    case Opcode::Eq:
    case Opcode::Ne: return is({first_, first_}, boolean) && !first_->isAggregate();
    case Opcode::Lt:
    case Opcode::Le:
    case Opcode::Gt:
    case Opcode::Ge:
      return is({first_, first_}, boolean) &&
             (first_->isNumber() || first_->isString() || first_->isBig() || first_->isDynamic());
    case Opcode::Select: return takes({boolean, result_, result_}) && !result_->isAggregate();

    case Opcode::Make:
      return result_->isStruct() &&
             std::ranges::equal(operands_, result_->fields(), {}, {}, &Field::type);
    case Opcode::Extract: return fieldType(first_) && is({first_}, fieldType(first_));

    case Opcode::Slot:
    case Opcode::New: return takes({}) && result_->isPointer() && isStorable(result_->pointee());
    case Opcode::NewArray:
      return takes({i32}) && result_->isSlice() && isStorable(result_->element());
    case Opcode::KeepAlive:
    case Opcode::Free: return is({first_}, none) && (first_->isPointer() || first_->isSlice());
    case Opcode::Load: return takes({types_.pointerTo(result_)}) && isStorable(result_);
    case Opcode::Store: return first_->isPointer() && is({first_, first_->pointee()}, none);
    case Opcode::Fill: return first_->isSlice() && is({first_, first_}, none);
    case Opcode::Field:
      return first_->isPointer() && fieldType(first_->pointee()) &&
             is({first_}, types_.pointerTo(fieldType(first_->pointee())));
    case Opcode::Element:
      return elementType(first_) ? is({first_, i32}, types_.pointerTo(elementType(first_)))
                                 : isOffset();
    case Opcode::Offset: return isOffset();
    case Opcode::Slice:
      return first_->isPointerTo(TypeKind::Array) &&
             is({first_}, types_.sliceOf(elementType(first_)));
    case Opcode::Length: return is({first_}, i32) && (first_->isSlice() || first_->isString());
    case Opcode::CheckNull: return is({first_}, none) && first_->isNullable();
    case Opcode::CheckIndex:
      return is({first_, i32}, none) && (elementType(first_) || first_->isString());
    case Opcode::CheckBounds: return is({i64, i64}, none);

    case Opcode::MakeList: return isLiteral();
    case Opcode::MakeHash:
      return isLiteral() && operands_.size() % 2 == 0 &&
             (!instruction_.has(Attributes::InLine) || makesRecord(instruction_));
    case Opcode::GetField: return is({dynamic, dynamic}, dynamic) && hasConstantKey();
    case Opcode::SetField: return is({dynamic, dynamic, dynamic}, none) && hasConstantKey();
    case Opcode::GetItem: return is({dynamic, dynamic}, dynamic);
    case Opcode::SetItem: return is({dynamic, dynamic, dynamic}, none);

    case Opcode::IsKind: return is({dynamic}, boolean) && isSetOfTags(instruction_.testedKinds());
    case Opcode::IsSmall:
      return is({i64}, boolean) ||
             (first_->isBig() && (is({first_}, boolean) || is({first_, first_}, boolean)));
    case Opcode::AddFits:
    case Opcode::SubFits:
    case Opcode::MulFits: return is({first_, first_}, boolean) && first_->isBig();
    case Opcode::InBounds: return is({i64, i64}, boolean);
    case Opcode::HasField: return is({dynamic, dynamic}, boolean) && hasNamedKey();
    case Opcode::HasRoom: return is({dynamic}, boolean);
    case Opcode::SameTag: return is({dynamic, dynamic}, boolean);
    case Opcode::Identical:
      return is({first_, first_}, boolean) && (first_->isDynamic() || first_->isString());

    case Opcode::Assume: return is({first_}, first_) && !first_->isAggregate();
    case Opcode::BoxNumber: return is({types_.f64(), boolean}, dynamic);
    case Opcode::ItemCount: return is({dynamic}, i64);
    case Opcode::LoadItem: return is({dynamic, i64}, dynamic);
    case Opcode::StoreItem: return is({dynamic, i64, dynamic}, none);
    case Opcode::LoadField: return is({dynamic, dynamic}, dynamic) && hasNamedKey();
    case Opcode::StoreField: return is({dynamic, dynamic, dynamic}, none) && hasNamedKey();
    case Opcode::PushItem: return is({dynamic, dynamic}, none);
    case Opcode::PopItem: return is({dynamic}, dynamic);
    case Opcode::AsciiLength: return is({types_.string()}, i64);
    case Opcode::AsciiString: return is({types_.u8()}, types_.string());

    case Opcode::Byte: return is({types_.string(), i32}, types_.u8());
    case Opcode::Append:
      return operands_.size() == 2 && first_->isString() && result_->isString() && isPrintable();
    case Opcode::Print: return is({first_}, none) && isPrintable();
    case Opcode::Read:
      return takes({}) && isIntegerOrBool(result_) && (result_->isSigned() || result_->bits() < 64);

    case Opcode::Call: return isCall(instruction_.function()->type(), operands_);
    case Opcode::CallIndirect:
      return first_->isFunction() && isCall(first_, Types(operands_).drop_front());
    case Opcode::CallRuntime: return isRuntimeCall();
    case Opcode::CallC:
      return isCResult(instruction_.type) && llvm::all_of(operands_, isCParameter);

    case Opcode::Unreachable:
    case Opcode::Jump: return is({}, none);
    case Opcode::Branch: return is({boolean}, none);
    case Opcode::Return: {
      const Type* returned = function_.type()->result();
      return returned->isVoid() ? is({}, none) : is({returned}, none);
    }
    case Opcode::Exit: return is({i32}, none);
    case Opcode::Fail: return is({types_.string()}, none);
    }
    llvm_unreachable("every opcode is handled");
  }

private:
  bool takes(Types operands) const { return Types(operands_) == operands; }
  bool is(Types operands, const Type* result) const { return takes(operands) && result_ == result; }

  bool hasOnly(Attributes allowed) const { return !instruction_.has(~allowed); }
  bool hasAll(Attributes wanted) const { return (instruction_.attributes & wanted) == wanted; }

  bool isSmallForm() const {
    return hasOnly(Attributes::Small) &&
           (instruction_.opcode == Opcode::Convert ? first_->isFloat() && result_->isBig()
                                                   : first_->isBig());
  }

  bool isArithmetic() const {
    Opcode opcode = instruction_.opcode;
    if (instruction_.has(Attributes::Small))
      return true;
    if (first_->isFloat())
      return hasOnly(opcode == Opcode::Rem ? Attributes::Floored : Attributes::None);
    if (first_->isBig())
      return instruction_.attributes == (opcode == Opcode::Div || opcode == Opcode::Rem
                                             ? Attributes::Floored
                                             : Attributes::None);
    if (first_->isDynamic())
      return opcode != Opcode::Pow && hasOnly(Attributes::Floored | Attributes::FloatIfLess);
    return first_->isInteger() && !(first_->isWide() && opcode == Opcode::Pow) &&
           !hasAll(Attributes::Checked | Attributes::NoOverflow) &&
           !hasAll(Attributes::Floored | Attributes::Euclidean) &&
           !instruction_.has(Attributes::FloatIfLess);
  }

  bool isConversion() const {
    bool checked = instruction_.has(Attributes::Checked);
    const Type* i64 = types_.i64();
    if (instruction_.has(Attributes::Claims))
      return instruction_.has(Attributes::Small) || isClaimedConversion();
    if (result_->isDynamic())
      return !checked &&
             (first_->isBool() || first_->isBig() || first_->isFloat() || first_->isString());
    if (first_->isDynamic())
      return !checked && (result_->isBool() || result_->isFloat());
    if (first_->isPointer() || result_->isPointer())
      return !checked && (first_->isPointer() || first_ == i64) &&
             (result_->isPointer() || result_ == i64);
    if (first_->isBig())
      return result_->isFloat() || (result_ == i64 && checked);
    if (first_->isFloat())
      return checked && (result_->isBig() || (result_->isInteger() && !result_->isWide()));
    if (result_->isBig())
      return first_ == i64;
    if (result_->isFloat())
      return first_->isInteger() && !first_->isWide() && !checked;
    return isIntegerOrBool(first_) && result_->isInteger();
  }

  bool isClaimedConversion() const {
    if (instruction_.attributes == (Attributes::Unbox | Attributes::Numeric))
      return first_->isDynamic() && (result_->isBig() || result_->isFloat());
    if (instruction_.attributes == Attributes::Unbox)
      return first_->isDynamic() &&
             (result_->isBig() || result_->isFloat() || result_->isString() || result_->isBool());
    if (instruction_.attributes != Attributes::Lossless)
      return false;
    if (first_->isInteger() && result_->isInteger())
      return true;
    return first_->isBig() ? result_ == types_.i64() : first_ == types_.i64() && result_->isBig();
  }

  bool isLiteral() const {
    return result_->isDynamic() && operands_.size() <= maxLiteralOperands &&
           llvm::all_of(operands_, [](const Type* type) { return type->isDynamic(); });
  }

  bool hasNamedKey() const { return nameOfKey(instruction_.operands[1]).has_value(); }

  bool hasConstantKey() const {
    const auto* index = std::get_if<llvm::APInt>(instruction_.operands[1]->asConstant());
    return hasNamedKey() ||
           (index && *index == instruction_.fieldIndex() && instruction_.has(Attributes::Present));
  }

  /// Of the field that the immediate names; null if there is none.
  const Type* fieldType(const Type* structType) const {
    unsigned index = instruction_.fieldIndex();
    return index < structType->fields().size() ? structType->fields()[index].type : nullptr;
  }

  bool isOffset() const { return first_->isPointer() && is({first_, types_.i64()}, first_); }

  bool isPrintable() const {
    const Type* type = operands_.back();
    switch (instruction_.attributes) {
    case Attributes::None:
      return isIntegerOrBool(type) || type->isString() || type->isBig() ||
             (type->isDynamic() && instruction_.opcode == Opcode::Print);
    case Attributes::AsByte: return type == types_.u8();
    case Attributes::AsCharacter: return type->isInteger() && !type->isWide();
    case Attributes::Fixed:
    case Attributes::Shortest:
    case Attributes::Pointed: return type->isFloat();
    default: return false;
    }
  }

  bool isCall(const Type* callee, Types arguments) const {
    return callee->parameters() == arguments && callee->result() == result_;
  }

  // Allocation and failure have operations of their own, which passes understand.
  bool isRuntimeCall() const {
    const RuntimeFunction& callee = instruction_.runtimeFunction();
    if (callee.behaviour == Behaviour::Allocator || callee.behaviour == Behaviour::Failure ||
        callee.operands().size() != operands_.size() || typeFor(callee.result, types_) != result_)
      return false;
    return llvm::all_of(llvm::zip(operands_, callee.operands()), [this](auto pair) {
      auto [given, parameter] = pair;
      const Type* wanted = typeFor(parameter, types_);
      return given == wanted || (isIntegerOrBool(given) && wanted && wanted->isInteger() &&
                                 given->bits() < wanted->bits());
    });
  }

  const Instruction& instruction_;
  const Function& function_;
  TypeTable& types_;
  llvm::SmallVector<const Type*> operands_;
  const Type* result_;
  /// The first operand's type, or void.
  const Type* first_;
};

bool hasRightEdges(const Instruction& instruction) {
  size_t wanted = instruction.opcode == Opcode::Branch ? 2 : instruction.opcode == Opcode::Jump;
  return instruction.edges.size() == wanted &&
         llvm::all_of(instruction.edges, [](const Edge& edge) {
           return std::ranges::equal(edge.arguments, edge.target->parameters, {}, &Value::type,
                                     &Value::type);
         });
}

} // namespace

bool isWellTyped(const Instruction& instruction, const Function& function, TypeTable& types) {
  bool usesVoid = llvm::any_of(instruction.operands, [](Value* v) { return v->type->isVoid(); });
  return !usesVoid && hasRightEdges(instruction) && Rules(instruction, function, types).hold();
}

bool isStorable(const Type* type) { return !type->isVoid() && type->size() <= maxTypeSize; }

bool isConstantOfType(const Constant& constant, const Type* type) {
  if (type->isDynamic())
    return true;
  if (const auto* integer = std::get_if<llvm::APInt>(&constant))
    return type->isBig() ? integer->getBitWidth() > 1
                         : isIntegerOrBool(type) && integer->getBitWidth() == type->bits();
  return std::holds_alternative<double>(constant) ? type->isFloat() : type->isString();
}

} // namespace tutti::ir

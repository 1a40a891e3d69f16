// Translates the primitives that TAM code calls.
#include "frontends/kideb/lowering.h"

namespace tutti::kideb {
namespace {

using ir::Opcode;
using ir::RuntimeId;
using tam::Primitive;
using tam::WordKind;

constexpr int64_t endOfInput = -1;

/// The KIDEB operator that does the same as a primitive.
std::optional<TokenKind> operatorFor(Primitive primitive) {
  switch (primitive) {
  case Primitive::And: return TokenKind::And;
  case Primitive::Or: return TokenKind::Or;
  case Primitive::Mult: return TokenKind::Star;
  case Primitive::Div: return TokenKind::Slash;
  case Primitive::Mod: return TokenKind::Percent;
  case Primitive::Lt: return TokenKind::Less;
  case Primitive::Le: return TokenKind::LessEqual;
  case Primitive::Ge: return TokenKind::GreaterEqual;
  case Primitive::Gt: return TokenKind::Greater;
  case Primitive::Eq: return TokenKind::Equal;
  case Primitive::Ne: return TokenKind::NotEqual;
  default: return std::nullopt;
  }
}

} // namespace

void FunctionLowering::lowerPrimitive(Primitive primitive, tam::Addresses::Operands kinds,
                                      TamStack& stack) {
  if (primitive == Primitive::Eq || primitive == Primitive::Ne) {
    Value* size = pop(stack);
    failIf(builder_.compare(Opcode::Ne, size, word(1)), [&] {
      return builder_.append(builder_.string("size out of range: a comparison needs 1, not "),
                             size);
    });
  }
  if (std::optional<TokenKind> op = operatorFor(primitive)) {
    Value* right = pop(stack);
    Value* left = pop(stack);
    return push(stack, lowerOperator(*op, left, right));
  }

  switch (primitive) {
  case Primitive::Id:
  case Primitive::Dispose: return;
  case Primitive::Not: return push(stack, builder_.unary(Opcode::Not, asCondition(pop(stack))));
  case Primitive::Neg:
    return push(stack, builder_.unary(Opcode::Neg, pop(stack), ir::Attributes::Checked));
  case Primitive::Succ:
  case Primitive::Pred: {
    TamWord operand{pop(stack), kinds.top};
    TamWord one{word(1), WordKind::Number};
    return push(stack, primitive == Primitive::Succ ? lowerTamSum(operand, one)
                                                    : lowerTamDifference(operand, one));
  }
  case Primitive::Add:
  case Primitive::Sub: {
    TamWord right{pop(stack), kinds.top};
    TamWord left{pop(stack), kinds.belowTop};
    return push(stack, primitive == Primitive::Add ? lowerTamSum(left, right)
                                                   : lowerTamDifference(left, right));
  }
  case Primitive::New: return push(stack, allocateWords(pop(stack), true));
  default:
    if (Value* result = lowerInputOutput(primitive, stack))
      push(stack, result);
  }
}

/// Returns null if there is no result.
ir::Value* FunctionLowering::lowerInputOutput(Primitive primitive, TamStack& stack) {
  auto is = [&](Value* character, int64_t wanted) {
    return builder_.compare(Opcode::Eq, character, builder_.integer(character->type, wanted));
  };
  switch (primitive) {
  case Primitive::Put: builder_.print(pop(stack), ir::Attributes::AsCharacter); break;
  case Primitive::PutInt: builder_.print(pop(stack)); break;
  case Primitive::PutEol: printLineEnd(); break;
  case Primitive::Get:
  case Primitive::GetInt: {
    Value* address = asPointer(pop(stack));
    store(address, primitive == Primitive::Get ? builder_.callRuntime(RuntimeId::read_character, {})
                                               : builder_.read(types_.i64()));
    break;
  }
  case Primitive::GetEol:
    lowerLoop(
        [&] {
          Value* character = builder_.callRuntime(RuntimeId::read_character, {});
          Value* endsLine = is(character, '\n');
          return builder_.unary(Opcode::Not,
                                builder_.binary(Opcode::Or, endsLine, is(character, endOfInput)));
        },
        [] {}, nullptr);
    break;
  case Primitive::Eol: return is(builder_.callRuntime(RuntimeId::last_character, {}), '\n');
  case Primitive::Eof: return is(builder_.callRuntime(RuntimeId::last_character, {}), endOfInput);
  default: llvm_unreachable("handled by the caller");
  }
  return nullptr;
}

ir::Value* FunctionLowering::byKind(TamWord operand, Computation ifAddress, Computation ifNumber) {
  if (operand.kind != WordKind::Either)
    return operand.kind == WordKind::Address ? ifAddress() : ifNumber();
  return lowerChoice(isAddress(operand.value), ifAddress, ifNumber);
}

ir::Value* FunctionLowering::lowerTamSum(TamWord left, TamWord right) {
  auto move = [&](TamWord address, TamWord count) {
    return asWord(builder_.offset(asPointer(address.value), count.value));
  };
  return byKind(
      left, [&] { return move(left, right); },
      [&] {
        return byKind(
            right, [&] { return move(right, left); },
            [&] { return lowerOperator(TokenKind::Plus, left.value, right.value); });
      });
}

/// The difference between two addresses is a number of words.
ir::Value* FunctionLowering::lowerTamDifference(TamWord left, TamWord right) {
  auto subtract = [&] { return lowerOperator(TokenKind::Minus, left.value, right.value); };
  auto distance = [&] {
    Value* bytes = subtract();
    return builder_.binary(Opcode::Div, bytes, word(wordSize));
  };
  auto moved = [&] { return asWord(moveBack(asPointer(left.value), right.value)); };
  return byKind(left, [&] { return byKind(right, distance, moved); }, subtract);
}

} // namespace tutti::kideb

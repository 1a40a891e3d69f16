#include "frontends/jypa/ast.h"

#include <cstdlib>

namespace tutti::jypa {

llvm::StringRef spelling(Type type) {
  switch (type) {
  case Type::Null: return "null";
  case Type::Integer: return "Integer";
  case Type::Double: return "Double";
  case Type::String: return "String";
  case Type::Boolean: return "Boolean";
  default: llvm_unreachable("no program can name this type");
  }
}

llvm::ArrayRef<BuiltinInfo> builtins() {
  static constexpr BuiltinInfo table[] = {
      {Builtin::Print, "print", Type::Unknown, Type::Void, "Writes the value, if any, as a line."},
      {Builtin::AbsInteger, "absInteger", Type::Integer, Type::Integer, "The magnitude."},
      {Builtin::AbsDouble, "absDouble", Type::Double, Type::Double, "The magnitude."},
      {Builtin::Round, "round", Type::Double, Type::Integer,
       "The nearest Integer; ties go to the even one."},
      {Builtin::Random, "random", Type::Void, Type::Double,
       "A number from 0 up to but not including 1."},
  };
  return table;
}

const BuiltinInfo* findBuiltin(llvm::StringRef name) {
  const BuiltinInfo* found =
      llvm::find_if(builtins(), [&](const BuiltinInfo& info) { return info.name == name; });
  return found == builtins().end() ? nullptr : found;
}

Precedence precedenceOf(TokenKind op) {
  using enum TokenKind;
  switch (op) {
  case Or: return Precedence::Or;
  case And: return Precedence::And;
  case Equal:
  case NotEqual:
  case Less:
  case LessEqual:
  case Greater:
  case GreaterEqual: return Precedence::Comparison;
  case Plus:
  case Minus: return Precedence::Sum;
  case Star:
  case Slash:
  case Percent: return Precedence::Product;
  case Caret: return Precedence::Power;
  default: return Precedence::None;
  }
}

std::optional<TokenKind> operatorIn(TokenKind update) {
  using enum TokenKind;
  switch (update) {
  case PlusAssign:
  case PlusPlus: return Plus;
  case MinusAssign:
  case MinusMinus: return Minus;
  case StarAssign: return Star;
  case SlashAssign: return Slash;
  case PercentAssign: return Percent;
  case CaretAssign: return Caret;
  default: return std::nullopt;
  }
}

std::optional<double> literalNumber(const Expr& expr) {
  const auto* literal = llvm::dyn_cast<Literal>(&expr);
  if (!literal ||
      (literal->token != TokenKind::IntegerLiteral && literal->token != TokenKind::DoubleLiteral))
    return std::nullopt;
  return std::strtod(literal->text.str().c_str(), nullptr);
}

} // namespace tutti::jypa

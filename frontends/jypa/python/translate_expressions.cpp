// Translates expressions. Where Python would go on after what is an error in Jypa (None as a
// condition, a negative exponent, a complex power), the code gets a check. As in Jypa, an operator
// evaluates both operands, then looks for null, and only then for any other error.
#include "frontends/jypa/lexer.h"
#include "frontends/jypa/null_analysis.h"
#include "frontends/jypa/python/translator.h"

#include <cmath>

namespace tutti::jypa {
namespace {

using llvm::cast;

/// Python refuses a longer literal, whatever the program sets when it runs.
constexpr size_t longestIntegerLiteral = 4300;

std::string quote(llvm::StringRef text) {
  std::string quoted = "\"";
  for (char character : text) {
    if (character == '\n')
      quoted += "\\n";
    else if (character == '\t')
      quoted += "\\t";
    else if (character == '"' || character == '\\')
      quoted += {'\\', character};
    else if (llvm::isASCII(character) && !llvm::isPrint(character))
      quoted += "\\x" + llvm::toHex(llvm::StringRef(&character, 1), /*LowerCase=*/true);
    else
      quoted += character;
  }
  return quoted + '"';
}

Precedence tighter(Precedence precedence) {
  return static_cast<Precedence>(static_cast<int>(precedence) + 1);
}

/// Whether Python's `**` might give a complex number: a negative base, a fractional exponent.
bool mayBeComplex(const Binary& power) {
  std::optional<double> exponent = literalNumber(*power.right);
  return power.right->type == Type::Double && !literalNumber(*power.left) &&
         !(exponent && *exponent == std::floor(*exponent));
}

/// Whether it asks if a variable or a result is null. Python warns of `is` beside a literal.
bool isNullTest(const Binary& binary) {
  return (binary.right->type == Type::Null && llvm::isa<Name, Call>(binary.left)) ||
         (binary.left->type == Type::Null && llvm::isa<Name, Call>(binary.right));
}

/// Whether printing it might pass Python's limit on digits.
bool mayBeLongInteger(const Expr& expr) {
  return expr.type == Type::Integer && !llvm::isa<Literal>(expr);
}

/// Whether a check of the left operand for null would come before what the right one does.
bool needsCheckedJoin(const Binary& binary) {
  return binary.type == Type::String && binary.left->type != Type::String &&
         mayBeNull(*binary.left) && !llvm::isa<Literal, Name>(binary.right);
}

bool mayHaveNegativeExponent(const Binary& binary) {
  return binary.op == TokenKind::Caret && binary.type == Type::Integer &&
         !llvm::isa<Literal>(binary.right);
}

/// Whether a check of the exponent would come before that of the base.
bool needsCheckedPower(const Binary& binary) {
  return mayHaveNegativeExponent(binary) && mayBeNull(*binary.left);
}

llvm::StringRef pythonName(Builtin builtin) {
  switch (builtin) {
  case Builtin::Print: return "print";
  case Builtin::AbsInteger:
  case Builtin::AbsDouble: return "abs";
  case Builtin::Round: return "round";
  case Builtin::Random: return "random.random";
  }
  llvm_unreachable("every built-in is handled");
}

} // namespace

PythonTranslator::Code PythonTranslator::translate(const Expr& expr) {
  switch (expr.kind) {
  case Expr::Kind::Literal: return translateLiteral(cast<Literal>(expr));
  case Expr::Kind::Name: return {names_.of(*cast<Name>(expr).variable)};
  case Expr::Kind::Unary: return translateUnary(cast<Unary>(expr));
  case Expr::Kind::Binary: return translateChain(cast<Binary>(expr));
  case Expr::Kind::Call: return translateCall(cast<Call>(expr));
  }
  llvm_unreachable("every kind is handled");
}

PythonTranslator::Code PythonTranslator::translateLiteral(const Literal& literal) {
  switch (literal.token) {
  case TokenKind::True: return {"True"};
  case TokenKind::False: return {"False"};
  case TokenKind::Null: return {"None"};
  case TokenKind::StringLiteral:
    prelude_.printsUnicode |= !llvm::isASCII(literal.text);
    return {quote(literalBytes(literal.text))};
  default: break;
  }
  if (literal.token == TokenKind::DoubleLiteral || literal.text.size() <= longestIntegerLiteral)
    return {literal.text.str()};
  prelude_.printsIntegers = true;
  return call("int", Code{quote(literal.text)});
}

PythonTranslator::Code PythonTranslator::translateUnary(const Unary& unary) {
  bool isNot = unary.op == TokenKind::Not;
  Precedence precedence = isNot ? Precedence::Not : Precedence::Sign;
  Code operand = translate(*unary.operand);
  if (isNot)
    operand = notNull(std::move(operand), *unary.operand);
  operand = enclose(std::move(operand), *unary.operand, precedence);
  return {(isNot ? "not " : spelling(unary.op).str()) + operand.text, precedence,
          operand.depth + depthOfOperator};
}

PythonTranslator::Code PythonTranslator::translateChain(const Binary& last) {
  auto chain = leftChain(last);
  Code code = translate(*chain.front()->left);
  for (const Binary* link : chain)
    code = translateOperator(*link, std::move(code));
  return code;
}

PythonTranslator::Code PythonTranslator::translateOperator(const Binary& binary, Code left) {
  Code right = translate(*binary.right);
  llvm::StringRef symbol = symbolFor(binary);
  if (symbol.empty())
    return translateAsCall(binary, std::move(left), std::move(right));
  left = asOperand(std::move(left), *binary.left, binary);
  right = asOperand(std::move(right), *binary.right, binary);

  Precedence precedence = precedenceOf(binary.op);
  bool isPower = precedence == Precedence::Power;
  // Python would chain `a < b == c`.
  bool groupsToTheLeft = !isPower && precedence != Precedence::Comparison;
  left = enclose(std::move(left), *binary.left, groupsToTheLeft ? precedence : tighter(precedence));
  right =
      enclose(std::move(right), *binary.right, isPower ? Precedence::Sign : tighter(precedence));
  // All of `a and b and c` is one node to Python.
  bool extendsNode = isLogical(binary.op) && left.precedence == precedence;
  left.depth =
      std::max(left.depth + (extendsNode ? 0 : depthOfOperator), right.depth + depthOfOperator);
  left.precedence = precedence;
  left.text += " " + symbol.str() + " " + right.text;
  return left;
}

PythonTranslator::Code PythonTranslator::translateAsCall(const Binary& binary, Code left,
                                                         Code right) {
  if (needsCheckedJoin(binary)) {
    prelude_.checksJoins = true;
    prelude_.printsIntegers |= mayBeLongInteger(*binary.left);
    return call("checked_join", {left, right});
  }
  if (needsCheckedPower(binary)) {
    prelude_.checksPowers = true;
    return call("checked_power", {left, right});
  }
  prelude_.usesMath = true;
  // Converting an Integer base may fail, and `math.pow` does that before it looks at the exponent.
  if (binary.left->type == Type::Integer)
    right = notNull(std::move(right), *binary.right);
  return call("math.pow", {left, right});
}

llvm::StringRef PythonTranslator::symbolFor(const Binary& binary) {
  switch (binary.op) {
  case TokenKind::And: return "and";
  case TokenKind::Or: return "or";
  case TokenKind::Equal: return isNullTest(binary) ? "is" : "==";
  case TokenKind::NotEqual: return isNullTest(binary) ? "is not" : "!=";
  case TokenKind::Plus: return needsCheckedJoin(binary) ? "" : "+";
  case TokenKind::Slash: return binary.type == Type::Integer ? "//" : "/";
  case TokenKind::Caret: return mayBeComplex(binary) || needsCheckedPower(binary) ? "" : "**";
  default: return spelling(binary.op);
  }
}

PythonTranslator::Code PythonTranslator::asOperand(Code code, const Expr& operand,
                                                   const Binary& binary) {
  if (isLogical(binary.op))
    return notNull(std::move(code), operand);
  if (binary.type == Type::String && operand.type != Type::String) {
    prelude_.printsIntegers |= mayBeLongInteger(operand);
    return call("str", notNull(std::move(code), operand));
  }
  if (mayHaveNegativeExponent(binary) && &operand == binary.right) {
    prelude_.checksExponents = true;
    return call("non_negative", code);
  }
  return code;
}

PythonTranslator::Code PythonTranslator::notNull(Code code, const Expr& expr) {
  if (!mayBeNull(expr))
    return code;
  prelude_.checksNull = true;
  return call("not_null", code);
}

PythonTranslator::Code PythonTranslator::translateCall(const Call& source) {
  std::vector<Code> arguments;
  for (const Expr* argument : source.arguments)
    arguments.push_back(translate(*argument));
  if (source.function)
    return call(names_.of(*source.function), arguments);
  Builtin builtin = source.builtin->builtin;
  prelude_.usesRandom |= builtin == Builtin::Random;
  prelude_.printsIntegers |=
      builtin == Builtin::Print && !arguments.empty() && mayBeLongInteger(*source.arguments[0]);
  return call(pythonName(builtin), arguments);
}

PythonTranslator::Code PythonTranslator::enclose(Code code, const Expr& expr, Precedence loosest) {
  bool keepsParentheses = expr.isParenthesised && code.precedence != Precedence::Primary;
  if (code.precedence >= loosest && !keepsParentheses)
    return code;
  return {"(" + code.text + ")", Precedence::Primary, code.depth + depthOfBrackets};
}

PythonTranslator::Code PythonTranslator::call(llvm::StringRef function,
                                              llvm::ArrayRef<Code> arguments) {
  Code result{function.str() + "("};
  llvm::ListSeparator comma;
  for (const Code& argument : arguments) {
    result.text.append(llvm::StringRef(comma)).append(argument.text);
    result.depth = std::max(result.depth, argument.depth);
  }
  result.text += ')';
  result.depth += depthOfBrackets;
  return result;
}

} // namespace tutti::jypa

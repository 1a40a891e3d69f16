// Gives each expression its type.
#include "frontends/common/encoding.h"
#include "frontends/kideb/checker.h"
#include "frontends/kideb/hints.h"
#include "frontends/kideb/lexer.h"
#include "frontends/kideb/messages.h"

namespace tutti::kideb {

using llvm::cast;

Type Checker::check(Expr& expr, Use use) {
  expr.type = computeType(expr, use);
  addressUse().keepsMovedPointers |= use != Use::Followed && movesPointer(expr);
  return expr.type;
}

Type Checker::computeType(Expr& expr, Use use) {
  switch (expr.kind) {
  case Expr::Kind::Literal: return checkLiteral(cast<Literal>(expr));
  case Expr::Kind::Name: return checkName(cast<Name>(expr));
  case Expr::Kind::Unary: return checkUnary(cast<Unary>(expr));
  case Expr::Kind::Dereference: return checkDereference(cast<Dereference>(expr));
  case Expr::Kind::AddressOf: return checkAddressOf(cast<AddressOf>(expr), use);
  case Expr::Kind::Binary: return checkBinary(cast<Binary>(expr));
  case Expr::Kind::Call: return checkCall(cast<Call>(expr));
  case Expr::Kind::Index: {
    auto& index = cast<Index>(expr);
    check(*index.block);
    check(*index.index);
    expectType(*index.index, {Type::Int}, "an index");
    return follow(*index.block, "what is indexed");
  }
  case Expr::Kind::List: return checkList(cast<List>(expr));
  case Expr::Kind::Tam: return checkTam(cast<Tam>(expr));
  }
  llvm_unreachable("every kind is handled");
}

/// For a checked expression. Returns the error, if there is one.
Diagnostic* Checker::expectType(const Expr& expr, Type wanted, const llvm::Twine& what) {
  addressUse().hidesAddresses |= hidesAddress(expr.type, wanted);
  if (converts(expr.type, wanted))
    return nullptr;
  return &report(messages::wrongType, highlight(expr), what.str(), wanted.text(), expr.type.text())
              .help(hintForConversion(expr.type, wanted));
}

/// The type of what a checked expression points to.
Type Checker::follow(const Expr& pointer, const llvm::Twine& what, llvm::StringRef advice) {
  Type type = pointer.type;
  if (type.isAddress() || type.is(Type::Var) || type.isError())
    return type.inner();
  report(messages::wrongKindOfValue, highlight(pointer), what.str(), "a pointer or an array",
         type.text())
      .help(advice);
  return {};
}

Type Checker::checkLiteral(Literal& literal) {
  if (literal.token == TokenKind::Number) {
    if (llvm::to_integer(literal.text, literal.value, 10))
      return {Type::Int};
    report(messages::literalTooLarge, literal.range)
        .help("the largest is 9223372036854775807, and the smallest is written "
              "'-9223372036854775807 - 1'");
    return {};
  }
  if (literal.token != TokenKind::Quoted) {
    literal.value = literal.token == TokenKind::True;
    return {Type::Bool};
  }

  std::string bytes = literalBytes(literal.text);
  if (bytes.empty()) {
    report(messages::emptyCharacter, literal.range).help("the character with code 0 is '\\0'");
    return {Type::Char};
  }
  Character first = firstCharacter(bytes);
  literal.value = first.codePoint;
  if (first.size < bytes.size())
    report(messages::longCharacter, literal.range)
        .help(bytes.front() == '\\' ? R"(the escapes are \n \t \\ \' and \0)"
                                    : "text is an array, as in ['h', 'i']");
  return {Type::Char};
}

Type Checker::checkUnary(Unary& unary) {
  Type type{unary.op == TokenKind::Not ? Type::Bool : Type::Int};
  check(*unary.operand);
  return expectType(*unary.operand, type, "the operand of '" + spelling(unary.op) + "'") ? Type()
                                                                                         : type;
}

Type Checker::checkDereference(Dereference& dereference) {
  check(*dereference.pointer, Use::Followed);
  std::string op = sources_.text({dereference.anchor, dereference.anchor + 1}).str();
  std::string advice = "'p" + op + " = e' stores through a pointer; write out 'x = x " + op + " e'";
  return follow(*dereference.pointer, "the operand of '" + op + "'",
                dereference.isSuffix                                   ? llvm::StringRef(advice)
                : op == "*" && dereference.pointer->type.is(Type::Int) ? hintForName("pow")
                                                                       : "");
}

Type Checker::checkAddressOf(AddressOf& address, Use use) {
  Type type = check(*address.operand);
  if (type.isError())
    return {};
  auto* name = llvm::dyn_cast<Name>(address.operand);
  if (!name) {
    report(messages::notAVariable, address.range)
        .help(llvm::isa<Index>(address.operand) ? "the address of 'a[i]' is 'a + i'" : "");
    return {};
  }
  // The library keeps no pointer, so `read_int(&n)` is only an assignment to `n`.
  if (use == Use::LentToLibrary)
    noteAssignment(*name->variable);
  else
    name->variable->isAddressTaken = true;
  return type.pointer();
}

Type Checker::checkBinary(Binary& last) {
  auto chain = leftChain(last);
  check(*chain.front()->left);
  Guards guards(guardFacts_);
  for (Binary* link : chain) {
    check(*link->right);
    link->type = checkOperator(*link);
    if (precedenceOf(link->op) != Precedence::Logic)
      continue;
    guards.addTestsOf(*link);
    if (const Expr* guarded = guards.findGuarded(*link->right))
      report(messages::unguardedOperand, highlight(*guarded), spelling(link->op),
             llvm::isa<Binary>(guarded) ? "division"
             : llvm::isa<Call>(guarded) ? "call"
                                        : "access")
          .help("test the left side in an 'if' of its own");
  }
  return last.type;
}

Type Checker::checkOperator(const Binary& binary) {
  Type left = binary.left->type;
  Type right = binary.right->type;
  if (left.isError() || right.isError())
    return {};
  auto bothAre = [&](Type::Base base) { return converts(left, {base}) && converts(right, {base}); };
  Precedence level = precedenceOf(binary.op);
  if (level > Precedence::Comparison) {
    if (bothAre(Type::Int))
      return {Type::Int};
    if (level == Precedence::Sum && left.isAddress() && converts(right, {Type::Int}))
      return left.inner().pointer();
  } else if (isEquality(binary.op) ? converts(left, right) || converts(right, left)
                                   : bothAre(level == Precedence::Logic ? Type::Bool : Type::Int)) {
    return {Type::Bool};
  }
  report(messages::badOperands, highlight(binary), spelling(binary.op), left.text(), right.text())
      .help(hintForOperands(binary.op, left, right));
  return {};
}

/// The first element that is no `var` decides the type.
Type Checker::checkList(List& list) {
  Type element{Type::Var};
  for (Expr* item : list.elements) {
    Type type = check(*item);
    if (!element.is(Type::Var)) {
      if (expectType(*item, element, "this element, like those before it,"))
        element = {};
    } else if (type.isAddress()) {
      report(messages::wrongKindOfValue, highlight(*item), "an element of an array",
             "an 'int', a 'bool' or a 'char'", type.text())
          .help("a block from 'alloc' can hold pointers");
      element = {};
    } else {
      element = type;
    }
  }
  return element.isError() || list.elements.empty() ? Type() : Type{element.base, true};
}

} // namespace tutti::kideb

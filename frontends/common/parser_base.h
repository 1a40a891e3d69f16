// The base of every parser: makes nodes, bounds nesting, and parses what all grammars have.
#pragma once

#include "frontends/common/error_recovery.h"
#include "frontends/common/program_base.h"
#include "ir/core/focus.h"

#include <functional>

namespace tutti {

template <typename Kind>
class ParserBase : protected TokenCursor<Kind> {
protected:
  ParserBase(ProgramBase& program, const SourceFile& file, llvm::ArrayRef<Token<Kind>> tokens,
             Diagnostics& diagnostics)
      : TokenCursor<Kind>(file, tokens), diagnostics_(diagnostics), arena_(program.arena),
        recovery_(*this, diagnostics, program.skippedNames), statementNesting_(diagnostics),
        expressionNesting_(diagnostics) {}

  Diagnostic& reportExpected(llvm::StringRef what) { return recovery_.reportExpected(what); }

  [[noreturn]] void failExpecting(llvm::StringRef what) {
    reportExpected(what);
    throw SyntaxError{};
  }

  const Token<Kind>& expect(Kind kind) {
    if (!this->at(kind))
      failExpecting(describe(kind));
    return this->take();
  }

  /// Takes the token that closes `opener`. If it is missing, reports that and throws.
  void expectClosing(Kind kind, const Token<Kind>& opener) {
    if (this->accept(kind))
      return;
    reportExpected(describe(kind)).note(opener.range, "to match this " + describe(opener.kind));
    throw SyntaxError{};
  }

  /// Takes the token that ends a statement. If it is missing and `nextCanFollow`, reports that and
  /// carries on as if it were there.
  void expectTerminator(Kind kind, bool nextCanFollow) {
    if (!this->accept(kind))
      recovery_.insertTerminator(kind, nextCanFollow);
  }

  /// Makes a node that reaches from `start` through the last token taken.
  template <typename SomeNode>
  SomeNode* make(SourceRange start) {
    return arena_.make<SomeNode>(this->rangeFrom(start));
  }

  /// Makes a literal of the current token, and takes it.
  template <typename Literal>
  Literal* parseLiteral() {
    const Token<Kind>& token = this->take();
    auto* literal = make<Literal>(token.range);
    literal->token = token.kind;
    literal->text = this->textOf(token);
    return literal;
  }

  template <typename Binary, typename Expr>
  Binary* makeBinary(Expr* left, const Token<Kind>& op, Expr* right) {
    auto* binary = make<Binary>(left->range);
    binary->anchor = op.range.begin;
    binary->op = op.kind;
    binary->left = left;
    binary->right = right;
    return binary;
  }

  Identifier expectName() {
    const Token<Kind>& token = this->peek();
    if (infoOf(token.kind).category == TokenInfo::Keyword && !token.startsLine) {
      reportExpected("a name").help("'" + this->textOf(token) + "' is a reserved word");
      throw SyntaxError{};
    }
    return this->wordOf(expect(Kind::Name));
  }

  /// enclosed = open contents close
  template <typename ParseContents>
  auto parseEnclosed(Kind open, Kind close, ParseContents parseContents) {
    const Token<Kind>& opener = expect(open);
    Nesting::Level level(expressionNesting_, opener.range);
    auto contents = parseContents();
    expectClosing(close, opener);
    return contents;
  }

  enum class TrailingComma : uint8_t { Refused, Allowed };

  /// list = open [ item { "," item } ] close
  template <typename ParseItem>
  auto parseList(Kind open, Kind close, ParseItem parseItem,
                 TrailingComma trailing = TrailingComma::Refused) {
    return parseEnclosed(open, close, [&] {
      llvm::SmallVector<decltype(parseItem()), 4> items;
      if (!this->at(close)) {
        do
          items.push_back(parseItem());
        while (this->accept(Kind::Comma) &&
               !(trailing == TrailingComma::Allowed && this->at(close)));
      }
      return arena_.copy(items);
    });
  }

  /// operators = operand { OPERATOR operand }, by precedence climbing, for the operators that bind
  /// at least as tightly as `loosest`. The language defines `precedenceOf(Kind)`, an enumeration
  /// from loose to tight that starts with `None`, and `groupsToTheRight(Precedence)`.
  /// `parseOperand` is told `loosest`, for prefix operators that bind loosely. `combine` is given
  /// the left operand, the operator's token and the right operand.
  template <typename Precedence, typename ParseOperand, typename Combine>
  auto parseOperators(Precedence loosest, ParseOperand parseOperand, Combine combine)
      -> decltype(parseOperand(loosest)) {
    auto left = parseOperand(loosest);
    while (precedenceOf(this->peek().kind) >= loosest) {
      const Token<Kind>& op = this->take();
      Precedence precedence = precedenceOf(op.kind);
      std::optional<Nesting::Level> level;
      if (groupsToTheRight(precedence))
        level.emplace(expressionNesting_, op.range);
      else
        precedence = static_cast<Precedence>(static_cast<int>(precedence) + 1);
      left = combine(left, op, parseOperators(precedence, parseOperand, combine));
    }
    return left;
  }

  Diagnostics& diagnostics_;
  Arena& arena_;
  ErrorRecovery<Kind> recovery_;
  Nesting statementNesting_;
  Nesting expressionNesting_;

private:
  ir::FocusOn<std::function<ir::Location()>> focus_{
      [this] { return this->file_.locate(this->peek().range.begin); }};
};

} // namespace tutti

// Recognises common mistakes, mostly habits from other languages, so that each gets one message
// that says what to write.
#include "frontends/common/spelling_suggester.h"
#include "frontends/kideb/hints.h"
#include "frontends/kideb/messages.h"
#include "frontends/kideb/parser.h"

namespace tutti::kideb {

void Parser::rejectTypeAfterName() {
  if (!at(TokenKind::Name) || !at(Colon, 1) || !atTypeKeyword(2))
    return;
  diagnostics_.report(messages::typeAfterName, peek().range.through(peek(2).range)).replacement =
      (textOf(peek(2)) + " " + textOf(peek())).str();
  throw SyntaxError{};
}

/// Called inside the parentheses, for C's three clauses and Java's `int x : a`.
void Parser::rejectForeignFor(const Token& keyword) {
  size_t ahead = 0;
  while (!atAnyOf({Semicolon, Colon, LeftBrace, RightBrace, RightParen, EndOfFile}, ahead))
    ++ahead;
  if (at(Colon, ahead) || (atType() && atWord("in", 2)))
    diagnostics_.report(messages::foreignForEach, peek().range)
        .help("its variable takes the type of the elements");
  else if (at(Semicolon, ahead) || atType())
    diagnostics_.report(messages::forWithClauses, keyword.range)
        .help("count with a 'while' loop, or visit elements with 'for (x in a)'");
  else
    return;
  throw SyntaxError{};
}

/// A keyword of another language, or a misspelt one, is a valid name, so what follows must rule
/// that out.
void Parser::rejectForeignKeyword() {
  if (!at(TokenKind::Name) || peek(1).startsLine || atWord("for"))
    return;
  size_t ahead = 1;
  if (at(LeftParen, 1))
    while (!atAnyOf({LeftBrace, Semicolon, EndOfFile}, ahead))
      ++ahead;
  if (!at(LeftBrace, ahead) && !atTypeKeyword(1) &&
      !atAnyOf({TokenKind::Name, Func, Number, Quoted}, 1))
    return;
  llvm::StringRef hint = hintForKeyword(textOf(peek()));
  llvm::StringRef meant = closestOf(textOf(peek()), {"if", "else", "while", "for", "func", "return",
                                                     "import", "int", "bool", "char", "auto"});
  if (hint.empty() && meant.empty())
    return;
  diagnostics_.report(messages::foreignKeyword, peek().range, textOf(peek()))
      .helpOrSuggest(hint, meant);
  if (atWord("do") && at(LeftBrace, 1)) {
    // Its `while` is skipped with it, as it starts no loop.
    take();
    parseBlock();
    accept(TokenKind::While);
  }
  throw SyntaxError{};
}

/// After an operand, reports what is an operator only in other languages.
void Parser::rejectForeignOperator() {
  SourceRange range = peek().range;
  if (at(TokenKind::Name) && peek().startsLine)
    return;
  if (!atAnyOf({Ampersand, TokenKind::Name})) {
    // `a**p` multiplies by what `p` points to.
    bool startsOne =
        atAnyOf({Plus, Minus, Slash, Caret, Less, Greater}) || (at(Star) && at(Number, 2));
    // `a--b` subtracts a negation.
    bool subtracts = at(Minus, 1) && !atAnyOf({Semicolon, RightParen, RightBracket}, 2);
    if (!startsOne || subtracts || peek(1).range.begin != range.end)
      return;
    range = range.through(peek(1).range);
  }
  llvm::StringRef text = file_.text(range);
  llvm::StringRef hint = hintForOperator(text);
  if (hint.empty())
    return;
  diagnostics_.report(messages::foreignOperator, range, text).help(hint);
  throw SyntaxError{};
}

/// `not` and `new` are valid names, so what follows must rule that out.
void Parser::rejectForeignPrefix() {
  if (peek(1).startsLine)
    return;
  if (atWord("not") && atAnyOf({TokenKind::Name, True, False}, 1))
    diagnostics_.report(messages::foreignOperator, peek().range, "not").help(hintForName("not"));
  else if (atWord("new") && atTypeKeyword(1))
    diagnostics_.report(messages::foreignKeyword, peek().range, "new")
        .help("the declaration 'int[n] a;' makes an array, and " + hintForName("new"));
  else
    return;
  take();
  throw SyntaxError{};
}

/// Called where an expression should start, and none does.
void Parser::rejectOperand() {
  bool isCast = at(LeftParen, 1) || (previous().kind == LeftParen && at(RightParen, 1));
  if (atTypeKeyword() && isCast && !recovery_.wouldCascade())
    diagnostics_.report(messages::cast, peek().range)
        .help(hintForConversion({Type::Char}, {Type::Int}));
  else if (atTypeKeyword() && !peek().startsLine)
    reportExpected("an expression").help("a variable's type is written only where it is declared");
  else if (at(LeftBrace) && previous().kind == TokenKind::Assign)
    reportExpected("an expression").help("an array literal stands in square brackets");
  else
    reportExpected("an expression");
  throw SyntaxError{};
}

} // namespace tutti::kideb

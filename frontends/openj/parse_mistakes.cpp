// Recognises common mistakes, mostly habits from other languages, so that each gets one message
// that says what to write.
#include "frontends/common/spelling_suggester.h"
#include "frontends/openj/hints.h"
#include "frontends/openj/messages.h"
#include "frontends/openj/parser.h"

namespace tutti::openj {

/// Such as `function f(a) {`, `int main() {` or `main() {`.
bool Parser::atForeignDefinition() const {
  size_t ahead = at(TokenKind::Name, 1) ? 2 : 1;
  if (!at(TokenKind::Name) || !at(LeftParen, ahead++))
    return false;
  while (atAnyOf({TokenKind::Name, Comma}, ahead))
    ++ahead;
  return at(RightParen, ahead) && at(LeftBrace, ahead + 1);
}

/// Gives one error for all that stands between two functions.
void Parser::skipToDefinition() {
  if (!recovery_.wouldCascade()) {
    llvm::StringRef hint = at(TokenKind::Name, 1) ? hintForKeyword(textOf(peek())) : "";
    if (atWord("main") && at(LeftParen, 1) && at(RightParen, 2))
      hint = "remove this call; the program starts in 'main' by itself";
    if (unopenedBraces_ > 0)
      hint = "the file has a '}' too many, which may have ended a function early";
    diagnostics_.report(messages::outsideFunction, peek().range)
        .help(hint.empty() ? "move this into 'def main() { ... }', where the program starts"
                           : hint);
  }
  // Whatever is skipped may have been meant as the body of `main`.
  recovery_.recordSkippedName("main");
  for (std::ptrdiff_t depth = 0; !atEnd() && !(at(Def) && depth <= 0); recovery_.skipToken())
    depth += at(LeftBrace) - at(RightBrace);
}

/// Either only the '{' is missing, or the body is one statement without braces, as in C.
void Parser::parseBodyWithoutBrace(Statements& into) {
  if (at(LeftParen) && previous().kind == Else) {
    reportExpected("'{'").help("a further condition is written 'elseif (...)'");
    throw SyntaxError{};
  }
  reportExpected("'{'").help("a body stands between '{' and '}', even if it is one statement");
  // Ruby's way to open a body.
  bool endsWithWord = (atWord("then") || atWord("do")) && accept(TokenKind::Name);
  Nesting::Level level(statementNesting_, peek().range);
  bool hasClosingBrace = unopenedBraces_ > 0;
  unopenedBraces_ -= hasClosingBrace;
  while (!atAnyOf({RightBrace, EndOfFile})) {
    if (endsWithWord && atWord("end")) {
      take();
      break;
    }
    parseStatementInto(into);
    if (!hasClosingBrace && !endsWithWord) {
      accept(Semicolon);
      return;
    }
  }
  if (hasClosingBrace)
    accept(RightBrace);
}

void Parser::rejectStrayElse() {
  if (!recovery_.wouldCascade())
    diagnostics_.report(messages::strayElse, peek().range, textOf(peek()))
        .help("it must directly follow the '}' of an 'if' or an 'elseif'");
  throw SyntaxError{};
}

/// A clause may hold commas, so they stand for semicolons only in a header that has none.
void Parser::rejectCommasBetweenClauses() {
  const Token* comma = nullptr;
  int depth = 0;
  for (size_t ahead = 0; depth >= 0; ++ahead) {
    if (atAnyOf({Semicolon, For, EndOfFile}, ahead))
      return;
    if (!comma && depth == 0 && at(Comma, ahead))
      comma = &peek(ahead);
    depth += at(LeftParen, ahead) - at(RightParen, ahead);
  }
  if (!comma)
    return;
  diagnostics_.report(messages::expected, comma->range, "';'", "','").replacement = ";";
  throw SyntaxError{};
}

/// Finds the comma of Python's `print(a, b)`. Null if there is none on this line.
const Token* Parser::commaInParenthesesAhead() const {
  int depth = at(LeftParen);
  for (size_t ahead = 1; depth > 0 && !peek(ahead).startsLine && !at(EndOfFile, ahead); ++ahead) {
    if (depth == 1 && at(Comma, ahead))
      return &peek(ahead);
    depth += atAnyOf({LeftParen, LeftBracket, LeftBrace}, ahead) -
             atAnyOf({RightParen, RightBracket, RightBrace}, ahead);
  }
  return nullptr;
}

void Parser::rejectSeveralPrinted(const Token& comma) {
  diagnostics_.report(messages::severalPrinted, comma.range)
      .help("'+' joins the parts of a line: print \"n = \" + n");
  throw SyntaxError{};
}

/// `start` is the position of its first token.
void Parser::rejectUnusedValue(const Expr& expr, size_t start) {
  if (!recovery_.wouldCascade())
    diagnostics_.report(messages::unusedValue, highlight(expr)).help(adviceForUnused(expr, start));
  throw SyntaxError{};
}

/// As nothing separates statements, the value may have been meant as part of the one before.
std::string Parser::adviceForUnused(const Expr& expr, size_t start) const {
  if (const auto* binary = llvm::dyn_cast<Binary>(&expr); binary && binary->op == Equal)
    return "'==' compares; '=' assigns";
  const Token& first = tokensSince(start).front();
  // A function's header precedes every statement, so this is not empty.
  llvm::ArrayRef<Token> before = tokensSince(0).take_front(start).take_back(2);
  if (!first.startsLine &&
      !llvm::is_contained({LeftBrace, RightBrace, LeftParen, Semicolon}, before.back().kind)) {
    llvm::StringRef word = textOf(before.front());
    if (before.back().kind == RightParen && (word == "int" || word == "float"))
      return ("there are no casts; write '" + word + "(x)'").str();
    if (textOf(before.back()) == "f" && first.kind == StringLiteral)
      return "there are no formatted strings; join the parts with '+': \"n = \" + n";
    return "an operator may be missing before it; '+' joins text";
  }
  if (llvm::isa<openj::Name>(expr) && atOperandOnSameLine())
    return ("a call has its arguments in parentheses: " + textOf(first) + "(...)").str();
  return "assign it, print it or return it";
}

/// Reports the word and throws, if it is a keyword of another language or a misspelt one of ours.
void Parser::rejectForeignKeyword(const Token& word) {
  llvm::StringRef hint = hintForKeyword(textOf(word));
  llvm::StringRef meant = closestOf(
      textOf(word), {"def", "print", "return", "break", "if", "elseif", "else", "while", "for"});
  if (hint.empty() && meant.empty())
    return;
  diagnostics_.report(messages::foreignKeyword, word.range, textOf(word))
      .helpOrSuggest(hint, meant);
  if (textOf(word) == "do" && at(LeftBrace)) {
    // Its `while` is skipped with it, as it starts no loop.
    std::ignore = parseBody();
    accept(While);
  }
  throw SyntaxError{};
}

/// So that its '}' is not taken for the end of a body.
void Parser::skipRestOfHash() {
  for (int depth = 1; depth > 0 && !atEnd() && !at(Def); recovery_.skipToken())
    depth += at(LeftBrace) - at(RightBrace);
}

} // namespace tutti::openj

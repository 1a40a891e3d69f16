// Recognises common mistakes, mostly habits from other languages, so that each gets one message
// that says what to write.
#include "frontends/common/spelling_suggester.h"
#include "frontends/jypa/hints.h"
#include "frontends/jypa/messages.h"
#include "frontends/jypa/parser.h"

namespace tutti::jypa {

/// `Integer f(…) {`, `void f(…) {`, `def f(…) {` and the like.
bool Parser::atForeignFunction() const {
  return (atTypeKeyword() || at(TokenKind::Name)) && at(TokenKind::Name, 1) &&
         !peek(1).startsLine && at(LeftParen, 2) && (atWord("def") || atHeaderOfBlock(2));
}

void Parser::rejectTypeAfterName() {
  if (!at(TokenKind::Name) || !at(Colon, 1) || peek(2).startsLine)
    return;
  if (Type type = intendedType(textOf(peek(2))); type != Type::Unknown) {
    diagnostics_.report(messages::typeAfterName, peek().range.through(peek(2).range)).replacement =
        (spelling(type) + " " + textOf(peek())).str();
    throw SyntaxError{};
  }
}

/// Whether a header in parentheses starts there, and a block follows it.
bool Parser::atHeaderOfBlock(size_t ahead) const {
  if (!at(LeftParen, ahead))
    return false;
  while (!atAnyOf({LeftBrace, RightBrace, Semicolon, EndOfFile}, ahead))
    ++ahead;
  return at(LeftBrace, ahead) && at(RightParen, ahead - 1);
}

/// Reports a keyword of another language. Skips it if it only decorates a declaration, and throws
/// if it starts a statement of its own.
void Parser::rejectForeignKeyword() {
  // Each of these words is also a valid name, so what follows must rule that out.
  while (at(TokenKind::Name) && !atAssignmentOperator(1)) {
    llvm::StringRef word = textOf(peek());
    llvm::StringRef hint = hintForKeyword(word);
    if (hint.empty() || (at(LeftParen, 1) && !atHeaderOfBlock(1)))
      return;
    // In `public class`, the second word is the mistake that matters.
    llvm::StringRef next = at(TokenKind::Name, 1) ? textOf(peek(1)) : "";
    if (isModifier(word) && !isModifier(next) && !hintForKeyword(next).empty()) {
      take();
      continue;
    }
    if (!recovery_.wouldCascade())
      diagnostics_.report(messages::foreignKeyword, peek().range, word).help(hint);
    if (word == "do" && at(LeftBrace, 1)) {
      // Its `while` is skipped with it, as it starts no loop.
      take();
      parseBlock();
      accept(While);
    }
    if (!isModifier(word))
      throw SyntaxError{};
    take();
    if (at(TokenKind::Name) && !hintForKeyword(textOf(peek())).empty())
      recovery_.suppressCascade();
  }
}

void Parser::rejectMisspeltKeyword() {
  if (!at(TokenKind::Name) || !(atTypeKeyword(1) || atHeaderOfBlock(1)))
    return;
  llvm::StringRef meant = closestOf(textOf(peek()), {"if", "elseif", "while", "for", "return"});
  if (meant.empty())
    return;
  diagnostics_.report(messages::foreignKeyword, peek().range, textOf(peek())).suggest(meant);
  throw SyntaxError{};
}

/// Python's `a // b;` leaves an expression that nothing ends, and a comment that ends in ';'.
void Parser::rejectFloorDivision() {
  if (atAnyOf({Semicolon, RightParen, Comma}) || recovery_.wouldCascade())
    return;
  SourceRange gap{previous().range.end, peek().range.begin};
  llvm::StringRef line = file_.text(gap).split('\n').first;
  size_t slashes = line.find("//");
  if (slashes == llvm::StringRef::npos ||
      !(line.rtrim().ends_with(";") || line.rtrim().ends_with("{")))
    return;
  SourceOffset begin = gap.begin + slashes;
  diagnostics_.report(messages::floorDivision, SourceRange{begin, begin + 2})
      .help("'/' on two Integers rounds down");
  // The comment may have swallowed a brace.
  recovery_.abandonOrMute();
}

void Parser::rejectCast(const Token& type, SourceRange range) {
  Type target = intendedType(textOf(type));
  diagnostics_.report(messages::cast, range)
      .help(hintForConversion(target == Type::Double ? Type::Integer : Type::Double, target));
  throw SyntaxError{};
}

void Parser::rejectOperatorWord() {
  llvm::StringRef word = textOf(peek());
  diagnostics_.report(messages::foreignOperator, peek().range, word).help(hintForOperator(word));
  throw SyntaxError{};
}

} // namespace tutti::jypa

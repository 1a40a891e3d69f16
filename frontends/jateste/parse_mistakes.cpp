// Recognises common mistakes, mostly habits from C, Java and Python, so that each gets one message
// that says what to write. Words such as `do` and `long` are valid names, so every rule here looks
// for a sequence of tokens that no correct program has.
#include "frontends/common/lexer_base.h"
#include "frontends/common/spelling_suggester.h"
#include "frontends/jateste/hints.h"
#include "frontends/jateste/messages.h"
#include "frontends/jateste/parser.h"

namespace tutti::jateste {

/// Whether a name, a keyword or a literal stands there, and does not start a line.
bool Parser::atWordOrLiteral(size_t ahead) const {
  const Token& token = peek(ahead);
  return !token.startsLine &&
         (infoOf(token.kind).category == TokenInfo::Keyword ||
          atAnyOf({TokenKind::Name, IntLiteral, DoubleLiteral, CharLiteral, StringLiteral}, ahead));
}

/// How far ahead the parentheses that open `ahead` tokens from here end, if they do.
std::optional<size_t> Parser::skipParentheses(size_t ahead) const {
  if (!at(LeftParen, ahead))
    return std::nullopt;
  for (size_t open = 1; open != 0;) {
    if (atAnyOf({LeftBrace, RightBrace, EndOfFile}, ++ahead))
      return std::nullopt;
    open += at(LeftParen, ahead);
    open -= at(RightParen, ahead);
  }
  return ahead + 1;
}

/// Reports and skips words such as `const` before a declaration. Returns whether there were any.
bool Parser::skipModifiers() {
  auto atModifier = [this] {
    // In `long n`, the word stands for the type.
    bool precedesType =
        atWordOrLiteral(1) && (atTypeKeyword(1) || (at(TokenKind::Name, 1) && atWordOrLiteral(2)));
    return at(TokenKind::Name) && precedesType &&
           (atWord("private") || !hintForModifier(textOf(peek())).empty());
  };
  if (!atModifier())
    return false;
  llvm::StringRef word = textOf(peek());
  if (word == "private")
    diagnostics_.report(messages::misplacedPrivate, peek().range).help("leave it out");
  else
    diagnostics_.report(messages::foreignKeyword, peek().range, word).help(hintForModifier(word));
  while (atModifier())
    recovery_.skipToken();
  return true;
}

/// Throws if the statement starts with a keyword of another language, or a misspelt one of ours.
void Parser::rejectForeignStatement() {
  if (!at(TokenKind::Name))
    return;
  if (atWord("print") && atWordOrLiteral(1)) {
    take();
    reportExpected("'('").help("arguments stand in parentheses: print(x);");
    throw SyntaxError{};
  }
  std::optional<size_t> body = skipParentheses(1);
  bool hasHeader = body && (atAnyOf({LeftBrace, Colon}, *body) || atWordOrLiteral(*body));
  bool hasBody = atAnyOf({LeftBrace, Colon}, 1);
  bool hasEmptyBrackets = at(LeftBracket, 1) && at(RightBracket, 2);
  if (!hasHeader && !hasBody && !hasEmptyBrackets && !atWordOrLiteral(1))
    return;

  SourceRange range = peek().range;
  llvm::StringRef word = textOf(peek());
  llvm::StringRef meant = hasHeader ? closestOf(word, {"if", "while", "for"})
                                    : closestOf(word, {"else", "return", "struct", "using"});
  if (llvm::StringRef hint = hintForDefinition(word); !hint.empty()) {
    diagnostics_.report(messages::foreignKeyword, range, word).help(hint);
    recovery_.markStructureUnreliable();
  } else if (hint = hintForStatement(word); !hint.empty()) {
    diagnostics_.report(messages::foreignKeyword, range, word).help(hint);
  } else if (!meant.empty()) {
    diagnostics_.report(messages::foreignKeyword, range, word).suggest(meant);
  } else if (hasHeader && at(LeftBrace, *body) && file_.locate(range.begin).column == 1) {
    diagnostics_.report(messages::missingKeyword, range, "function", "func")
        .help(hintForDefinition("def"));
  } else {
    return;
  }
  // The semicolons in a header do not end the statement.
  for (size_t count = hasHeader ? *body : 1; count != 0; --count)
    recovery_.skipToken();
  throw SyntaxError{};
}

/// The lexer has reported the directive. The name that a `#define` gives needs no more errors.
bool Parser::skipUnknownDirective() {
  llvm::StringRef text = textOf(peek());
  if (!at(Invalid) || !text.starts_with("#"))
    return false;
  if (text.consume_front("#define"))
    recovery_.recordSkippedName(text.ltrim().take_while(isNameCharacter));
  take();
  return true;
}

/// `before` holds the statements that precede it in its block.
void Parser::rejectStrayElse(llvm::ArrayRef<Stmt*> before) {
  const Stmt* semicolon = nullptr;
  if (before.size() >= 2)
    if (const auto* last = llvm::dyn_cast<jateste::If>(before.end()[-2]); last && !last->otherwise)
      semicolon = llvm::isa<Empty>(before.back()) ? before.back() : last->arms.back().body;
  if (llvm::isa_and_present<Empty>(semicolon)) {
    diagnostics_.report(messages::earlySemicolon, semicolon->range, "'if'")
        .note(peek().range, "so this 'else' has no 'if'");
  } else if (!recovery_.wouldCascade()) {
    abandonIfBracesUnbalanced();
    diagnostics_.report(messages::strayElse, peek().range, "else")
        .help("an 'if' governs one statement; put several in braces");
  }
  take();
  parseBody();
  recovery_.suppressCascade();
}

/// Called where the body of an `if`, an `else` or a loop should start.
void Parser::rejectLeftoversOfHeader() {
  if (at(Colon)) {
    reportExpected("'{'").help("braces mark a block; a colon and indentation do not");
    recovery_.markStructureUnreliable();
    take();
  } else if (at(RightParen)) {
    if (!recovery_.wouldCascade())
      diagnostics_.report(messages::strayCloser, peek().range, ")");
    take();
  } else if (atAnyOf({And, Or})) {
    reportExpected("a statement").help("put the whole condition in parentheses");
    throw SyntaxError{};
  } else if (std::optional<size_t> body = skipParentheses(0); body && at(LeftBrace, *body)) {
    reportExpected("'{'").help("a further condition is written 'else if (...)'");
    throw SyntaxError{};
  }
}

/// Whether the ';' here parts a function's header from its body. A declaration followed by a block
/// is correct, so the block must show that it is a body: it returns, or has a test.
bool Parser::atSemicolonBeforeBody() const {
  if (!at(Semicolon) || !at(LeftBrace, 1))
    return false;
  size_t ahead = 2;
  for (size_t open = 1; open != 0 && !at(EndOfFile, ahead); ++ahead) {
    if (at(TokenKind::Return, ahead))
      return true;
    open += at(LeftBrace, ahead);
    open -= at(RightBrace, ahead);
  }
  return atTest(ahead);
}

void Parser::skipEarlySemicolon() {
  diagnostics_.report(messages::earlySemicolon, take().range, "function");
}

/// Reports and skips the likes of `test`, `with tests` and `with test name` before a brace.
bool Parser::skipMisspeltTestHeader() {
  size_t count = 0;
  while (count < 3 && atAnyOf({TokenKind::Name, StringLiteral}, count))
    ++count;
  bool startsRight = llvm::any_of(std::array{"with", "test"}, [this](llvm::StringRef word) {
    return textOf(peek()).starts_with_insensitive(word);
  });
  if (!startsRight || !at(LeftBrace, count) || (atTest() && count == 2))
    return false;
  diagnostics_
      .report(messages::missingKeyword, peek().range.through(peek(count - 1).range), "test",
              "with test {")
      .replacement = "with test";
  for (; count != 0; --count)
    take();
  return true;
}

/// Called after each operand.
void Parser::rejectForeignOperator(const Expr& operand) {
  const Token& next = peek();
  llvm::StringRef text = textOf(next);
  bool isBitwiseAnd = at(Ampersand) && !next.startsLine;
  if (at(ForeignOperator) || isBitwiseAnd || atWord("and") || atWord("or")) {
    const auto* name = llvm::dyn_cast<jateste::Name>(&operand);
    bool isStream = name && (name->name.text == "cout" || name->name.text == "cin");
    diagnostics_
        .report(messages::foreignOperator, next.range,
                isBitwiseAnd ? "binary operator" : "operator", text)
        .help(isStream ? hintForName(name->name.text) : hintForOperator(text));
    throw SyntaxError{};
  }
  if (atWordOrLiteral(0) && !atStatementKeyword() &&
      (at(StringLiteral) || previous().kind == StringLiteral)) {
    reportExpected("an operator").help("'+' joins text, and \\\" is a quote inside it");
    throw SyntaxError{};
  }
}

/// Called where an expression should start, and none does.
void Parser::rejectOperand() {
  llvm::StringRef text = textOf(peek());
  bool isPrefix = (at(Plus) && atWordOrLiteral(1)) || atWord("not") || text == "~";
  if (isPrefix && !recovery_.wouldCascade()) {
    diagnostics_.report(messages::foreignOperator, peek().range, "prefix operator", text)
        .help(hintForOperator(text));
    throw SyntaxError{};
  }
  llvm::StringRef hint;
  if (at(LeftBracket))
    hint = "a list stands in braces: 'int[] a = { 1, 2 };'";
  else if (atTypeKeyword() && at(LeftParen, 1))
    hint = "a cast is written '(int)x'";
  else if (atTypeKeyword() && previous().kind == Less)
    hint = hintForName("List");
  else if (atTypeKeyword() && !at(TokenKind::Struct) && at(TokenKind::Name, 1) &&
           !peek().startsLine)
    hint = "a variable's type is written only where it is declared";
  reportExpected("an expression").help(hint);
  throw SyntaxError{};
}

} // namespace tutti::jateste

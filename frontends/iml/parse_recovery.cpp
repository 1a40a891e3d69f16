// Recovers from errors in declarations and commands. block_recovery.h deals with the ends of
// blocks.
#include "frontends/iml/lexer.h"
#include "frontends/iml/messages.h"
#include "frontends/iml/parser.h"

namespace tutti::iml {

/// After an error, skips until `canResume` and returns false.
bool Parser::parseOrSkip(Action parse, llvm::function_ref<bool()> canResume) {
  recovery_.abandonIfTooManyErrors();
  size_t start = position();
  try {
    parse();
    return true;
  } catch (const SyntaxError&) {
    while (!atEnd() && !canResume()) {
      // A block of an unknown kind opens, and there is no telling where it ends.
      if (atAnyOf({Then, Do}) || textOf(peek()) == "{")
        recovery_.abandonOrMute();
      take();
    }
  }
  for (const Token& token : tokensSince(start))
    if (token.kind == Name)
      recovery_.recordSkippedName(canonicalName(textOf(token)));
  recovery_.suppressCascade();
  return false;
}

/// Passes over what the lexer has rejected between declarations, such as a foreign comment.
void Parser::skipInvalid() {
  for (; at(Invalid); recovery_.suppressCascade())
    if (textOf(take()) == "{")
      recovery_.abandonOrMute();
}

void Parser::expectSeparator(bool nextCanFollow) {
  if (at(Comma) && !recovery_.wouldCascade()) {
    reportExpected("';'").replacement = ";";
    throw SyntaxError{};
  }
  if (!nextCanFollow && previous().kind == Name && atAnyOf({Name, Number})) {
    reportExpected("an operator or ';'")
        .help("a call has its arguments in parentheses: '" + textOf(previous()) + "(…)'");
    throw SyntaxError{};
  }
  expectTerminator(Semicolon, nextCanFollow);
}

/// Takes `do` or `then`. If it is missing, or the other one, reports that and carries on.
void Parser::expectKeyword(TokenKind keyword) {
  if (keyword == Do && at(Semicolon) && at(Do, 1))
    take();
  if (accept(keyword))
    return;
  if (atBegin()) {
    diagnostics_.report(messages::foreignKeyword, take().range, "begin").suggest(spelling(keyword));
    return;
  }
  reportExpected(describe(keyword)).replacement = spelling(keyword);
  if (atAnyOf({Do, Then}))
    take();
  else if (!atCommand())
    recovery_.abandonOrMute();
}

} // namespace tutti::iml

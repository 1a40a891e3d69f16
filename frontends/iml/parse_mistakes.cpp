// Recognises common mistakes, mostly habits from other languages, so that each gets one message
// that says what to write.
#include "frontends/common/spelling_suggester.h"
#include "frontends/iml/hints.h"
#include "frontends/iml/messages.h"
#include "frontends/iml/parser.h"

namespace tutti::iml {

/// Reports the name here if it has a hint, or is probably one of the keywords misspelt.
void Parser::rejectWord(llvm::StringRef hint, llvm::ArrayRef<llvm::StringRef> keywords) {
  llvm::StringRef word = textOf(peek());
  llvm::StringRef meant = closestOf(word, keywords);
  if (hint.empty() && meant.empty())
    return;
  diagnostics_.report(messages::foreignKeyword, peek().range, word).helpOrSuggest(hint, meant);
  // Followed by a signature, it stands for `fun` or `proc`.
  if (llvm::is_contained(keywords, "fun") && (at(LeftParen, 2) || meant == "do"))
    throw ParsingAbandoned{};
  throw SyntaxError{};
}

bool Parser::atElseIf() const {
  return (atWord("elif") || atWord("elsif") || atWord("elseif")) && !atAnyOf({Becomes, Init}, 1);
}

/// Pascal's keyword, and not a store of that name.
bool Parser::atBegin() const {
  return atWord("begin") && !atAnyOf({Colon, Comma, Becomes, Init, Equal}, 1);
}

void Parser::rejectForeignCommand() {
  if (atDeclaration()) {
    diagnostics_.report(messages::declarationAmongCommands, peek().range)
        .help("move it to the program's 'global' section, or a routine's 'local' section");
    if (atAnyOf({Fun, Proc}))
      throw ParsingAbandoned{};
    throw SyntaxError{};
  }
  if (!atAnyOf({Name, LeftParen, LeftBracket, Number, True, False})) {
    reportExpected("a command").help(at(Semicolon) ? "remove the extra ';'" : "");
    throw SyntaxError{};
  }
  if (!at(Name) || atAnyOf({Becomes, Init, Equal}, 1))
    return;
  if (atWord("return") && result_) {
    recovery_.recordSkippedName(result_->name.text);
    rejectWord(("a function runs to its end; give its result a value with '" + result_->name.text +
                " init := …'")
                   .str(),
               {});
  }
  rejectWord(hintForCommand(textOf(peek())),
             {"skip", "if", "while", "call", "debugin", "debugout"});
}

void Parser::rejectSecondOperand(llvm::StringRef keyword) {
  // Otherwise the comma stands for a ';'.
  if (!at(Comma) || !atAnyOf({Name, Number}, 1) || at(Becomes, 2) || at(Becomes, 3))
    return;
  reportExpected("';'").help("write one '" + keyword + "' for each value");
  throw SyntaxError{};
}

/// Most operators of other languages are two tokens in IML.
void Parser::rejectForeignOperator() {
  SourceRange op = at(Name) ? peek().range : peek().range.through(peek(1).range);
  llvm::StringRef hint = hintForOperator(file_.text(op));
  // `a --b` subtracts a negation.
  bool isSign = atAnyOf({Plus, Minus}, 1) &&
                atAnyOf({Name, Number, LeftParen, LeftBracket, Plus, Minus, Not, True, False}, 2);
  if (hint.empty() || (isSign && !at(Name)))
    return;
  diagnostics_.report(messages::foreignOperator, op, file_.text(op)).help(hint);
  throw SyntaxError{};
}

/// After a name or a type, a bracket that starts no cast is meant for an array.
void Parser::rejectBrackets() {
  if (!at(LeftBracket) || atType(1))
    return;
  diagnostics_.report(messages::array, peek().range).help("give each value a store of its own");
  throw SyntaxError{};
}

} // namespace tutti::iml

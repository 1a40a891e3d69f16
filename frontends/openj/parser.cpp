// Parses the definitions of functions, which are all that stands at the top level of a file.
#include "frontends/openj/parser.h"

#include "frontends/openj/lexer.h"
#include "frontends/openj/messages.h"

namespace tutti::openj {

bool parseProgram(Program& program, Compilation& compilation) {
  Diagnostics& diagnostics = compilation.diagnostics;
  LexedFile lexed = lex(*program.source, diagnostics);
  return lexed.isWorthParsing(diagnostics) &&
         Parser(program, lexed.tokens, diagnostics).parseFile();
}

Parser::Parser(Program& program, llvm::ArrayRef<Token> tokens, Diagnostics& diagnostics)
    : BraceParser(program, *program.source, tokens, diagnostics), program_(program),
      unopenedBraces_(-countUnclosed(tokens, LeftBrace, RightBrace)) {}

// file = { function | ";" }
bool Parser::parseFile() {
  return parseTopLevel([this] { parseTopLevelItem(); });
}

void Parser::parseTopLevelItem() {
  if (accept(Semicolon))
    return;
  if (!recovery_.wouldCascade() && atForeignDefinition()) {
    diagnostics_.report(messages::missingDef, peek().range).replacement = "def";
    if (at(TokenKind::Name, 1))
      take();
  } else if (!accept(Def)) {
    return skipToDefinition();
  }
  parseFunction();
}

// function = "def" NAME "(" [ NAME { "," NAME } ] ")" body
Function& Parser::parseFunction() {
  SourceRange start = (previous().kind == Def ? previous() : peek()).range;
  Function& function = program_.functions.emplace_back();
  function.hasBrokenHeader = !parseHeader([&] {
    function.name = expectName();
    if (at(LeftBrace))
      reportExpected("'('").help("a function without parameters is written with '()'");
    function.parameters = parseList(LeftParen, RightParen, [this] {
      if (at(TokenKind::Name) && at(TokenKind::Name, 1))
        rejectForeignKeyword(peek());
      return expectName();
    });
  });
  if (at(LeftBrace) || unopenedBraces_ > 0)
    function.body = parseBody();
  else
    reportExpected("'{'").help("a function's body stands between '{' and '}'");
  function.range = rangeFrom(start);
  function.closingBrace = previous().range.begin;
  return function;
}

} // namespace tutti::openj

// Parses a file, and the statements that declare something.
#include "frontends/jypa/parser.h"

#include "frontends/jypa/hints.h"
#include "frontends/jypa/lexer.h"
#include "frontends/jypa/messages.h"

#include <llvm/Support/SaveAndRestore.h>

namespace tutti::jypa {

bool parseProgram(Program& program, Compilation& compilation) {
  Diagnostics& diagnostics = compilation.diagnostics;
  LexedFile lexed = lex(*program.source, diagnostics);
  program.tokens = std::move(lexed.tokens);
  return lexed.isWorthParsing(diagnostics) && Parser(program, diagnostics).parseFile();
}

Parser::Parser(Program& program, Diagnostics& diagnostics)
    : BraceParser(program, *program.source, program.tokens, diagnostics), program_(program) {}

// file = { statement }
bool Parser::parseFile() {
  return parseTopLevel([this] { parseStatement(program_.statements); });
}

bool Parser::atTypeKeyword(size_t ahead) const {
  return atAnyOf({Integer, Double, String, Boolean}, ahead);
}

/// Also if the type is another language's, as in `int n = 0;`.
bool Parser::atDeclaration() const {
  if (atTypeKeyword())
    return true;
  return at(TokenKind::Name) && at(TokenKind::Name, 1) && !peek(1).startsLine &&
         (at(Assign, 2) || intendedType(textOf(peek())) != Type::Unknown);
}

// declaration = variable [ "=" expression ] ";"
void Parser::parseDeclaration(Statements& into) {
  SourceRange start = peek().range;
  Holder type = parseType();
  for (bool isFirst = true;; isFirst = false) {
    auto* declaration = make<Declaration>(start);
    declaration->variable = parseVariable(type);
    // Added now, so that the name is known even if its value has an error.
    into.push_back(declaration);
    Expr* value = accept(Assign) ? parseExpression() : nullptr;
    // Not in `for (Integer i = 0, i < n, …`, whose commas stand for semicolons.
    bool hasAnotherName =
        at(Comma) && at(TokenKind::Name, 1) && precedenceOf(peek(2).kind) == Precedence::None;
    if (!hasAnotherName)
      expectSemicolon();
    declaration->value = value;
    declaration->range = rangeFrom(start);
    if (!hasAnotherName)
      return;
    if (isFirst)
      diagnostics_.report(messages::severalNames, peek().range)
          .help("write '; " + file_.text(type.typeRange) + " " + textOf(peek(1)) + "'");
    take();
  }
}

// function = "function" NAME "(" [ variable { "," variable } ] ")" block
Stmt* Parser::parseFunction() {
  const Token& keyword = take();
  if (keyword.kind != TokenKind::Function)
    diagnostics_.report(messages::functionKeyword, keyword.range).help(resultHint).replacement =
        "function";
  auto* function = make<jypa::Function>(keyword.range);
  program_.functions.push_back(function);
  llvm::SaveAndRestore inner(function_, function);

  function->hasBrokenHeader = !parseHeader([&] {
    if (atTypeKeyword() && at(TokenKind::Name, 1)) {
      reportExpected("the function's name").help(resultHint);
      take();
    }
    function->name = expectName();
    function->parameters = parseList(LeftParen, RightParen, [this] {
      rejectTypeAfterName();
      if (!atTypeKeyword() && !(at(TokenKind::Name) && at(TokenKind::Name, 1)))
        failExpecting("a parameter's type");
      return parseVariable(parseType());
    });
    if (at(LeftBrace))
      return;
    // As in `: Integer`, `returns Integer` and `-> Integer`.
    bool namesResult =
        !peek().startsLine && !peek(1).startsLine && (atTypeKeyword(1) || atTypeKeyword(2));
    reportExpected("'{'").help(namesResult ? resultHint : at(Colon) ? colonHint : "");
    throw SyntaxError{};
  });
  if (at(LeftBrace))
    function->body = parseBlock();
  else
    recovery_.markStructureUnreliable();
  function->range = rangeFrom(keyword.range);
  return function;
}

// type = "Integer" | "Double" | "String" | "Boolean"
Holder Parser::parseType() {
  const Token& token = take();
  switch (token.kind) {
  case Integer: return {Type::Integer, token.range};
  case Double: return {Type::Double, token.range};
  case String: return {Type::String, token.range};
  case Boolean: return {Type::Boolean, token.range};
  default: break;
  }
  Type intended = intendedType(textOf(token));
  Diagnostic& diagnostic = diagnostics_.report(messages::unknownType, token.range, textOf(token));
  if (intended == Type::Unknown)
    diagnostic.help("the types are 'Integer', 'Double', 'String' and 'Boolean'");
  else
    diagnostic.suggest(spelling(intended));
  return {intended, token.range};
}

// variable = type NAME
Variable* Parser::parseVariable(const Holder& type) {
  Identifier name = expectName();
  return program_.variables.emplace_back(arena_.make<Variable>(type, name, function_));
}

} // namespace tutti::jypa

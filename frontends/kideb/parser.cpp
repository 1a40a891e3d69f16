// Parses a file, and the commands that declare something.
#include "frontends/kideb/parser.h"

#include "frontends/kideb/hints.h"
#include "frontends/kideb/messages.h"

namespace tutti::kideb {
namespace {

std::optional<Type::Base> baseNamedBy(TokenKind keyword) {
  switch (keyword) {
  case TokenKind::Int: return Type::Int;
  case TokenKind::Bool: return Type::Bool;
  case TokenKind::Char: return Type::Char;
  case TokenKind::Auto: return Type::Auto;
  case TokenKind::Var: return Type::Var;
  default: return std::nullopt;
  }
}

} // namespace

Parser::Parser(Program& program, const SourceFile& file, llvm::ArrayRef<Token> tokens,
               Diagnostics& diagnostics)
    : BraceParser(program, file, tokens, diagnostics) {}

// file = { command }
bool Parser::parseFile(Statements& result) {
  std::vector<Stmt*> statements;
  bool isSure = parseTopLevel([&] { parseStatement(statements); });
  result = arena_.copy(statements);
  return isSure;
}

bool Parser::atTypeKeyword(size_t ahead) const { return baseNamedBy(peek(ahead).kind).has_value(); }

/// Tells `*int p` from `*p = e`.
bool Parser::atType() const {
  size_t ahead = 0;
  while (atStar(ahead))
    ++ahead;
  return atTypeKeyword(ahead);
}

// type = { "*" | "%" } ( "int" | "bool" | "char" | "auto" | "var" ) [ "[" [ expression ] "]" ]
TypeSyntax Parser::parseType() {
  TypeSyntax syntax{{}, peek().range};
  for (; atStar(); take())
    ++syntax.type.stars;
  if (!atTypeKeyword()) {
    reportExpected("a type").help(atWord("void") ? "every function has a result; write 'int'"
                                                 : hintForKeyword(textOf(peek())));
    throw SyntaxError{};
  }
  syntax.type.base = *baseNamedBy(take().kind);
  if (at(LeftBracket)) {
    syntax.type.hasBrackets = true;
    syntax.size = parseEnclosed(LeftBracket, RightBracket,
                                [this] { return at(RightBracket) ? nullptr : parseValue(); });
  }
  syntax.range = rangeFrom(syntax.range);

  if (syntax.type.hasBrackets && at(LeftBracket)) {
    diagnostics_.report(messages::arrayOfArrays, peek().range)
        .help("use one array and compute the index, or a '**int' whose rows come from 'alloc'");
    throw SyntaxError{};
  }
  if (atStar()) {
    SourceRange firstStar = peek().range;
    for (; atStar(); take())
      ++syntax.type.stars;
    diagnostics_.report(messages::starAfterType, rangeFrom(firstStar))
        .help("write '" + syntax.type.text() + "'");
  }
  return syntax;
}

// variable = type NAME
Variable Parser::parseVariable(TypeSyntax type) {
  Variable variable{expectName(), type};
  if (at(LeftBracket)) {
    SourceRange start = peek().range;
    parseEnclosed(LeftBracket, RightBracket,
                  [this] { return at(RightBracket) ? nullptr : parseValue(); });
    diagnostics_.report(messages::bracketsAfterName, rangeFrom(start))
        .help("write '" + file_.text(type.range) + file_.text(rangeFrom(start)) + " " +
              variable.name.text + "'");
    variable.typeSyntax = {{}, type.range};
  }
  return variable;
}

// declaration = variable [ "=" expression ] ";"
void Parser::parseDeclaration(std::vector<Stmt*>& into) {
  SourceRange start = peek().range;
  TypeSyntax type = parseType();
  if (at(TokenKind::Name) && at(LeftParen, 1)) {
    diagnostics_.report(messages::missingFunc, type.range)
        .help("write 'func " + textOf(peek()) + "(...) returns " + type.type.text() + "'");
    into.push_back(parseFunction(start, type));
    return;
  }
  for (bool isFirst = true;; isFirst = false) {
    auto* declaration = make<Declaration>(start);
    declaration->variable = parseVariable(type);
    // Added now, so that the name is known even if its value has an error.
    into.push_back(declaration);
    Expr* value = accept(TokenKind::Assign) ? parseValue() : nullptr;
    bool hasAnotherName = at(Comma) && at(TokenKind::Name, 1);
    if (!hasAnotherName)
      expectSemicolon();
    declaration->value = value;
    declaration->range = rangeFrom(start);
    if (!hasAnotherName)
      return;
    if (isFirst)
      diagnostics_.report(messages::severalNames, peek().range)
          .help("write '; " + file_.text(type.range) + " " + textOf(peek(1)) + "'");
    take();
  }
}

// function = "func" NAME "(" [ variable { "," variable } ] ")" [ "returns" type ] block
Stmt* Parser::parseFunction(SourceRange start, TypeSyntax result) {
  auto* function = make<Function>(start);
  function->resultSyntax = result;
  function->hasBrokenHeader = !parseHeader([&] {
    if (atType()) {
      reportExpected("a name").help("the type of the result follows the parameters and 'returns'");
      throw SyntaxError{};
    }
    function->name = expectName();
    function->parameters = parseList(LeftParen, RightParen, [this] {
      rejectTypeAfterName();
      if (at(TokenKind::Name) && atAnyOf({Comma, RightParen}, 1))
        failExpecting("the parameter's type");
      return arena_.make<Variable>(parseVariable(parseType()));
    });
    bool hasResult = accept(Returns);
    if (hasResult)
      function->resultSyntax = parseType();
    if (!at(LeftBrace)) {
      // As in `: int` and `-> int`.
      bool namesResult = !hasResult && (atType() || atTypeKeyword(1) || atTypeKeyword(2));
      reportExpected(hasResult ? "'{'" : "'returns' or '{'")
          .help(at(Semicolon) ? "a function cannot be declared without its body"
                : namesResult && !peek().startsLine
                    ? "the type of the result follows the word 'returns'"
                    : "");
      throw SyntaxError{};
    }
  });
  while (function->hasBrokenHeader && !atAnyOf({LeftBrace, RightBrace, Semicolon, EndOfFile}) &&
         !peek().startsLine)
    recovery_.skipToken();
  if (at(LeftBrace))
    function->body = parseBlock();
  function->range = rangeFrom(start);
  return function;
}

// import = "import" QUOTED
Stmt* Parser::parseImport() {
  SourceRange start = take().range;
  if (!at(Quoted)) {
    recovery_.markStructureUnreliable();
    failExpecting("a path in single quotes");
  }
  const Token& path = take();
  auto* import = make<kideb::Import>(start);
  import->path = {textOf(path).drop_front().drop_back(), path.range};
  return import;
}

} // namespace tutti::kideb

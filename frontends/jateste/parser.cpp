// Parses what stands at the top level of a file.
#include "frontends/jateste/parser.h"

#include "frontends/jateste/messages.h"

namespace tutti::jateste {

Parser::Parser(Program& program, File& file, llvm::ArrayRef<Token> tokens, Diagnostics& diagnostics)
    : BraceParser(file.source, tokens, diagnostics, program.arena, program.skippedNames),
      result_(file) {}

// file = { definition | statement }
bool Parser::parseFile() {
  return parseTopLevel(
      [this] { atDefinition() ? parseDefinition() : parseStatement(result_.statements); });
}

/// What kind of definition starts here, or null.
const char* Parser::definitionAhead() const {
  if (at(TokenKind::Include))
    return "an include";
  if (at(TokenKind::Struct) && (at(LeftBrace, 1) || atAnyOf({LeftBrace, TokenKind::Assign}, 2)) &&
      atAnyOf({TokenKind::Name, LeftBrace}, 1))
    return "a struct's definition";
  if (atTest() || at(Using))
    return "a test";
  if (at(Func)) {
    // `func int(int) f;` declares a variable.
    std::optional<size_t> afterResult = skipType(1);
    bool isVariable = afterResult && at(LeftParen, *afterResult) && atDeclaration();
    return isVariable && !atSignature(0) ? nullptr : "a function";
  }
  bool hasModifier = atWord("private") || atWord("extern");
  if (hasModifier && (at(Func, 1) || atTypeKeyword(1)))
    return "a function";
  return atTypeKeyword() && atSignature(0) ? "a function" : nullptr;
}

// definition = include | struct | function
void Parser::parseDefinition() {
  if (at(TokenKind::Include)) {
    parseInclude();
  } else if (atTest()) {
    if (!isExplained())
      diagnostics_.report(messages::strayTest, peek().range.through(peek(1).range));
    std::ignore = parseTests();
  } else if (at(Using)) {
    diagnostics_.report(messages::strayUsing, take().range);
    parseBlock();
  } else if (at(TokenKind::Struct) && !atSignature(0)) {
    parseStruct();
  } else {
    parseFunction();
  }
}

// include = "#include_jtlib" ( STRING | LIBRARY )
void Parser::parseInclude() {
  take();
  if (!atAnyOf({StringLiteral, LibraryName})) {
    structureIsSure_ = false;
    failExpecting("\"file.jt\" or <library.jt>");
  }
  const Token& path = take();
  result_.includes.push_back(
      {{textOf(path).drop_front().drop_back(), path.range}, path.kind == LibraryName});
}

// struct = "struct" NAME [ "=" ] "{" { member } "}" ";"
void Parser::parseStruct() {
  take();
  auto* definition = arena_.make<jateste::Struct>(expectName());
  accept(TokenKind::Assign);
  std::vector<Variable*> fields;
  std::vector<Function*> methods;
  parseBraces([&] { parseMember(*definition, fields, methods); });
  definition->fields = arena_.copy(fields);
  definition->methods = arena_.copy(methods);
  result_.structs.push_back(definition);
  expectSemicolon();
}

// member = variable ";" | "method" signature block
void Parser::parseMember(jateste::Struct& owner, std::vector<Variable*>& fields,
                         std::vector<Function*>& methods) {
  if (accept(Semicolon) || skipForeignKeyword())
    return;
  if (atTest())
    return parseDefinition();
  if (atWord("method") || atSignature(0) || (at(Func) && atSignature(1))) {
    if (!atWord("method"))
      diagnostics_.report(messages::missingKeyword, peek().range, "function in a struct", "method")
          .replacement = "method";
    if (atWord("method") || !atSignature(0))
      take();
    Function* method = methods.emplace_back(arena_.make<Function>(&result_));
    method->owner = &owner;
    return parseSignatureAndBody(*method);
  }

  Statements declarations;
  parseDeclaration(declarations);
  for (Stmt* statement : declarations) {
    auto* field = llvm::dyn_cast<Declaration>(statement);
    if (!field)
      continue;
    fields.push_back(&field->variable);
    if (field->value)
      diagnostics_.report(messages::fieldInitialiser, field->value->range)
          .help("every field starts as zero");
  }
}

// function = [ "private" ] "func" signature ( ";" | block { test } )
void Parser::parseFunction() {
  if (atWord("extern")) {
    diagnostics_.report(messages::externFunction, peek().range);
    throw SyntaxError{};
  }
  Function* function = result_.functions.emplace_back(arena_.make<Function>(&result_));
  function->isPrivate = atWord("private") && accept(TokenKind::Name);
  if (!accept(Func))
    diagnostics_.report(messages::missingKeyword, peek().range, "function", "func").replacement =
        "func";
  parseSignatureAndBody(*function);
  if (function->body)
    function->tests = parseTests();
}

// signature = type NAME parameters
void Parser::parseSignatureAndBody(Function& function) {
  function.hasBrokenHeader = !parseHeader([&] {
    if (at(TokenKind::Name) && at(LeftParen, 1))
      reportExpected("the type of the result").help("write 'void' if there is no result");
    else
      function.resultSyntax = parseType();
    function.name = expectName();
    function.parameters = parseParameters();
    if (!at(LeftBrace) && (function.owner || !at(Semicolon)))
      failExpecting(function.owner ? "'{'" : "'{' or ';'");
  });
  if (at(LeftBrace))
    function.body = parseBlock();
  else
    accept(Semicolon);
}

// parameters = "(" [ variable { "," variable } ] ")"
llvm::ArrayRef<Variable*> Parser::parseParameters() {
  if (at(LeftParen) && at(Void, 1) && at(RightParen, 2)) {
    diagnostics_.report(messages::voidParameterList, peek(1).range);
    throw SyntaxError{};
  }
  return parseList(LeftParen, RightParen, [this] {
    skipForeignKeyword();
    if (at(TokenKind::Name) && atAnyOf({Comma, RightParen}, 1))
      failExpecting("the parameter's type");
    return arena_.make<Variable>(parseVariable(parseType()));
  });
}

// test = "with" "test" block [ "using" block ]
llvm::ArrayRef<Test> Parser::parseTests() {
  std::vector<Test> tests;
  while (atTest()) {
    SourceRange range = take().range;
    range = range.through(take().range);
    Block* body = parseBlock();
    tests.push_back({range, body, accept(Using) ? parseBlock() : nullptr});
  }
  return arena_.copy(tests);
}

} // namespace tutti::jateste

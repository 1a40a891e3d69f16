// Parses what stands at the top level of a file.
#include "frontends/jateste/parser.h"

#include "frontends/jateste/hints.h"
#include "frontends/jateste/messages.h"

namespace tutti::jateste {

Parser::Parser(Program& program, File& file, llvm::ArrayRef<Token> tokens, Diagnostics& diagnostics)
    : BraceParser(program, file.source, tokens, diagnostics), result_(file) {}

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
  // Without its '{'.
  if (at(TokenKind::Struct) && peek(2).startsLine &&
      (atTypeKeyword(2) || (atWord("method", 2) && atTypeKeyword(3))))
    return "a struct's definition";
  if (atTest() || at(Using))
    return "a test";
  if (at(Func)) {
    // `func int(int) f;` declares a variable.
    std::optional<size_t> afterResult = skipType(1);
    bool isVariable = afterResult && at(LeftParen, *afterResult) && atDeclaration();
    return isVariable && !atSignature(0) ? nullptr : "a function";
  }
  if ((atWord("private") || atWord("extern")) && at(Func, 1))
    return "a function";
  if (atWord("private") && atWord("extern", 1) && at(Func, 2))
    return "a function";
  // Without `func`, or with another word in its place.
  size_t result = at(TokenKind::Name) && !peek(1).startsLine ? 1 : 0;
  return atTypeKeyword(result) && !at(Func, result) && atSignature(result) ? "a function" : nullptr;
}

// definition = include | struct | function
void Parser::parseDefinition() {
  if (at(TokenKind::Include)) {
    parseInclude();
  } else if (atTest() || at(Using)) {
    parseStrayTests();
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
    recovery_.markStructureUnreliable();
    failExpecting("\"file.jt\" or <library.jt>");
  }
  const Token& path = take();
  result_.includes.push_back(
      {{textOf(path).drop_front().drop_back(), path.range}, path.kind == LibraryName});
}

// struct = "struct" NAME [ "=" ] "{" { member } "}" ";"
void Parser::parseStruct() {
  SourceRange start = take().range;
  auto* definition = arena_.make<jateste::Struct>(expectName());
  accept(TokenKind::Assign);
  std::vector<Variable*> fields;
  std::vector<Function*> methods;
  parseBraces([&] { parseMember(*definition, fields, methods); });
  definition->fields = arena_.copy(fields);
  definition->methods = arena_.copy(methods);
  definition->range = rangeFrom(start);
  result_.structs.push_back(definition);
  if (atWord("method") || at(RightBrace))
    abandonIfBracesUnbalanced();
  if (at(TokenKind::Name) && !peek().startsLine && !atDefinition()) {
    reportExpected("';'").help("declare a variable on its own: 'struct " + definition->name.text +
                               " " + textOf(peek()) + ";'");
    throw SyntaxError{};
  }
  expectSemicolon();
}

// member = variable ";" | "method" signature block
void Parser::parseMember(jateste::Struct& owner, std::vector<Variable*>& fields,
                         std::vector<Function*>& methods) {
  if (accept(Semicolon) || skipModifiers())
    return;
  if (atTest())
    return parseStrayTests();
  if (atStatementKeyword() && !atTypeKeyword())
    abandonIfBracesUnbalanced();
  if (atWord(owner.name.text) && at(LeftParen, 1)) {
    diagnostics_.report(messages::constructor, peek().range)
        .help("every field starts as zero; a method can set them");
    throw SyntaxError{};
  }
  if (atWord("method") || atSignature(0) || (at(Func) && atSignature(1))) {
    SourceRange start = peek().range;
    if (!atWord("method"))
      diagnostics_.report(messages::missingKeyword, peek().range, "function in a struct", "method")
          .replacement = "method";
    if (atWord("method") || !atSignature(0))
      take();
    Function* method = methods.emplace_back(arena_.make<Function>(&result_));
    method->owner = &owner;
    return parseSignatureAndBody(*method, start);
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
//          | [ "private" ] "extern" "func" signature ";"
void Parser::parseFunction() {
  SourceRange start = peek().range;
  Function* function = result_.functions.emplace_back(arena_.make<Function>(&result_));
  function->isPrivate = atWord("private") && accept(TokenKind::Name);
  function->isExtern = atWord("extern") && accept(TokenKind::Name);
  if (!accept(Func)) {
    diagnostics_.report(messages::missingKeyword, peek().range, "function", "func").replacement =
        "func";
    accept(TokenKind::Name);
  }
  parseSignatureAndBody(*function, start);
  if (!function->body)
    return;
  if (std::exchange(function->isExtern, false))
    diagnostics_.report(messages::externWithBody, function->name.range)
        .help("C defines it; to define it here, remove 'extern'");
  // Stays set if there is an error in the tests.
  bool hadStrayTests = std::exchange(result_.hasStrayTests, true);
  function->tests = parseTests();
  result_.hasStrayTests = hadStrayTests;
}

// signature = type NAME parameters
void Parser::parseSignatureAndBody(Function& function, SourceRange start) {
  function.hasBrokenHeader = !parseHeader([&] {
    if (at(TokenKind::Name) && at(LeftParen, 1))
      reportExpected("the type of the result").help("write 'void' if there is no result");
    else
      function.resultSyntax = parseType();
    function.name = expectName();
    function.parameters = parseParameters();
  });
  if (!at(LeftBrace) && (function.owner || !at(Semicolon))) {
    function.hasBrokenHeader = true;
    reportExpected(function.owner ? "'{'" : "'{' or ';'");
    while (!peek().startsLine &&
           !atAnyOf({LeftBrace, RightBrace, Semicolon, TokenKind::Return, EndOfFile}))
      recovery_.skipToken();
    recovery_.suppressCascade();
  }
  if (atSemicolonBeforeBody())
    skipEarlySemicolon();
  bool lacksBrace = !atAnyOf({LeftBrace, Semicolon, RightBrace, EndOfFile}) && !atDefinition() &&
                    !atWord("method");
  if (lacksBrace)
    recovery_.markStructureUnreliable();
  if (at(LeftBrace) || lacksBrace)
    function.body = parseBlock();
  else
    accept(Semicolon);
  function.range = rangeFrom(start);
}

// parameters = "(" [ variable { "," variable } ] ")"
llvm::ArrayRef<Variable*> Parser::parseParameters() {
  if (at(LeftParen) && at(Void, 1) && at(RightParen, 2)) {
    diagnostics_.report(messages::voidParameterList, peek(1).range);
    throw SyntaxError{};
  }
  return parseList(LeftParen, RightParen, [this] {
    skipModifiers();
    if (at(TokenKind::Name) && atAnyOf({Comma, RightParen, Colon}, 1)) {
      reportExpected("the parameter's type").help("each name follows its type: (int a, int b)");
      throw SyntaxError{};
    }
    auto* parameter = arena_.make<Variable>(parseVariable(parseType()));
    if (at(TokenKind::Assign))
      reportExpected("',' or ')'").help("a parameter has no default value");
    else if (at(Semicolon) && atTypeKeyword(1) && !peek(1).startsLine)
      reportExpected("',' or ')'");
    return parameter;
  });
}

// test = "with" "test" block [ "using" block ]
llvm::ArrayRef<Test> Parser::parseTests() {
  std::vector<Test> tests;
  while (true) {
    if (at(Semicolon) && atTest(1))
      skipEarlySemicolon();
    SourceRange range = peek().range;
    if (!skipMisspeltTestHeader()) {
      if (!atTest())
        return arena_.copy(tests);
      take();
      take();
    }
    range = rangeFrom(range);
    Block* body = parseBlock();
    if (at(Semicolon) && at(Using, 1))
      skipEarlySemicolon();
    tests.push_back({range, body, accept(Using) ? parseBlock() : nullptr});
  }
}

/// A `with test` or `using` block that belongs to no function.
void Parser::parseStrayTests() {
  result_.hasStrayTests = true;
  if (atTest()) {
    // What could not be parsed may have been its function.
    const Stmt* last = result_.statements.empty() ? nullptr : result_.statements.back();
    bool followsError =
        llvm::isa_and_present<Broken>(last) && last->range.end == previous().range.end;
    if (!recovery_.wouldCascade() && !followsError)
      diagnostics_.report(messages::strayTest, peek().range.through(peek(1).range));
    std::ignore = parseTests();
    return;
  }
  Diagnostic& diagnostic = diagnostics_.report(messages::strayUsing, take().range);
  if (!at(LeftBrace)) {
    diagnostic.help(atWord("namespace") ? hintForOperator("::") : "");
    throw SyntaxError{};
  }
  for (const Stmt* statement : parseBlock()->statements)
    if (const auto* declaration = llvm::dyn_cast<Declaration>(statement))
      recovery_.recordSkippedName(declaration->variable.name.text);
  recovery_.suppressCascade();
}

} // namespace tutti::jateste

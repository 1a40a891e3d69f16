// Builds the tree by recursive descent. The base reports what does not fit, and recovers.
#include "examples/piccolo/frontend.h"
#include "frontends/common/brace_parser.h"

namespace tutti::piccolo {

enum class Precedence : uint8_t { None, Sum, Product };
static bool groupsToTheRight(Precedence /*any*/) { return false; }
static Precedence precedenceOf(TokenKind op) {
  if (op == Plus || op == Minus)
    return Precedence::Sum;
  return op == Star || op == Slash ? Precedence::Product : Precedence::None;
}

class Parser final : BraceParser<TokenKind> {
public:
  Parser(Program& program, llvm::ArrayRef<Token> tokens, Diagnostics& diagnostics)
      : BraceParser(program, *program.source, tokens, diagnostics) {}

  // program = { function }
  void parseFile(std::vector<Tree*>& functions) {
    parseTopLevel([&] { functions.push_back(parseFunction()); });
  }

private:
  // function = "fun" NAME "(" [ NAME { "," NAME } ] ")" block
  Tree* parseFunction() {
    expect(Fun);
    Identifier name = expectName();
    auto children = parseList(LeftParen, RightParen, [&] { return node(Let, expectName()); }).vec();
    children.push_back(parseBlock());
    return node(Fun, name, children);
  }

  // block = "{" { statement } "}"
  Tree* parseBlock() {
    Identifier opener = wordOf(peek());
    std::vector<Tree*> statements;
    parseBraces(
        [&] { statements.push_back(atAnyOf({If, While}) ? parseControl() : parseSimple()); });
    return node(LeftBrace, opener, statements);
  }

  // control = "if" condition block [ "else" block ] | "while" condition block
  Tree* parseControl() {
    const Token& keyword = take();
    std::vector<Tree*> children{parseCondition(), parseBlock()};
    if (keyword.kind == If && accept(Else))
      children.push_back(parseBlock());
    return node(keyword.kind, wordOf(keyword), children);
  }

  // simple = ( [ "let" ] NAME "=" | "print" | "return" ) expression ";"
  Tree* parseSimple() {
    if (!atAnyOf({Name, Let, Print, Return}))
      failExpecting("a statement");
    TokenKind kind = at(Name) ? Assign : take().kind;
    Identifier word = kind == Let || kind == Assign ? expectName() : wordOf(previous());
    if (kind == Let || kind == Assign)
      expect(Assign);
    Tree* value = parseExpression();
    expectSemicolon();
    return node(kind, word, value);
  }

  // condition = expression ( "==" | "<" ) expression
  Tree* parseCondition() {
    Tree* left = parseExpression();
    if (!atAnyOf({Equal, Less}))
      failExpecting("'==' or '<'");
    const Token& op = take();
    return node(op.kind, wordOf(op), {left, parseExpression()});
  }

  // expression = operand { ( "+" | "-" | "*" | "/" ) operand }
  Tree* parseExpression() {
    Nesting::Suffixes chain(expressionNesting_);
    auto combine = [&](Tree* left, const Token& op, Tree* right) {
      chain.add(op.range); // The later phases recurse, so the depth must be bounded.
      return node(op.kind, wordOf(op), {left, right});
    };
    return parseOperators(Precedence::Sum, [&](Precedence) { return parseOperand(); }, combine);
  }

  // operand = NUMBER | "(" expression ")" | NAME [ "(" [ expression { "," expression } ] ")" ]
  Tree* parseOperand() {
    auto parseInner = [&] { return parseExpression(); };
    if (at(LeftParen))
      return parseEnclosed(LeftParen, RightParen, parseInner);
    if (!atAnyOf({Number, Name}))
      failExpecting("an expression");
    const Token& token = take();
    if (token.kind == Name && at(LeftParen))
      return node(LeftParen, wordOf(token), parseList(LeftParen, RightParen, parseInner));
    return node(token.kind, wordOf(token));
  }

  Tree* node(TokenKind kind, Identifier word, llvm::ArrayRef<Tree*> children = {}) {
    return arena_.make<Tree>(kind, word, rangeFrom(word.range), arena_.copy(children));
  }

  // These are the synchronisation points, where parsing resumes after an error.
  bool atStatementKeyword() const override { return atAnyOf({Fun, Let, If, While, Return, Print}); }
  bool atDefinition() const override { return at(Fun); }
};

bool parseProgram(Program& program, Compilation& compilation) {
  Diagnostics& diagnostics = compilation.diagnostics;
  Parser(program, lex(*program.source, diagnostics).tokens, diagnostics)
      .parseFile(program.functions);
  // A statement with an error is left out of the tree, which would mislead the checker.
  return !diagnostics.hasErrors();
}

} // namespace tutti::piccolo

// Parses types, and looks past them to tell declarations from other statements.
#include "frontends/jateste/messages.h"
#include "frontends/jateste/parser.h"

namespace tutti::jateste {

bool Parser::atTypeKeyword(size_t ahead) const {
  return atAnyOf({Int, Double, Float, Char, String, Bool, Void, TokenKind::Struct, Func}, ahead);
}

/// How far ahead the type that starts `ahead` tokens from here ends, if one does. A plain name
/// counts as a type, so that `point p;` can get a good message.
std::optional<size_t> Parser::skipType(size_t ahead, unsigned depth) const {
  if (depth > maxNesting || (!atTypeKeyword(ahead) && !at(TokenKind::Name, ahead)))
    return std::nullopt;
  if (at(Func, ahead)) {
    std::optional<size_t> afterResult = skipType(ahead + 1, depth + 1);
    if (!afterResult || !at(LeftParen, *afterResult))
      return std::nullopt;
    ahead = *afterResult;
    for (size_t open = 1; open != 0;) {
      if (atAnyOf({LeftBrace, Semicolon, EndOfFile}, ++ahead))
        return std::nullopt;
      open += at(LeftParen, ahead);
      open -= at(RightParen, ahead);
    }
  } else if (at(TokenKind::Struct, ahead)) {
    ++ahead;
  }
  for (++ahead;;) {
    if (at(Star, ahead))
      ahead += 1;
    else if (at(LeftBracket, ahead) && at(RightBracket, ahead + 1))
      ahead += 2;
    else if (at(LeftBracket, ahead) && at(RightBracket, ahead + 2))
      ahead += 3;
    else
      return ahead;
  }
}

bool Parser::atDeclaration() const {
  if (atTypeKeyword() && !at(Func))
    return true;
  std::optional<size_t> name = skipType(0);
  if (!name || !at(TokenKind::Name, *name))
    return false;
  if (at(Func))
    return true;
  // `a * b;` is an expression, and `a` on a line of its own only lacks a semicolon.
  return !peek(*name).startsLine &&
         (at(TokenKind::Assign, *name + 1) || (!at(Star, *name - 1) && at(Semicolon, *name + 1)));
}

/// Whether a type, a name and "(" start `ahead` tokens from here.
bool Parser::atSignature(size_t ahead) const {
  std::optional<size_t> name = skipType(ahead);
  return name && at(TokenKind::Name, *name) && at(LeftParen, *name + 1);
}

// type = base-type { "*" | "[" "]" | "[" INT "]" }
const TypeSyntax* Parser::parseType() {
  Nesting::Suffixes suffixes(expressionNesting_);
  const TypeSyntax* type = parseBaseType();
  while (atAnyOf({Star, LeftBracket})) {
    suffixes.add(peek().range);
    type = parseTypeSuffix(type);
  }
  return type;
}

// base-type = "int" | "double" | "float" | "char" | "string" | "bool" | "void" | "struct" NAME
//           | "func" type "(" [ type { "," type } ] ")"
const TypeSyntax* Parser::parseBaseType() {
  if (!atTypeKeyword() && !at(TokenKind::Name))
    failExpecting("a type");
  const Token& first = take();
  TypeSyntax type{.kind = TypeSyntax::Keyword, .range = {}, .keyword = first.kind};
  if (first.kind == TokenKind::Name) {
    type.kind = TypeSyntax::UnknownName;
    type.name = {textOf(first), first.range};
  } else if (first.kind == TokenKind::Struct) {
    type.kind = TypeSyntax::Struct;
    type.name = expectName();
  } else if (first.kind == Func) {
    Nesting::Level level(expressionNesting_, first.range);
    type.kind = TypeSyntax::Function;
    type.inner = parseType();
    type.parameters = parseList(LeftParen, RightParen, [this] { return parseType(); });
  }
  type.range = rangeFrom(first.range);
  return arena_.make<TypeSyntax>(type);
}

const TypeSyntax* Parser::parseTypeSuffix(const TypeSyntax* inner) {
  TypeSyntax type{.kind = TypeSyntax::Pointer, .range = {}, .inner = inner};
  if (!accept(Star)) {
    type.length = parseArrayLength();
    type.kind = type.length == 0 ? TypeSyntax::Reference : TypeSyntax::Array;
  }
  type.range = rangeFrom(inner->range);
  return arena_.make<TypeSyntax>(type);
}

/// Takes the brackets too. Returns 0 if they are empty.
uint64_t Parser::parseArrayLength() {
  const Token& opener = take();
  if (accept(RightBracket))
    return 0;
  Nesting::Level level(expressionNesting_, opener.range);
  const Expr* length = parseExpression();
  expectClosing(RightBracket, opener);
  uint64_t value = literalInteger(*length).value_or(0);
  if (value == 0)
    diagnostics_.report(messages::arrayLengthNotLiteral, length->range)
        .help("for a length known only at run time, write 'T[] a = new T[n];'");
  return value;
}

// variable = type NAME
Variable Parser::parseVariable(const TypeSyntax* type) {
  Identifier name = expectName();
  if (!at(LeftBracket))
    return {type, name};

  // C's `int a[2][3]`. Carry on with the type that was meant, `int[3][2]`.
  SourceRange brackets = peek().range;
  Nesting::Suffixes suffixes(expressionNesting_);
  std::vector<uint64_t> lengths;
  while (at(LeftBracket)) {
    suffixes.add(peek().range);
    lengths.push_back(parseArrayLength());
  }
  std::string meant = file_.text(type->range).str();
  for (uint64_t length : llvm::reverse(lengths)) {
    meant += length == 0 ? "[]" : "[" + std::to_string(length) + "]";
    type = arena_.make<TypeSyntax>(
        TypeSyntax{.kind = length == 0 ? TypeSyntax::Reference : TypeSyntax::Array,
                   .range = type->range,
                   .inner = type,
                   .length = length});
  }
  diagnostics_.report(messages::bracketsAfterName, rangeFrom(brackets))
      .help("write '" + meant + " " + name.text + "'");
  return {type, name};
}

} // namespace tutti::jateste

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
    std::optional<size_t> end = afterResult ? skipParentheses(*afterResult) : std::nullopt;
    if (!end)
      return std::nullopt;
    ahead = *end - 1;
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
    type.name = wordOf(first);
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
    type.length = parseArrayLength().value_or(0);
    type.kind = type.length == 0 ? TypeSyntax::Reference : TypeSyntax::Array;
  }
  type.range = rangeFrom(inner->range);
  return arena_.make<TypeSyntax>(type);
}

/// Takes the brackets too. Returns 0 if they are empty, and nothing after an error.
std::optional<uint64_t> Parser::parseArrayLength() {
  const Token& opener = take();
  if (accept(RightBracket))
    return 0;
  Nesting::Level level(expressionNesting_, opener.range);
  const Expr* length = parseExpression();
  expectClosing(RightBracket, opener);
  if (uint64_t value = literalInteger(*length).value_or(0); value != 0)
    return value;
  if (!recovery_.wasSkipped(file_.text(length->range)))
    diagnostics_.report(messages::arrayLengthNotLiteral, length->range)
        .help(at(LeftBracket) ? "for lengths known only at run time, write 'T[][] a = new T[][n];' "
                                "and make each row with 'new T[m]'"
                              : "for a length known only at run time, write 'T[] a = new T[n];'");
  return std::nullopt;
}

// variable = type NAME
Variable Parser::parseVariable(const TypeSyntax* type) {
  if (at(Ampersand)) {
    reportExpected("a name").help("there are no references; use a pointer: '" +
                                  file_.text(type->range) + "* p'");
    throw SyntaxError{};
  }
  Identifier name = expectName();
  if (!at(LeftBracket))
    return {type, name};

  // C's `int a[2][3]`. Carry on with the type that was meant, `int[3][2]`.
  SourceRange brackets = peek().range;
  Nesting::Suffixes suffixes(expressionNesting_);
  std::vector<uint64_t> lengths;
  bool hasHadError = false;
  while (at(LeftBracket)) {
    suffixes.add(peek().range);
    std::optional<uint64_t> length = parseArrayLength();
    hasHadError |= !length;
    lengths.push_back(length.value_or(0));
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
  if (!hasHadError)
    diagnostics_.report(messages::bracketsAfterName, rangeFrom(brackets))
        .help("write '" + meant + " " + name.text + "'");
  return {type, name};
}

} // namespace tutti::jateste

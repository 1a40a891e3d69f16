// Error recovery by itself, on Jypa's tokens and without a parser.
#include "frontends/common/brace_recovery.h"
#include "frontends/jypa/lexer.h"

#include <catch2/catch.hpp>

using namespace tutti;
using Kind = jypa::TokenKind;

namespace {

struct Recovering final : SynchronisationPoints {
  explicit Recovering(llvm::StringRef text, Audience audience = Audience::Compiler)
      : file("test.jypa", text.str(), 0, 0), diagnostics(WarningPolicy::Show, audience) {}

  bool atStatementKeyword() const override { return cursor.atAnyOf({Kind::If, Kind::Function}); }
  bool atDefinition() const override { return cursor.at(Kind::Function); }

  /// Returns the text from the cursor to the end of the file.
  std::string rest() const { return file.text({cursor.peek().range.begin, file.end()}).str(); }

  SourceFile file;
  Diagnostics diagnostics;
  std::vector<jypa::Token> tokens = jypa::lex(file, diagnostics).tokens;
  TokenCursor<Kind> cursor{file, tokens};
  llvm::StringSet<> skippedNames;
  ErrorRecovery<Kind> recovery{cursor, diagnostics, skippedNames};
  BraceRecovery<Kind> braces{cursor, diagnostics, recovery, *this};
};

std::string afterSkippingStatement(llvm::StringRef text) {
  Recovering parser(text);
  parser.braces.skipStatement(0);
  return parser.rest();
}

} // namespace

TEST_CASE("a token gets one error, and the next token may get another") {
  Recovering parser("a b");
  parser.recovery.reportExpected("one thing");
  parser.recovery.reportExpected("another");
  CHECK(parser.diagnostics.errorCount() == 1);
  parser.cursor.take();
  parser.recovery.reportExpected("a third");
  CHECK(parser.diagnostics.errorCount() == 2);
}

TEST_CASE("the lexer's errors suppress the parser's") {
  CHECK(Recovering("@").recovery.wouldCascade());
  Recovering parser("a b \"unclosed");
  parser.cursor.take();
  CHECK(parser.recovery.wouldCascade());
}

TEST_CASE("a terminator is inserted only where a statement can follow") {
  Recovering parser("a b");
  parser.cursor.take();
  SECTION("it can") { CHECK_NOTHROW(parser.recovery.insertTerminator(Kind::Semicolon, true)); }
  SECTION("it cannot") {
    CHECK_THROWS_AS(parser.recovery.insertTerminator(Kind::Semicolon, false), SyntaxError);
  }
  CHECK(parser.diagnostics.errorCount() == 1);
  CHECK(parser.rest() == "b");
}

TEST_CASE("skipping a statement stops at the first synchronisation point") {
  CHECK(afterSkippingStatement("a b; c;") == "c;");
  CHECK(afterSkippingStatement("a { b; } c;") == "c;");
  CHECK(afterSkippingStatement("a b } c;") == "} c;");
  CHECK(afterSkippingStatement("if a\nif b;") == "if b;");
  CHECK(afterSkippingStatement("a if b; c;") == "c;");
}

TEST_CASE("skipping a header stops at its body, and records the names") {
  Recovering parser("(a; b) { c; }");
  parser.braces.skipHeader(0);
  CHECK(parser.rest() == "{ c; }");
  CHECK(parser.recovery.wasSkipped("b"));
  CHECK_FALSE(parser.recovery.wasSkipped("c"));
}

TEST_CASE("an opening brace is inserted once for each closing brace too many") {
  Recovering parser("a; }");
  CHECK(parser.recovery.isStructureReliable());
  CHECK(parser.braces.insertOpeningBrace());
  CHECK_FALSE(parser.recovery.isStructureReliable());
  CHECK_FALSE(parser.braces.insertOpeningBrace());
}

TEST_CASE("unbalanced braces end the parse, but for an editor only mute it") {
  CHECK_NOTHROW(Recovering("{ a }").braces.abandonIfUnbalanced());
  CHECK_THROWS_AS(Recovering("{ a").braces.abandonIfUnbalanced(), ParsingAbandoned);
  Recovering editor("{ a", Audience::Editor);
  editor.braces.abandonIfUnbalanced();
  CHECK(editor.diagnostics.isMuted());
}

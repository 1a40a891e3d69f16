// The base of the parsers for languages with C's braces and parentheses: the rules for blocks and
// headers. They catch syntax errors, and ask brace_recovery.h where to resume.
#pragma once

#include "frontends/common/brace_recovery.h"
#include "frontends/common/parser_base.h"

namespace tutti {

/// The language implements `SynchronisationPoints`.
template <typename Kind>
class BraceParser : protected ParserBase<Kind>, SynchronisationPoints {
protected:
  BraceParser(ProgramBase& program, const SourceFile& file, llvm::ArrayRef<Token<Kind>> tokens,
              Diagnostics& diagnostics)
      : ParserBase<Kind>(program, file, tokens, diagnostics),
        braces_(*this, diagnostics, this->recovery_, *this) {}
  ~BraceParser() = default;

  /// Calls `parseItem` for each item of the file. Returns false if the file's structure is too
  /// unreliable for the checker.
  bool parseTopLevel(llvm::function_ref<void()> parseItem) {
    try {
      while (!this->atEnd()) {
        if (this->at(Kind::RightBrace))
          braces_.skipStrayBrace();
        else
          parseOrSkip(parseItem);
      }
    } catch (const ParsingAbandoned&) {
      return false;
    }
    return this->recovery_.isStructureReliable();
  }

  /// braces = "{" { item } "}". Returns whether every item was parsed to its end.
  bool parseBraces(llvm::function_ref<void()> parseItem) {
    bool lacksOpener = !this->at(Kind::LeftBrace) && braces_.insertOpeningBrace();
    const Token<Kind>& opener = lacksOpener ? this->previous() : this->expect(Kind::LeftBrace);
    Nesting::Level level(this->statementNesting_, opener.range);
    bool isWhole = true;
    while (!braces_.atEndOfBlock())
      isWhole &= parseOrSkip(parseItem);
    braces_.closeBlock(opener);
    return isWhole;
  }

  /// Parses braces into a `Block` node. `parseStatement` adds to the list that it is given.
  template <typename Block, typename ParseStatement>
  Block* parseBlockOf(ParseStatement parseStatement) {
    SourceRange start = this->peek().range;
    std::vector<typename decltype(Block::statements)::value_type> statements;
    parseBraces([&] { parseStatement(statements); });
    auto* block = this->template make<Block>(start);
    block->statements = this->arena_.copy(statements);
    return block;
  }

  /// After an error in the statement, skips the rest of it and returns false.
  bool parseOrSkip(llvm::function_ref<void()> parseStatement) {
    this->recovery_.abandonIfTooManyErrors();
    size_t start = this->position();
    try {
      parseStatement();
      return true;
    } catch (const SyntaxError&) {
      braces_.skipStatement(start);
      return false;
    }
  }

  /// Parses what precedes a body. After an error in it, skips to the body and returns false.
  bool parseHeader(llvm::function_ref<void()> parse) {
    size_t start = this->position();
    try {
      parse();
      return true;
    } catch (const SyntaxError&) {
      braces_.skipHeader(start);
      return false;
    }
  }

  /// Parses the header of an `if` or a loop: "(" contents ")". `hint` is for a header without them.
  bool parseHeaderInParentheses(llvm::function_ref<void()> parseContents,
                                llvm::StringRef hint = "a condition stands in parentheses") {
    if (!this->at(Kind::LeftParen))
      this->reportExpected("'('").help(hint);
    return parseHeader([&] {
      const Token<Kind>& opener = this->expect(Kind::LeftParen);
      parseContents();
      this->expectClosing(Kind::RightParen, opener);
    });
  }

  /// Where a body must start, reports and skips the ';' of `while (x); { … }`.
  void skipSemicolonBeforeBody() {
    if (!this->at(Kind::Semicolon) || !this->at(Kind::LeftBrace, 1))
      return;
    this->reportExpected("'{'").help("remove this ';'");
    this->take();
  }

  /// Takes a ';'. If it is missing where a statement plainly ends, reports that and carries on.
  void expectSemicolon() {
    bool startsNewLine = this->peek().startsLine && !this->at(Kind::LeftBrace);
    this->expectTerminator(Kind::Semicolon, startsNewLine || this->atEnd() ||
                                                this->at(Kind::RightBrace) || atStatementKeyword());
  }

  void abandonIfBracesUnbalanced() { braces_.abandonIfUnbalanced(); }

private:
  BraceRecovery<Kind> braces_;
};

} // namespace tutti

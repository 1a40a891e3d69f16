#include "frontends/openj/frontend.h"

#include "frontends/openj/ast_outline.h"
#include "frontends/openj/checker.h"
#include "frontends/openj/lexer.h"
#include "frontends/openj/lowering.h"
#include "frontends/openj/parser.h"

namespace tutti::openj {
namespace {

class Phases final : public Frontend {
public:
  explicit Phases(Compilation& compilation) : compilation_(compilation) {}

  void printTokens(const SourceFile& file, llvm::raw_ostream& out) override {
    tutti::printTokens(lex(file, compilation_.diagnostics).tokens, file, out);
  }
  bool parse(const SourceFile& file) override {
    program_.source = &file;
    LexedFile<TokenKind> lexed = lex(file, compilation_.diagnostics);
    return lexed.isComplete && Parser(program_, lexed.tokens, compilation_.diagnostics).parseFile();
  }
  Outline outline() const override { return outlineOf(program_); }
  void check() override { checkProgram(program_, compilation_.diagnostics); }
  void lower() override { ProgramLowering(program_, compilation_).run(); }

private:
  Compilation& compilation_;
  Program program_;
};

} // namespace

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation) {
  return std::make_unique<Phases>(compilation);
}

} // namespace tutti::openj

#include "frontends/iml/frontend.h"

#include "frontends/iml/ast_outline.h"
#include "frontends/iml/checker.h"
#include "frontends/iml/flow_checker.h"
#include "frontends/iml/imports.h"
#include "frontends/iml/lexer.h"
#include "frontends/iml/lowering.h"
#include "frontends/iml/parser.h"

namespace tutti::iml {
namespace {

class Phases final : public Frontend {
public:
  explicit Phases(Compilation& compilation) : compilation_(compilation) {}

  void printTokens(const SourceFile& file, llvm::raw_ostream& out) override {
    tutti::printTokens(lex(file, compilation_.diagnostics).tokens, file, out);
  }
  bool parse(const SourceFile& file) override {
    LexedFile<TokenKind> lexed = lex(file, compilation_.diagnostics);
    return lexed.isComplete &&
           Parser(program_, file, lexed.tokens, compilation_.diagnostics).parseFile();
  }
  Outline outline() const override { return outlineOf(program_); }
  void check() override {
    Checker(program_, compilation_).checkProgram();
    inferImports(program_);
    checkFlow(program_, compilation_.diagnostics);
  }
  void lower() override { ProgramLowering(program_, compilation_).run(); }

private:
  Compilation& compilation_;
  Program program_;
};

} // namespace

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation) {
  return std::make_unique<Phases>(compilation);
}

} // namespace tutti::iml

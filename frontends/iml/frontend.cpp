#include "frontends/iml/frontend.h"

#include "frontends/common/frontend_base.h"
#include "frontends/iml/ast_outline.h"
#include "frontends/iml/checker.h"
#include "frontends/iml/flow_checker.h"
#include "frontends/iml/imports.h"
#include "frontends/iml/lexer.h"
#include "frontends/iml/lowering.h"
#include "frontends/iml/parser.h"

namespace tutti::iml {
namespace {

class Phases final : public FrontendBase<Program, TokenKind, lex> {
public:
  using FrontendBase::FrontendBase;

  bool parse(const SourceFile& file) override {
    program_.source = &file;
    LexedFile<TokenKind> lexed = lex(file, compilation_.diagnostics);
    return lexed.isWorthParsing(compilation_.diagnostics) &&
           Parser(program_, file, lexed.tokens, compilation_.diagnostics).parseFile();
  }
  Outline outline() const override { return outlineOf(program_); }
  void check() override {
    Checker(program_, compilation_).checkProgram();
    if (compilation_.diagnostics.isFull())
      return;
    inferImports(program_);
    checkFlow(program_, compilation_.diagnostics);
  }
  void lower() override { ProgramLowering(program_, compilation_).run(); }
};

} // namespace

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation) {
  return std::make_unique<Phases>(compilation);
}

} // namespace tutti::iml

#include "frontends/openj/frontend.h"

#include "frontends/common/frontend_base.h"
#include "frontends/openj/ast_outline.h"
#include "frontends/openj/checker.h"
#include "frontends/openj/lexer.h"
#include "frontends/openj/lowering.h"
#include "frontends/openj/parser.h"

namespace tutti::openj {
namespace {

class Phases final : public FrontendBase<Program, TokenKind, lex> {
public:
  using FrontendBase::FrontendBase;

  bool parse(const SourceFile& file) override {
    program_.source = &file;
    LexedFile<TokenKind> lexed = lex(file, compilation_.diagnostics);
    return lexed.isWorthParsing(compilation_.diagnostics) &&
           Parser(program_, lexed.tokens, compilation_.diagnostics).parseFile();
  }
  Outline outline() const override { return outlineOf(program_); }
  void check() override { checkProgram(program_, compilation_); }
  void lower() override { ProgramLowering(program_, compilation_).run(); }
};

} // namespace

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation) {
  return std::make_unique<Phases>(compilation);
}

} // namespace tutti::openj

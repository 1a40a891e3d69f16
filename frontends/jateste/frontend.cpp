#include "frontends/jateste/frontend.h"

#include "frontends/common/frontend_base.h"
#include "frontends/jateste/ast_outline.h"
#include "frontends/jateste/checker.h"
#include "frontends/jateste/includes.h"
#include "frontends/jateste/lexer.h"
#include "frontends/jateste/lowering.h"

namespace tutti::jateste {
namespace {

class Phases final : public FrontendBase<Program, TokenKind, lex> {
public:
  using FrontendBase::FrontendBase;

  std::vector<llvm::StringRef> contextualKeywords() const override {
    return {"with", "test", "method", "private", "extern", "break", "continue"};
  }
  bool parse(const SourceFile& file) override { return parseProgram(file, program_, compilation_); }
  Outline outline() const override { return outlineOf(program_.mainFile()); }
  void check() override { Checker(program_, compilation_).checkProgram(); }
  void lower() override { ProgramLowering(program_, compilation_).run(); }
};

} // namespace

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation) {
  return std::make_unique<Phases>(compilation);
}

} // namespace tutti::jateste

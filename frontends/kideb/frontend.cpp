#include "frontends/kideb/frontend.h"

#include "frontends/common/frontend_base.h"
#include "frontends/kideb/ast_outline.h"
#include "frontends/kideb/checker.h"
#include "frontends/kideb/imports.h"
#include "frontends/kideb/lexer.h"
#include "frontends/kideb/lowering.h"

namespace tutti::kideb {
namespace {

class Phases final : public FrontendBase<Program, TokenKind, lex> {
public:
  using FrontendBase::FrontendBase;

  std::vector<llvm::StringRef> contextualKeywords() const override { return {"for", "in"}; }
  bool parse(const SourceFile& file) override { return parseProgram(file, program_, compilation_); }
  Outline outline() const override { return outlineOf(program_, compilation_.sources); }
  void check() override { Checker(program_, compilation_).checkProgram(); }
  void lower() override { ProgramLowering(program_, compilation_).run(); }
};

} // namespace

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation) {
  return std::make_unique<Phases>(compilation);
}

} // namespace tutti::kideb

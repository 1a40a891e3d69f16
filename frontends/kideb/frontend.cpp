#include "frontends/kideb/frontend.h"

#include "frontends/kideb/ast_outline.h"
#include "frontends/kideb/checker.h"
#include "frontends/kideb/imports.h"
#include "frontends/kideb/lexer.h"
#include "frontends/kideb/lowering.h"

namespace tutti::kideb {
namespace {

class Phases final : public Frontend {
public:
  explicit Phases(Compilation& compilation) : compilation_(compilation) {}

  void printTokens(const SourceFile& file, llvm::raw_ostream& out) override {
    tutti::printTokens(lex(file, compilation_.diagnostics).tokens, file, out);
  }
  bool parse(const SourceFile& file) override { return parseProgram(file, program_, compilation_); }
  Outline outline() const override { return outlineOf(program_, compilation_.sources); }
  void check() override { Checker(program_, compilation_).checkProgram(); }
  void lower() override { ProgramLowering(program_, compilation_).run(); }

private:
  Compilation& compilation_;
  Program program_;
};

} // namespace

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation) {
  return std::make_unique<Phases>(compilation);
}

} // namespace tutti::kideb

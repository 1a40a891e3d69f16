#include "frontends/jypa/frontend.h"

#include "frontends/common/frontend_base.h"
#include "frontends/jypa/ast_outline.h"
#include "frontends/jypa/checker.h"
#include "frontends/jypa/lexer.h"
#include "frontends/jypa/lowering.h"
#include "frontends/jypa/null_analysis.h"
#include "frontends/jypa/parser.h"
#include "frontends/jypa/python_translator.h"

namespace tutti::jypa {
namespace {

class Phases final : public FrontendBase<Program, TokenKind, lex> {
public:
  using FrontendBase::FrontendBase;

  bool parse(const SourceFile& file) override {
    LexedFile<TokenKind> lexed = lex(file, compilation_.diagnostics);
    program_.source = &file;
    program_.tokens = std::move(lexed.tokens);
    return lexed.isWorthParsing(compilation_.diagnostics) &&
           Parser(program_, compilation_.diagnostics).parseProgram();
  }

  Outline outline() const override { return outlineOf(program_); }

  void check() override {
    Checker(program_, compilation_).checkProgram();
    if (!compilation_.diagnostics.hasErrors())
      findNulls(program_.transfers);
  }

  void lower() override { lowerProgram(program_, compilation_); }

  std::string translateToPython() override {
    return PythonTranslator(program_, compilation_.diagnostics).translateProgram();
  }
};

} // namespace

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation) {
  return std::make_unique<Phases>(compilation);
}

} // namespace tutti::jypa

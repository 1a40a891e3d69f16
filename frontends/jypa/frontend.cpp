#include "frontends/jypa/frontend.h"

#include "frontends/jypa/ast_outline.h"
#include "frontends/jypa/checker.h"
#include "frontends/jypa/lexer.h"
#include "frontends/jypa/lowering.h"
#include "frontends/jypa/null_analysis.h"
#include "frontends/jypa/parser.h"
#include "frontends/jypa/python_translator.h"

namespace tutti::jypa {
namespace {

class Phases final : public Frontend {
public:
  explicit Phases(Compilation& compilation) : compilation_(compilation) {}

  void printTokens(const SourceFile& file, llvm::raw_ostream& out) override {
    tutti::printTokens(lex(file, compilation_.diagnostics).tokens, file, out);
  }

  bool parse(const SourceFile& file) override {
    LexedFile<TokenKind> lexed = lex(file, compilation_.diagnostics);
    program_.source = &file;
    program_.tokens = std::move(lexed.tokens);
    return lexed.isComplete && Parser(program_, compilation_.diagnostics).parseProgram();
  }

  Outline outline() const override { return outlineOf(program_); }

  void check() override {
    Checker(program_, compilation_.diagnostics).checkProgram();
    if (!compilation_.diagnostics.hasErrors())
      findNulls(program_.transfers);
  }

  void lower() override { lowerProgram(program_, compilation_); }

  std::string translateToPython() override {
    return PythonTranslator(program_, compilation_.diagnostics).translateProgram();
  }

private:
  Compilation& compilation_;
  Program program_;
};

} // namespace

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation) {
  return std::make_unique<Phases>(compilation);
}

} // namespace tutti::jypa

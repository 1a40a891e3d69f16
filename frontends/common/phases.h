// Makes a Frontend from a language's phases, which are plain functions on its own kind of tree.
#pragma once

#include "frontends/common/frontend.h"
#include "frontends/common/lexer_base.h"

namespace tutti {

/// `Program` derives from `ProgramBase`. `Frontend` says when each function is called.
template <typename Program, typename Kind>
struct Phases {
  LexedFile<Kind> (*lex)(const SourceFile& file, Diagnostics& diagnostics);
  bool (*parse)(Program& program, Compilation& compilation);
  void (*check)(Program& program, Compilation& compilation);
  void (*lower)(const Program& program, Compilation& compilation);
  /// Without it, `--emit ast` is refused.
  Outline (*outline)(const Program& program) = nullptr;
  std::string (*translateToPython)(const Program& program, Compilation& compilation) = nullptr;
};

template <typename Program, typename Kind>
class PhasedFrontend final : public Frontend {
public:
  PhasedFrontend(const Phases<Program, Kind>& phases, Compilation& compilation)
      : Frontend(compilation), phases_(phases) {}

  llvm::ArrayRef<TokenInfo> tokenKinds() const override { return tokenTable(Kind{}); }

  std::vector<Lexeme> tokenise(const SourceFile& file, Diagnostics& diagnostics) const override {
    std::vector<Lexeme> lexemes;
    for (const Token<Kind>& token : phases_.lex(file, diagnostics).tokens)
      lexemes.push_back({&infoOf(token.kind), token.range});
    return lexemes;
  }

  bool parse(const SourceFile& file) override {
    program_.source = &file;
    return phases_.parse(program_, compilation_);
  }

  std::optional<Outline> outline() const override {
    return phases_.outline ? std::optional(phases_.outline(program_)) : std::nullopt;
  }

  void check() override { phases_.check(program_, compilation_); }

  void lower() override {
    for (const SourceFile& file : compilation_.sources.files())
      compilation_.module.files.push_back(file.path());
    phases_.lower(program_, compilation_);
  }

  std::string translateToPython() override {
    return phases_.translateToPython(program_, compilation_);
  }

private:
  const Phases<Program, Kind>& phases_;
  Program program_;
};

/// An instance of this is what `Language::makeFrontend` points to.
template <const auto& phases>
std::unique_ptr<Frontend> frontendWith(Compilation& compilation) {
  return std::unique_ptr<Frontend>(new PhasedFrontend(phases, compilation));
}

} // namespace tutti

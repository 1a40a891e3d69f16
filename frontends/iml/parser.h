// IML's recursive-descent parser. Each function stands under its grammar rule: declarations in
// parser.cpp, the rest in the parse_*.cpp files.
#pragma once

#include "frontends/common/frontend.h"
#include "frontends/common/parser_base.h"
#include "frontends/iml/ast.h"
#include "frontends/iml/block_recovery.h"

namespace tutti::iml {

/// Returns whether the tree is complete enough to check.
bool parseProgram(Program& program, Compilation& compilation);

class Parser final : ParserBase<TokenKind> {
public:
  Parser(iml::Program& program, llvm::ArrayRef<Token> tokens, Diagnostics& diagnostics);

  /// Fills the program. Returns false if its structure is too unreliable for the checker.
  bool parseFile();

private:
  using enum TokenKind;
  using Action = llvm::function_ref<void()>;

  /// Which modes a kind of declaration has. All have a change mode.
  struct ModeRules {
    const char* subject;
    bool hasFlow = false;
    bool hasMechanism = false;
    bool hasFlowlessRef = false;
  };

  // Declarations
  void parseProgram();
  void parseSection(TokenKind keyword, Action parseDeclaration);
  void parseGlobalDeclaration();
  void parseRoutine();
  void parseSignature(Routine& routine);
  Import parseImport();
  llvm::ArrayRef<Store*> parseParameters(Store::Role role, const ModeRules& rules);
  void parseStoreDeclaration(Store::Role role, std::vector<Store*>& into);
  Store* parseStore(Store::Role role, const ModeRules& rules);
  Modes parseModes(const ModeRules& rules);
  TokenKind parseType();
  Identifier parseName();
  bool atType(size_t ahead = 0) const {
    return atAnyOf({Bool, Int32, Nat32, Int64, Int1024}, ahead);
  }
  bool atStoreDeclaration() const;
  bool atDeclaration() const { return atAnyOf({Fun, Proc}) || atStoreDeclaration(); }

  // Statements
  Commands parseBody(const Token& opener);
  Commands parseCommands(const Token& opener, bool endsAtElse = false);
  Stmt* parseCommand();
  Stmt* parseAssignment();
  Stmt* parseIf();
  Stmt* parseWhile();
  Expr* parseCondition(TokenKind keyword);
  Stmt* parseCall();
  Stmt* parseInput();
  Stmt* parseOutput();
  bool atCommand() const;

  // Expressions
  Expr* parseExpression();
  Expr* combine(Expr* left, const Token& op, Expr* right);
  Expr* parseFactor();
  Expr* parsePrefixed();
  Expr* parsePrimary();
  Expr* parseNumber();
  Expr* parseNamed();
  llvm::ArrayRef<Expr*> parseArguments();

  // Mistakes
  void rejectWord(llvm::StringRef hint, llvm::ArrayRef<llvm::StringRef> keywords);
  bool atElseIf() const;
  bool atBegin() const;
  void rejectForeignCommand();
  void rejectSecondOperand(llvm::StringRef keyword);
  void rejectForeignOperator();
  void rejectBrackets();

  // Recovery
  bool parseOrSkip(Action parse, llvm::function_ref<bool()> canResume);
  void skipInvalid();
  void expectSeparator(bool nextCanFollow);
  void expectKeyword(TokenKind keyword);

  iml::Program& program_;
  /// The result of the function whose body is being parsed.
  Store* result_ = nullptr;
  BlockRecovery blocks_;
};

} // namespace tutti::iml

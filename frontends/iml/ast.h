// IML's syntax tree. The parser builds it; the checker fills in the members marked as its own.
// After a syntax error, a missing part is null.
#pragma once

#include "frontends/common/program_base.h"
#include "frontends/iml/tokens.h"
#include "ir/core/type.h"

#include <llvm/ADT/APInt.h>
#include <llvm/ADT/SparseBitVector.h>

namespace tutti::iml {

struct Routine;

enum class Flow : uint8_t {
  In,
  Out,
  InOut,
  /// Of a procedure's `ref` parameter that has neither a flow mode nor `const`. It is like `inout`,
  /// but also takes `x init`.
  Flowless,
};

struct Modes {
  Flow flow = Flow::In;
  bool isRef = false;
  bool isConst = false;

  /// "in", "out" or "inout"; empty if it is flowless.
  std::string flowText() const;
  /// The flow and mechanism, as in "inout ref".
  std::string text() const;
};

/// A variable or constant.
struct Store {
  enum class Role : uint8_t { Global, ProgramParameter, Parameter, Result, Local };

  Role role;
  /// Only a parameter has a flow and a mechanism.
  Modes modes;
  Identifier name;
  TokenKind typeKeyword;

  // The checker fills in the rest.
  const ir::Type* type = nullptr;
  /// Of a global: its place among the program's.
  unsigned index = 0;
  bool isUsedByRoutine = false;
  /// After an error, whether and where it is initialised may be unknown.
  bool isInDoubt = false;

  bool isGlobal() const { return role == Role::Global || role == Role::ProgramParameter; }
  bool isParameter() const { return role == Role::Parameter || role == Role::ProgramParameter; }
  bool startsInitialised() const { return isParameter() && modes.flow != Flow::Out; }
  /// Whether the caller gets or sees what is written to it.
  bool flowsOut() const { return role == Role::Result || modes.flow != Flow::In; }
  /// Of a parameter.
  bool acceptsInit() const { return modes.flow == Flow::Out || modes.flow == Flow::Flowless; }
};

// Expressions

struct Expr {
  enum class Kind : uint8_t {
    IntLiteral,
    BoolLiteral,
    StoreName,
    Unary,
    Binary,
    Cast,
    FunctionCall
  };

  Kind kind;
  /// Includes any parentheses around it.
  SourceRange range;
  /// Where errors point: at the operator, if there is one.
  SourceOffset anchor = range.begin;
  bool isParenthesised = false;
  /// The checker sets this. It is null after an error.
  const ir::Type* type = nullptr;
};

/// Includes a '-' before it.
struct IntLiteral : Node<Expr, Expr::Kind::IntLiteral> {
  using Node::Node;
  bool isNegative = false;
  llvm::StringRef digits;

  /// Signed. Nothing if it needs more than 1,024 bits.
  std::optional<llvm::APInt> value() const;
};

struct BoolLiteral : Node<Expr, Expr::Kind::BoolLiteral> {
  using Node::Node;
  bool value = false;
};

/// `x` or `x init`.
struct StoreName : Node<Expr, Expr::Kind::StoreName> {
  using Node::Node;
  Identifier name;
  bool hasInit = false;
  /// The checker sets this.
  Store* store = nullptr;
};

/// `not`, `+` or `-`.
struct Unary : Node<Expr, Expr::Kind::Unary> {
  using Node::Node;
  TokenKind op = TokenKind::Minus;
  Expr* operand = nullptr;
};

struct Binary : Node<Expr, Expr::Kind::Binary> {
  using Node::Node;
  TokenKind op = TokenKind::Plus;
  /// The operator as it was spelt.
  llvm::StringRef opText;
  Expr* left = nullptr;
  Expr* right = nullptr;
};

struct Cast : Node<Expr, Expr::Kind::Cast> {
  using Node::Node;
  TokenKind typeKeyword = TokenKind::Int32;
  Expr* operand = nullptr;
};

/// What the calls of functions and of procedures share.
struct Invocation {
  Identifier name;
  llvm::ArrayRef<Expr*> arguments;
  /// The checker sets this. It is null for a cast such as `toInt32(x)`, and if the arguments do not
  /// pair with the parameters.
  Routine* routine = nullptr;
};

struct FunctionCall : Node<Expr, Expr::Kind::FunctionCall> {
  using Node::Node;
  Invocation invocation;
};

/// From loose to tight.
enum class Precedence : uint8_t { None, Logic, Comparison, Sum, Product };

Precedence precedenceOf(TokenKind op);
inline bool groupsToTheRight(Precedence /*any*/) { return false; }

// Statements, which IML calls commands

struct Stmt {
  enum class Kind : uint8_t { Skip, Assignment, Conditional, Loop, ProcedureCall, Input, Output };

  Kind kind;
  SourceRange range;
};

using Commands = llvm::ArrayRef<Stmt*>;

/// Also stands for a command with a syntax error.
struct SkipStmt : Node<Stmt, Stmt::Kind::Skip> {
  using Node::Node;
};

struct Assignment : Node<Stmt, Stmt::Kind::Assignment> {
  using Node::Node;
  Expr* target = nullptr;
  Expr* value = nullptr;
};

struct Conditional : Node<Stmt, Stmt::Kind::Conditional> {
  struct Branch {
    /// `then` or `else`; for a missing `else`, the `endif`.
    SourceRange keyword;
    Commands commands;
  };

  using Node::Node;
  SourceRange keyword;
  Expr* condition = nullptr;
  Branch ifTrue;
  Branch ifFalse;
};

struct Loop : Node<Stmt, Stmt::Kind::Loop> {
  using Node::Node;
  SourceRange keyword;
  Expr* condition = nullptr;
  Commands body;
};

struct ProcedureCall : Node<Stmt, Stmt::Kind::ProcedureCall> {
  using Node::Node;
  Invocation invocation;
  /// The globals after `init`.
  llvm::ArrayRef<StoreName*> initialised;
};

struct Input : Node<Stmt, Stmt::Kind::Input> {
  using Node::Node;
  Expr* target = nullptr;
};

struct Output : Node<Stmt, Stmt::Kind::Output> {
  using Node::Node;
  Expr* value = nullptr;
  llvm::StringRef label;
};

// Declarations

/// An entry of a routine's `global` list.
struct Import {
  Modes modes;
  Identifier name;
  /// The checker sets this.
  Store* global = nullptr;
};

/// A place where a routine names a global.
struct GlobalUse {
  const Store* global;
  SourceRange range;
  bool writes;
};

/// Holds `Store::index`es.
using GlobalSet = llvm::SparseBitVector<>;

struct Routine {
  bool isFunction = false;
  /// Then neither its body nor the calls of it are checked.
  bool hasBrokenHeader = false;
  Identifier name;
  llvm::ArrayRef<Store*> parameters;
  Store* result = nullptr;
  std::vector<Import> imports;
  std::vector<Store*> locals;
  Commands body;
  /// Reaches to the end of the file if parsing was abandoned in it.
  SourceRange range;
  /// Of `endfun` or `endproc`.
  SourceRange end;

  // The checker fills in the rest.
  std::vector<GlobalUse> globalUses;
  std::vector<Routine*> callees;
  /// The globals that it uses without listing them, and those of them that it writes.
  GlobalSet impliedImports;
  GlobalSet impliedWrites;

  /// The parameters, the result and the locals.
  std::vector<Store*> stores() const;
};

struct Program : ProgramBase {
  Identifier name;
  /// Starts with the program's parameters.
  std::vector<Store*> globals;
  std::deque<Routine> routines;
  Commands body;
  /// Of `endprogram`.
  SourceRange end;
};

} // namespace tutti::iml

// OpenJ's syntax tree. The parser builds it; the checker fills in the members marked as its own.
// After a syntax error, a missing part is null.
#pragma once

#include "frontends/common/program_base.h"
#include "frontends/openj/tokens.h"

#include <llvm/ADT/MapVector.h>

#include <deque>

namespace tutti::openj {

struct Builtin;
struct Function;
struct Scope;
struct Variable;

// Names

/// What the whole program does with one name. Every `x` and `@x` refers to the same symbol.
struct Symbol {
  llvm::StringRef text;

  // The checker fills in the rest.
  std::vector<Variable*> variables = {};
  /// Whether `@name` is assigned anywhere. If not, it is always nil.
  bool hasGlobal = false;
  /// Whether any of the variables is shared.
  bool isShared = false;

  SourceRange speltAt(SourceOffset start) const {
    return {start, static_cast<SourceOffset>(start + text.size())};
  }
};

/// A parameter, or a name that is assigned in a scope.
struct Variable {
  Symbol* symbol;
  const Scope* scope;
  /// The parameter, or the first assignment in the text.
  SourceRange origin;
  bool isParameter = false;
  /// Whether some callee may read it.
  bool isShared = false;

  /// The variable of the same name in the scopes around this one's, or null.
  Variable* hidden() const;
};

/// The variables of a call, or of one execution of a `for` loop.
struct Scope {
  Function* function;
  SourceRange extent;
  /// Null for the call's own scope.
  const Scope* outer = nullptr;
  unsigned depth = 0;
  llvm::MapVector<const Symbol*, Variable*> variables = {};

  /// The variable of that name here or in the nearest outer scope, or null.
  Variable* find(const Symbol* symbol) const;
};

/// Whether a variable has been assigned when the program reaches some point.
enum class Assigned : uint8_t { No, Maybe, Yes };

// Expressions

struct Expr {
  enum class Kind : uint8_t {
    Literal,
    Name,
    Global,
    Input,
    Unary,
    Binary,
    Assign,
    Call,
    Index,
    Collection
  };

  Kind kind;
  /// Includes any parentheses around it.
  SourceRange range;
  /// Where errors point: at the operator, if there is one.
  SourceOffset anchor = range.begin;
  bool isParenthesised = false;
};

struct Literal : Node<Expr, Expr::Kind::Literal> {
  using Node::Node;
  TokenKind token = TokenKind::IntegerLiteral;
  llvm::StringRef text;
};

struct Name : Node<Expr, Expr::Kind::Name> {
  using Node::Node;
  Symbol* symbol = nullptr;

  // The checker fills in the rest.
  /// The innermost variable of this name, if the call has one here.
  Variable* variable = nullptr;
  /// For a read: whether that variable, or one that it hides, has been assigned.
  Assigned assigned = Assigned::No;
  /// For a read: whether it may find a caller's variable.
  bool mayInherit = false;

  /// Without any parentheses.
  SourceRange spelt() const { return symbol->speltAt(anchor); }
};

struct Global : Node<Expr, Expr::Kind::Global> {
  using Node::Node;
  Symbol* symbol = nullptr;
};

struct Input : Node<Expr, Expr::Kind::Input> {
  using Node::Node;
};

/// `not` or `-`.
struct Unary : Node<Expr, Expr::Kind::Unary> {
  using Node::Node;
  TokenKind op = TokenKind::Minus;
  Expr* operand = nullptr;
};

struct Binary : Node<Expr, Expr::Kind::Binary> {
  using Node::Node;
  TokenKind op = TokenKind::Plus;
  Expr* left = nullptr;
  Expr* right = nullptr;
};

/// `=`, `++` or `--`. The target is a Name, a Global or an Index.
struct Assign : Node<Expr, Expr::Kind::Assign> {
  using Node::Node;
  TokenKind op = TokenKind::Assign;
  Expr* target = nullptr;
  /// Null for `++` and `--`.
  Expr* value = nullptr;
};

struct Call : Node<Expr, Expr::Kind::Call> {
  using Node::Node;
  Identifier callee;
  llvm::ArrayRef<Expr*> arguments;

  // The checker sets one of these two.
  Function* function = nullptr;
  const Builtin* builtin = nullptr;
};

struct Index : Node<Expr, Expr::Kind::Index> {
  using Node::Node;
  Expr* base = nullptr;
  Expr* index = nullptr;
};

/// The literal of an array or a hash.
struct Collection : Node<Expr, Expr::Kind::Collection> {
  using Node::Node;
  bool isHash = false;
  /// In a hash, keys and values alternate.
  llvm::ArrayRef<Expr*> items;
};

// Statements

struct Stmt {
  enum class Kind : uint8_t {
    Definition,
    Expression,
    MultipleAssign,
    Print,
    If,
    Loop,
    Return,
    Break
  };

  Kind kind;
  SourceRange range;
};

using Body = llvm::ArrayRef<Stmt*>;

/// Where a nested function stands. It does nothing there.
struct Definition : Node<Stmt, Stmt::Kind::Definition> {
  using Node::Node;
  const Function* function = nullptr;
};

/// An assignment, a call or `input`.
struct ExpressionStmt : Node<Stmt, Stmt::Kind::Expression> {
  using Node::Node;
  Expr* expr = nullptr;
};

struct MultipleAssign : Node<Stmt, Stmt::Kind::MultipleAssign> {
  using Node::Node;
  llvm::ArrayRef<Expr*> targets;
  SourceOffset equalsSign = 0;
  llvm::ArrayRef<Expr*> values;
};

struct Print : Node<Stmt, Stmt::Kind::Print> {
  using Node::Node;
  Expr* value = nullptr;
};

struct If : Node<Stmt, Stmt::Kind::If> {
  struct Arm {
    Expr* condition;
    Body body;
  };

  using Node::Node;
  llvm::ArrayRef<Arm> arms;
  Body otherwise;
};

/// `while` or `for`.
struct Loop : Node<Stmt, Stmt::Kind::Loop> {
  using Node::Node;
  TokenKind keyword = TokenKind::While;
  Stmt* start = nullptr;
  Expr* condition = nullptr;
  Stmt* step = nullptr;
  Body body;

  // The checker fills in the rest.
  /// Null for `while`.
  const Scope* scope = nullptr;
  /// The part of the function's `assignments` that is repeated.
  size_t firstAssignment = 0;
  size_t assignmentCount = 0;

  /// Whether only `break` or `return` can end it.
  bool isEndless() const;
};

struct Return : Node<Stmt, Stmt::Kind::Return> {
  using Node::Node;
  llvm::ArrayRef<Expr*> values;
};

struct Break : Node<Stmt, Stmt::Kind::Break> {
  using Node::Node;
};

// Definitions

struct Function {
  Identifier name = {};
  llvm::ArrayRef<Identifier> parameters = {};
  Body body = {};
  SourceRange range = {};
  SourceOffset closingBrace = 0;
  bool isNested = false;
  bool hasBrokenHeader = false;

  // The checker fills in the rest.
  const Scope* scope = nullptr;
  std::vector<const Variable*> parameterVariables = {};
  /// The variable of each assignment, in the order of the text.
  std::vector<Variable*> assignments = {};
  /// The most values that one `return` gives. Giving none is the same as giving nil.
  size_t resultCount = 1;
  bool sharesVariables = false;
};

struct Program : ProgramBase {
  /// In the order of the text, nested ones included.
  std::deque<Function> functions;

  // The checker fills in the rest.
  const Function* main = nullptr;
  std::deque<Scope> scopes;

  Symbol* symbolFor(llvm::StringRef text);
  /// In the order in which they first appear.
  const std::deque<Symbol>& symbols() const { return symbols_; }

private:
  std::deque<Symbol> symbols_;
  llvm::StringMap<Symbol*> symbolsByText_;
};

enum class Precedence : uint8_t { None, Or, Xor, And, Comparison, Sum, Product };

/// Of a binary operator.
Precedence precedenceOf(TokenKind op);
inline bool groupsToTheRight(Precedence /*any*/) { return false; }

/// The call, if `expr` is one that gives all its results: parentheses keep only the first.
const Call* asBareCall(const Expr& expr);

/// Visits the expressions directly inside `expr` in the order of evaluation. A whole chain such as
/// `a + b + c` counts as one expression.
void forEachOperand(Expr& expr, llvm::function_ref<void(Expr&)> visit);

} // namespace tutti::openj

// Jypa's syntax tree. The parser builds it; the checker fills in the members marked as its own.
// After a syntax error, a missing part is null.
#pragma once

#include "frontends/common/program_base.h"
#include "frontends/jypa/builtins.h"
#include "frontends/jypa/tokens.h"
#include "frontends/jypa/types.h"

namespace tutti::jypa {

struct Function;

/// What holds a value: a variable, a parameter, or a function's result.
struct Holder {
  Type type = Type::Unknown;
  /// Where the type is written.
  SourceRange typeRange = {};
  /// The null analysis's.
  bool mayBeNull = false;
};

struct Variable : Holder {
  Identifier name = {};
  /// Null at the top level.
  const Function* owner = nullptr;
};

// Expressions

struct Expr {
  enum class Kind : uint8_t { Literal, Name, Unary, Binary, Call };

  Kind kind;
  /// Includes any parentheses around it.
  SourceRange range;
  /// Where errors point: at the operator, if there is one.
  SourceOffset anchor = range.begin;
  bool isParenthesised = false;
  /// The checker sets this.
  Type type = Type::Unknown;
};

/// A number, a string, `true`, `false` or `null`.
struct Literal : Node<Expr, Expr::Kind::Literal> {
  using Node::Node;
  TokenKind token = TokenKind::IntegerLiteral;
  /// An Integer's has no leading zeros.
  llvm::StringRef text;
};

struct Name : Node<Expr, Expr::Kind::Name> {
  using Node::Node;
  Identifier name;
  /// The checker sets this.
  Variable* variable = nullptr;
};

/// `!`, `-` or `+`.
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

struct Call : Node<Expr, Expr::Kind::Call> {
  using Node::Node;
  Identifier callee;
  llvm::ArrayRef<Expr*> arguments;

  // The checker sets one of these.
  Function* function = nullptr;
  const BuiltinInfo* builtin = nullptr;
};

// Statements

struct Stmt {
  enum class Kind : uint8_t {
    Broken,
    Declaration,
    Assignment,
    Call,
    Block,
    If,
    Loop,
    Return,
    Function
  };

  Kind kind;
  SourceRange range;
};

/// Stands where a syntax error was.
struct Broken : Node<Stmt, Stmt::Kind::Broken> {
  using Node::Node;
};

struct Declaration : Node<Stmt, Stmt::Kind::Declaration> {
  using Node::Node;
  Variable* variable = nullptr;
  Expr* value = nullptr;
};

/// `x = e`; or `x += e`, `x++` and the like, whose value is the Binary `x + e` or `x + 1`.
struct Assignment : Node<Stmt, Stmt::Kind::Assignment> {
  using Node::Node;
  TokenKind op = TokenKind::Assign;
  Name* target = nullptr;
  Expr* value = nullptr;

  bool isIncrement() const { return op == TokenKind::PlusPlus || op == TokenKind::MinusMinus; }
};

struct CallStmt : Node<Stmt, Stmt::Kind::Call> {
  using Node::Node;
  Call* call = nullptr;
};

struct Block : Node<Stmt, Stmt::Kind::Block> {
  using Node::Node;
  llvm::ArrayRef<Stmt*> statements;
};

/// A whole else-if chain, which may be too long to nest.
struct If : Node<Stmt, Stmt::Kind::If> {
  using Node::Node;
  struct Arm {
    SourceRange keyword;
    /// Null for the `else`.
    Expr* condition;
    Block* body;
  };
  llvm::ArrayRef<Arm> arms;
  std::optional<Arm> otherwise;
};

/// `for`, or `while`, which has only a condition.
struct Loop : Node<Stmt, Stmt::Kind::Loop> {
  using Node::Node;
  TokenKind keyword = TokenKind::While;
  Stmt* start = nullptr;
  Expr* condition = nullptr;
  Assignment* step = nullptr;
  Block* body = nullptr;
};

struct Return : Node<Stmt, Stmt::Kind::Return> {
  using Node::Node;
  /// Void in a bare `return`, and Unknown if a value has no type before it.
  Type type = Type::Void;
  SourceRange typeRange;
  Expr* value = nullptr;
};

struct Function : Node<Stmt, Stmt::Kind::Function> {
  using Node::Node;
  Identifier name;
  llvm::ArrayRef<Variable*> parameters;
  bool hasBrokenHeader = false;
  /// From the first `return` that names a type, so that a recursive call above it has that type.
  Holder result = {Type::Void};
  Block* body = nullptr;
};

/// A value goes into a holder: by a declaration, an assignment, an argument or a `return`.
struct Transfer {
  Holder* target;
  /// Null for a declaration without a value.
  const Expr* value;
};

struct Program : ProgramBase {
  /// Kept for the comments between them, which a translation to Python preserves.
  std::vector<Token> tokens;
  std::vector<Stmt*> statements;
  // All of them, however nested, in the order of the source.
  std::vector<Function*> functions;
  std::vector<Variable*> variables;

  // The checker fills in the rest.
  std::vector<Transfer> transfers;
  bool hasRecursion = false;
};

/// From loose to tight. Python has the same order.
enum class Precedence : uint8_t {
  None,
  Or,
  And,
  Not,
  Comparison,
  Sum,
  Product,
  Sign,
  Power,
  Primary
};

/// Of a token between two operands.
Precedence precedenceOf(TokenKind op);
inline bool groupsToTheRight(Precedence precedence) { return precedence == Precedence::Power; }
inline bool isComparison(TokenKind op) { return precedenceOf(op) == Precedence::Comparison; }
inline bool isEquality(TokenKind op) { return op == TokenKind::Equal || op == TokenKind::NotEqual; }
inline bool isLogical(TokenKind op) { return op == TokenKind::And || op == TokenKind::Or; }
/// The `+` of `+=` and of `++`. Empty for a token that does not update a variable.
std::optional<TokenKind> operatorIn(TokenKind update);

/// The value of an expression that is a number's literal, rounded to a Double.
std::optional<double> literalNumber(const Expr& expr);

} // namespace tutti::jypa

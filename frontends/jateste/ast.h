// JaTesté's syntax tree. The parser builds it; the checker fills in the members marked as its own.
// After a syntax error, a missing part is null.
#pragma once

#include "frontends/common/program_base.h"
#include "frontends/jateste/builtins.h"
#include "frontends/jateste/tokens.h"
#include "ir/core/type.h"

#include <variant>

namespace tutti::jateste {

struct Block;
struct File;
struct Function;
struct Struct;

/// A type as it was written.
struct TypeSyntax {
  enum Kind : uint8_t { Keyword, Struct, UnknownName, Pointer, Reference, Array, Function };

  Kind kind;
  SourceRange range;
  /// What is pointed to, the element, or the function's result.
  const TypeSyntax* inner = nullptr;
  TokenKind keyword = TokenKind::Void;
  Identifier name = {};
  uint64_t length = 0;
  llvm::ArrayRef<const TypeSyntax*> parameters = {};
};

/// A variable, a parameter or a field.
struct Variable {
  const TypeSyntax* typeSyntax;
  Identifier name;

  // The checker fills in the rest.
  const ir::Type* type = nullptr;
  bool isTopLevel = false;
  bool isNamedByFunction = false;
  bool isAddressTaken = false;
};

// Expressions

struct Expr {
  enum class Kind : uint8_t {
    Literal,
    Null,
    Name,
    Unary,
    Increment,
    Binary,
    Assign,
    Cast,
    Call,
    Index,
    Member,
    New,
    Free,
    List
  };

  Kind kind;
  /// Includes any parentheses around it.
  SourceRange range;
  /// Where errors point: at the operator, if there is one.
  SourceOffset anchor = range.begin;

  // The checker fills in the rest.
  /// Whether it stands for memory, which can be assigned and pointed to.
  bool isPlace = false;
  /// Null after an error.
  const ir::Type* type = nullptr;
  /// The type that its context implicitly converts it to, if that is another.
  const ir::Type* convertedType = nullptr;
};

struct Literal : Node<Expr, Expr::Kind::Literal> {
  using Node::Node;
  TokenKind token = TokenKind::IntLiteral;
  llvm::StringRef text;
};

struct Null : Node<Expr, Expr::Kind::Null> {
  using Node::Node;
  const TypeSyntax* typeSyntax = nullptr;
};

struct FieldOfThis {
  unsigned index;
};

struct Name : Node<Expr, Expr::Kind::Name> {
  using Node::Node;
  Identifier name;
  /// The checker sets this.
  std::variant<std::monostate, Variable*, FieldOfThis, Function*, Builtin> meaning;
};

/// `!`, `-`, `&` or `*`.
struct Unary : Node<Expr, Expr::Kind::Unary> {
  using Node::Node;
  TokenKind op = TokenKind::Minus;
  Expr* operand = nullptr;
};

/// `++` or `--`.
struct Increment : Node<Expr, Expr::Kind::Increment> {
  using Node::Node;
  TokenKind op = TokenKind::PlusPlus;
  bool isPrefix = false;
  Expr* operand = nullptr;
};

struct Binary : Node<Expr, Expr::Kind::Binary> {
  using Node::Node;
  TokenKind op = TokenKind::Plus;
  Expr* left = nullptr;
  Expr* right = nullptr;
};

struct Assign : Node<Expr, Expr::Kind::Assign> {
  using Node::Node;
  TokenKind op = TokenKind::Assign;
  Expr* target = nullptr;
  Expr* value = nullptr;
};

struct Cast : Node<Expr, Expr::Kind::Cast> {
  using Node::Node;
  const TypeSyntax* typeSyntax = nullptr;
  Expr* operand = nullptr;
};

struct Call : Node<Expr, Expr::Kind::Call> {
  using Node::Node;
  Expr* callee = nullptr;
  llvm::ArrayRef<Expr*> arguments;
  /// The checker sets this. It is neither if the callee is a function value.
  std::variant<std::monostate, Function*, Builtin> target;
};

struct Index : Node<Expr, Expr::Kind::Index> {
  using Node::Node;
  Expr* base = nullptr;
  Expr* index = nullptr;
};

struct Member : Node<Expr, Expr::Kind::Member> {
  using Node::Node;
  Expr* base = nullptr;
  bool isArrow = false;
  Identifier name;
  /// The checker sets this.
  unsigned fieldIndex = 0;
};

struct New : Node<Expr, Expr::Kind::New> {
  using Node::Node;
  /// Of the struct, or of the array's elements.
  const TypeSyntax* typeSyntax = nullptr;
  Expr* length = nullptr;
};

struct Free : Node<Expr, Expr::Kind::Free> {
  using Node::Node;
  Expr* operand = nullptr;
};

struct List : Node<Expr, Expr::Kind::List> {
  using Node::Node;
  llvm::ArrayRef<Expr*> elements;
};

// Statements

struct Stmt {
  enum class Kind : uint8_t {
    Broken,
    Empty,
    Declaration,
    Expression,
    Block,
    If,
    Loop,
    Return,
    Jump
  };

  Kind kind;
  SourceRange range;
};

/// Stands where a syntax error was.
struct Broken : Node<Stmt, Stmt::Kind::Broken> {
  using Node::Node;
};

struct Empty : Node<Stmt, Stmt::Kind::Empty> {
  using Node::Node;
};

struct Declaration : Node<Stmt, Stmt::Kind::Declaration> {
  using Node::Node;
  Variable variable = {};
  Expr* value = nullptr;
};

/// `e;` or `assert(e);`
struct ExpressionStmt : Node<Stmt, Stmt::Kind::Expression> {
  using Node::Node;
  Expr* expr = nullptr;
  bool isAssert = false;
  /// The checker sets this.
  bool isCheck = false;
};

struct Block : Node<Stmt, Stmt::Kind::Block> {
  using Node::Node;
  llvm::ArrayRef<Stmt*> statements;
};

/// A whole else-if chain, which may be too long to nest.
struct If : Node<Stmt, Stmt::Kind::If> {
  using Node::Node;
  struct Arm {
    Expr* condition;
    Stmt* body;
  };
  llvm::ArrayRef<Arm> arms;
  Stmt* otherwise = nullptr;
};

/// `for`, or `while`, which has only a condition.
struct Loop : Node<Stmt, Stmt::Kind::Loop> {
  using Node::Node;
  TokenKind keyword = TokenKind::While;
  Stmt* start = nullptr;
  Expr* condition = nullptr;
  Expr* step = nullptr;
  Stmt* body = nullptr;
};

struct Return : Node<Stmt, Stmt::Kind::Return> {
  using Node::Node;
  Expr* value = nullptr;
};

/// `break` or `continue`.
struct Jump : Node<Stmt, Stmt::Kind::Jump> {
  using Node::Node;
  bool isBreak = false;
};

// Definitions

struct Test {
  SourceRange range;
  Block* body;
  /// The `using` block, if any.
  Block* setUp;
};

/// A function or a method.
struct Function {
  const File* file;
  Identifier name = {};
  const TypeSyntax* resultSyntax = nullptr;
  llvm::ArrayRef<Variable*> parameters = {};
  /// Null in a declaration.
  Block* body = nullptr;
  llvm::ArrayRef<Test> tests = {};
  const Struct* owner = nullptr;
  bool isPrivate = false;
  bool isExtern = false;
  bool hasBrokenHeader = false;
  /// Without its tests.
  SourceRange range = {};

  // The checker fills in the rest.
  /// Without a method's struct. Null after an error.
  const ir::Type* type = nullptr;
  const ir::Type* result = nullptr;

  /// Here, or in C.
  bool isDefined() const { return body || isExtern; }
  bool isMain() const { return !owner && name.text == "main"; }
};

struct Struct {
  Identifier name;
  llvm::ArrayRef<Variable*> fields = {};
  llvm::ArrayRef<Function*> methods = {};
  SourceRange range = {};
  /// The checker sets this.
  const ir::Type* type = nullptr;
};

struct Include {
  /// Without its quotes or angle brackets.
  Identifier path;
  bool isLibrary;
};

struct File {
  const SourceFile& source;
  bool isLibrary = false;
  std::vector<Include> includes = {};
  std::vector<Struct*> structs = {};
  std::vector<Function*> functions = {};
  std::vector<Stmt*> statements = {};
  std::vector<const File*> includedFiles = {};
  /// Set by a syntax error that may have parted a function from its tests.
  bool hasStrayTests = false;
};

struct Program : ProgramBase {
  /// The main file is first.
  std::deque<File> files;

  // The checker fills in the rest.
  Function* main = nullptr;
  bool usesFree = false;

  const File& mainFile() const { return files.front(); }
  /// An included file's `main` is no part of the program.
  bool isLeftOut(const Function& function) const {
    return function.isMain() && function.file != &mainFile();
  }
};

enum class Precedence : uint8_t {
  None,
  Assignment,
  Or,
  And,
  Equality,
  Order,
  Sum,
  Product,
  Power,
  Prefix,
  Postfix
};

/// Of a token between two operands.
Precedence precedenceOf(TokenKind op);
inline bool groupsToTheRight(Precedence precedence) { return precedence == Precedence::Power; }
inline bool isComparison(TokenKind op) {
  return precedenceOf(op) == Precedence::Equality || precedenceOf(op) == Precedence::Order;
}
/// The `+` of `+=`.
TokenKind operatorIn(TokenKind compoundAssignment);

/// The value of a run of digits; the largest value if it is too large.
uint64_t integerValue(llvm::StringRef digits);
/// The value of an expression that is an `int` literal.
std::optional<uint64_t> literalInteger(const Expr& expr);

} // namespace tutti::jateste

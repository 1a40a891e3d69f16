// KIDEB's syntax tree. The parser builds it; the checker fills in the members marked as its own.
// After a syntax error, a missing part is null.
#pragma once

#include "frontends/common/program_base.h"
#include "frontends/kideb/tam/instructions.h"
#include "frontends/kideb/tokens.h"
#include "frontends/kideb/types.h"

namespace tutti::kideb {

struct Expr;
struct Function;

/// A type as it was written.
struct TypeSyntax {
  Type type;
  SourceRange range;
  /// What stands between the brackets, if anything.
  Expr* size = nullptr;
};

/// A variable or a parameter.
struct Variable {
  Identifier name;
  TypeSyntax typeSyntax;

  // The checker fills in the rest.
  /// `auto` until the first assignment.
  Type type = {};
  /// Null at the top level.
  const Function* owner = nullptr;
  bool isParameter = false;
  /// Whether anything but its declaration gives it a value. Overwriting an array does not count.
  bool isAssigned = false;
  bool isAssignedByInnerFunction = false;
  bool isAddressTaken = false;

  bool keepsFirstValue() const { return !isAssigned && !isAddressTaken; }
};

// Expressions

struct Expr {
  enum class Kind : uint8_t {
    Literal,
    Name,
    Unary,
    Dereference,
    AddressOf,
    Binary,
    Call,
    Index,
    List,
    Tam
  };

  Kind kind;
  /// Includes any parentheses around it.
  SourceRange range;
  /// Where errors point: at the operator, if there is one.
  SourceOffset anchor = range.begin;

  /// The checker sets this.
  Type type = {};
};

struct Literal : Node<Expr, Expr::Kind::Literal> {
  using Node::Node;
  TokenKind token = TokenKind::Number;
  llvm::StringRef text;
  /// The checker sets this.
  int64_t value = 0;
};

struct Name : Node<Expr, Expr::Kind::Name> {
  using Node::Node;
  Identifier name;
  /// The checker sets this.
  Variable* variable = nullptr;
};

/// `!` or `-`.
struct Unary : Node<Expr, Expr::Kind::Unary> {
  using Node::Node;
  TokenKind op = TokenKind::Minus;
  Expr* operand = nullptr;
};

/// `*p` or `%p`, and the `p*` of `p* = e`.
struct Dereference : Node<Expr, Expr::Kind::Dereference> {
  using Node::Node;
  Expr* pointer = nullptr;
  bool isSuffix = false;
};

struct AddressOf : Node<Expr, Expr::Kind::AddressOf> {
  using Node::Node;
  Expr* operand = nullptr;

  const Variable& variable() const { return *llvm::cast<Name>(operand)->variable; }
};

struct Binary : Node<Expr, Expr::Kind::Binary> {
  using Node::Node;
  TokenKind op = TokenKind::Plus;
  Expr* left = nullptr;
  Expr* right = nullptr;
};

struct Call : Node<Expr, Expr::Kind::Call> {
  using Node::Node;
  Identifier name;
  llvm::ArrayRef<Expr*> arguments;
  /// The checker sets this. It is null for the built-in `swap`.
  const Function* function = nullptr;
};

struct Index : Node<Expr, Expr::Kind::Index> {
  using Node::Node;
  Expr* block = nullptr;
  Expr* index = nullptr;
};

/// An array literal.
struct List : Node<Expr, Expr::Kind::List> {
  using Node::Node;
  llvm::ArrayRef<Expr*> elements;
  /// The checker finds out whether it is written into the array that it is assigned to.
  bool overwrites = false;
};

struct Tam : Node<Expr, Expr::Kind::Tam> {
  using Node::Node;
  TypeSyntax typeSyntax;
  /// Empty after an error in it.
  llvm::ArrayRef<tam::Instruction> code;

  // The checker fills in the rest.
  /// Those of the enclosing function.
  llvm::ArrayRef<Variable*> parameters;
  /// How many words the stack holds before each instruction, and then at the end. Empty where no
  /// path leads.
  llvm::ArrayRef<std::optional<int64_t>> depths;

  bool takesAddressIn(tam::Register base) const {
    return llvm::any_of(code, [=](const tam::Instruction& i) { return i.takesAddressIn(base); });
  }
  /// The parameter at `offset[LB]`, or null.
  Variable* parameterAt(int64_t offset) const {
    return offset < 0 && -offset <= std::ssize(parameters) ? parameters.end()[offset] : nullptr;
  }
};

// Commands

struct Stmt {
  enum class Kind : uint8_t {
    Broken,
    Declaration,
    Function,
    Import,
    Assign,
    Expression,
    Print,
    Block,
    If,
    While,
    ForEach,
    Return,
    Jump
  };

  Kind kind;
  SourceRange range;
};

using Statements = llvm::ArrayRef<Stmt*>;

/// Stands for what was skipped after a syntax error.
struct Broken : Node<Stmt, Stmt::Kind::Broken> {
  using Node::Node;
};

struct Block : Node<Stmt, Stmt::Kind::Block> {
  using Node::Node;
  Statements statements;
};

struct Declaration : Node<Stmt, Stmt::Kind::Declaration> {
  using Node::Node;
  Variable variable;
  Expr* value = nullptr;
  /// The checker finds out whether it is in a loop of its function, or of the top level.
  bool isInLoop = false;

  /// Null unless it makes an array.
  const Expr* arraySize() const {
    return variable.typeSyntax.type.isArray() ? variable.typeSyntax.size : nullptr;
  }
};

struct Function : Node<Stmt, Stmt::Kind::Function> {
  using Node::Node;
  Identifier name;
  llvm::ArrayRef<Variable*> parameters;
  TypeSyntax resultSyntax;
  Block* body = nullptr;
  bool hasBrokenHeader = false;

  // The checker fills in the rest.
  /// `auto` until the first `return`.
  Type result;
  bool isLibrary = false;
  /// Whether TAM code can move a pointer from one parameter to the next.
  bool hasAdjacentParameters = false;
};

struct Import : Node<Stmt, Stmt::Kind::Import> {
  using Node::Node;
  /// Without its quotes.
  Identifier path;
  /// A tree of its own for each import of a file. Empty if the import is skipped.
  Statements statements;
  bool isLibrary = false;
  bool isMissing = false;
};

struct Assign : Node<Stmt, Stmt::Kind::Assign> {
  using Node::Node;
  Expr* target = nullptr;
  Expr* value = nullptr;
};

struct ExpressionStmt : Node<Stmt, Stmt::Kind::Expression> {
  using Node::Node;
  Expr* expr = nullptr;
};

struct Print : Node<Stmt, Stmt::Kind::Print> {
  using Node::Node;
  Expr* value = nullptr;
};

/// With all its `else if`s, so that a long chain is not a deep tree.
struct If : Node<Stmt, Stmt::Kind::If> {
  struct Arm {
    Expr* condition;
    Block* body;
  };

  using Node::Node;
  llvm::ArrayRef<Arm> arms;
  Block* otherwise = nullptr;
};

/// Also written `for (e)`.
struct While : Node<Stmt, Stmt::Kind::While> {
  using Node::Node;
  Expr* condition = nullptr;
  Block* body = nullptr;
};

struct ForEach : Node<Stmt, Stmt::Kind::ForEach> {
  using Node::Node;
  Variable variable;
  Expr* block = nullptr;
  Block* body = nullptr;
};

struct Return : Node<Stmt, Stmt::Kind::Return> {
  using Node::Node;
  Expr* value = nullptr;
};

struct Jump : Node<Stmt, Stmt::Kind::Jump> {
  using Node::Node;
  bool isBreak = true;
};

// The program

/// What a program does with addresses outside the built-in library. The less it does, the more
/// lowering may assume.
struct AddressUse {
  bool hasTam = false;
  /// An address may end up in a word whose type says that it is a number.
  bool hidesAddresses = false;
  /// The result of `p + i` is used for more than `*(p + i)`, so not every pointer starts a block.
  bool keepsMovedPointers = false;
  bool storesThroughMovedPointers = false;

  bool pointersStartBlocks() const { return !hasTam && !keepsMovedPointers; }
  bool sizeWordsStay() const { return pointersStartBlocks() && !storesThroughMovedPointers; }
  bool numbersNeedScanning() const { return hasTam || hidesAddresses; }
};

struct Program : ProgramBase {
  Statements statements;

  // The checker fills in the rest.
  /// In the order of the text.
  std::vector<const Declaration*> declarations;
  /// Each use by a function of a variable that is not its own.
  std::vector<std::pair<const Function*, const Variable*>> outerUses;
  /// Each call in a function: the caller and the callee.
  std::vector<std::pair<const Function*, const Function*>> calls;
  AddressUse addressUse;
};

enum class Precedence : uint8_t { None, Logic, Comparison, Sum, Product, Power, Operand };

/// Of a token between two operands.
Precedence precedenceOf(TokenKind op);
inline bool groupsToTheRight(Precedence /*any*/) { return false; }
inline bool isEquality(TokenKind op) { return op == TokenKind::Equal || op == TokenKind::NotEqual; }

/// Visits the blocks of an `if`, a loop or a function, and a block itself.
void forEachBody(const Stmt& statement, llvm::function_ref<void(const Block&)> visit);
/// Of a checked expression: whether it is `p + i` or `p - i`.
inline bool movesPointer(const Expr& expr) {
  return llvm::isa<Binary>(expr) && expr.type.isAddress();
}
/// Of an assignment's checked value: the literal that overwrites an array, or null.
const List* overwritingList(const Expr* value);

} // namespace tutti::kideb

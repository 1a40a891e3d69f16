// Enters each transfer of a word into a graph, and then asks it about each pointer that is
// followed. Types play no part, as `var` can get round them.
#include "frontends/kideb/pointer_risks.h"

#include "frontends/kideb/constants.h"
#include "frontends/kideb/tam/addresses.h"
#include "frontends/kideb/word_graph.h"

#include <llvm/Support/SaveAndRestore.h>

#include <functional>

namespace tutti::kideb {
namespace {

using llvm::cast;
using llvm::dyn_cast;
using Word = WordGraph::Word;

class Analysis {
public:
  explicit Analysis(const Program& program) : program_(program) {}

  PointerRisks run() {
    visit(program_.statements);
    graph_.solve();

    PointerRisks risks;
    llvm::DenseSet<Word> tested;
    for (auto [pointer, word] : followed_) {
      if (!graph_.mayBeNumber(word))
        continue;
      risks.numbers.insert(pointer);
      tested.insert(graph_.blockOf(word));
    }
    auto isTested = [&](Word word) { return tested.contains(graph_.blockOf(word)); };
    for (auto [variable, word] : variables_)
      if (variable->type.isArray() && isTested(word))
        risks.testedArrays.insert(variable);
    risks.computesAddresses = llvm::any_of(computed_, isTested);
    return risks;
  }

private:
  Word declare(const Variable& variable) { return variables_[&variable] = graph_.add(); }

  /// Notes that `pointer`, the value of `expr`, is followed, and returns it.
  Word follow(const Expr& expr, Word pointer) {
    followed_.push_back({{&expr, libraryCall_}, pointer});
    return pointer;
  }

  // Commands

  void visit(Statements statements) {
    for (const Stmt* statement : statements)
      visit(*statement);
  }

  void visit(const Stmt& statement) {
    switch (statement.kind) {
    case Stmt::Kind::Declaration: return visitDeclaration(cast<Declaration>(statement));
    case Stmt::Kind::Function:
      if (const auto& function = cast<Function>(statement); !function.isLibrary)
        visitFunction(function);
      return;
    case Stmt::Kind::Import: return visit(cast<Import>(statement).statements);
    case Stmt::Kind::Assign: return visitAssign(cast<Assign>(statement));
    case Stmt::Kind::Return: return graph_.flow(wordOf(*cast<Return>(statement).value), result_);
    case Stmt::Kind::Expression: wordOf(*cast<ExpressionStmt>(statement).expr); break;
    case Stmt::Kind::Print: wordOf(*cast<Print>(statement).value); break;
    case Stmt::Kind::While: wordOf(*cast<While>(statement).condition); break;
    case Stmt::Kind::If:
      for (const If::Arm& arm : cast<If>(statement).arms)
        wordOf(*arm.condition);
      break;
    case Stmt::Kind::ForEach: {
      const auto& loop = cast<ForEach>(statement);
      Word element = graph_.element(follow(*loop.block, wordOf(*loop.block)));
      graph_.flow(element, declare(loop.variable));
      break;
    }
    default: break;
    }
    forEachBody(statement, [this](const Block& body) { visit(body.statements); });
  }

  void visitDeclaration(const Declaration& declaration) {
    Word variable = declare(declaration.variable);
    if (const Expr* size = declaration.arraySize())
      wordOf(*size);
    if (const List* list = overwritingList(declaration.value))
      fill(follow(*list, variable), *list);
    else if (declaration.value)
      graph_.flow(wordOf(*declaration.value), variable);
    noteIfConstant(declaration, constants_);
  }

  void visitFunction(const Function& function) {
    for (const Variable* parameter : function.parameters)
      declare(*parameter);
    llvm::SaveAndRestore inFunction(result_, results_[&function] = graph_.add());
    visit(function.body->statements);
  }

  void visitAssign(const Assign& assignment) {
    const Expr& target = *assignment.target;
    if (const List* list = overwritingList(assignment.value))
      return fill(follow(target, wordOf(target)), *list);
    Word place = placeOf(target);
    graph_.flow(wordOf(*assignment.value), place);
  }

  void fill(Word array, const List& list) {
    for (auto [index, item] : llvm::enumerate(list.elements)) {
      Word value = wordOf(*item);
      graph_.flow(value, graph_.element(array, index));
    }
  }

  // Expressions

  Word wordOf(const Expr& expr) {
    switch (expr.kind) {
    case Expr::Kind::Literal:
      return cast<Literal>(expr).value == 0 ? graph_.add() : graph_.addNumber();
    case Expr::Kind::Name: return variables_.at(cast<Name>(expr).variable);
    case Expr::Kind::Unary: return compute(wordOf(*cast<Unary>(expr).operand), graph_.add());
    case Expr::Kind::Dereference: return wordOfDereference(cast<Dereference>(expr));
    case Expr::Kind::AddressOf: {
      Word pointer = graph_.add();
      graph_.exchange(graph_.element(pointer, 0), wordOf(*cast<AddressOf>(expr).operand));
      return pointer;
    }
    case Expr::Kind::Binary: return wordOfChain(cast<Binary>(expr));
    case Expr::Kind::Call: return wordOfCall(cast<Call>(expr));
    case Expr::Kind::Index: {
      const auto& index = cast<Index>(expr);
      wordOf(*index.index);
      Word block = follow(*index.block, wordOf(*index.block));
      return graph_.element(block, constantOf(*index.index, constants_));
    }
    case Expr::Kind::List: {
      Word array = graph_.add();
      fill(array, cast<List>(expr));
      return array;
    }
    case Expr::Kind::Tam: return wordOfTam(cast<Tam>(expr));
    }
    llvm_unreachable("every kind is handled");
  }

  /// If an operand is an address, the result may be that of any word in its block.
  Word compute(Word left, Word right) {
    Word result = graph_.addNumber();
    graph_.unify(left, result);
    graph_.unify(right, result);
    reachAll(result);
    computed_.push_back(result);
    return result;
  }

  /// Lets a pointer reach all of its block, and the size word too.
  void reachAll(Word pointer) { graph_.markNumber(graph_.element(pointer)); }

  std::optional<int64_t> distanceOf(const Binary& move) const {
    std::optional<int64_t> count = constantOf(*move.right, constants_);
    if (!count || *count == INT64_MIN)
      return std::nullopt;
    return move.op == TokenKind::Plus ? *count : -*count;
  }

  /// But for a `*var`, `p + i` is taken to stay among the elements, or following any `*(rows + i)`
  /// would need a check.
  bool mayReachSize(const Binary& move) const {
    std::optional<int64_t> distance = distanceOf(move);
    return distance ? *distance < 0 : move.op == TokenKind::Minus || move.type.base == Type::Var;
  }

  Word wordOfChain(const Binary& last) {
    auto chain = leftChain(last);
    Word result = wordOf(*chain.front()->left);
    for (const Binary* link : chain) {
      Word right = wordOf(*link->right);
      if (!movesPointer(*link))
        result = link->type.is(Type::Int) ? compute(result, right) : graph_.addNumber();
      else if (mayReachSize(*link))
        reachAll(result);
      else
        graph_.element(result);
    }
    return result;
  }

  /// The word that an assignment to a variable, an element or a `*p` changes.
  Word placeOf(const Expr& target) {
    const auto* dereference = dyn_cast<Dereference>(&target);
    if (!dereference)
      return wordOf(target);
    const Expr& pointer = *dereference->pointer;
    if (!movesPointer(pointer))
      return graph_.element(follow(pointer, wordOf(pointer)), 0);
    const auto& move = cast<Binary>(pointer);
    wordOf(*move.right);
    return graph_.element(follow(move, wordOf(*move.left)), distanceOf(move));
  }

  Word wordOfDereference(const Dereference& dereference) {
    Word element = placeOf(dereference);
    const auto* move = dyn_cast<Binary>(dereference.pointer);
    if (!move || !mayReachSize(*move))
      return element;
    Word sizeOrElement = graph_.addNumber();
    bool isSize = distanceOf(*move) == -1 && (libraryCall_ || program_.addressUse.sizeWordsStay());
    if (!isSize)
      graph_.flow(element, sizeOrElement);
    return sizeOrElement;
  }

  void visitSwap(const Call& call) {
    graph_.flow(wordOf(*call.arguments[0]), placeOf(*call.arguments[1]));
    graph_.flow(wordOf(*call.arguments[1]), placeOf(*call.arguments[0]));
  }

  /// Each call of the library gets words of its own, or all blocks from `alloc` would be one.
  Word wordOfCall(const Call& call) {
    if (!call.function) {
      visitSwap(call);
      return graph_.add();
    }
    llvm::SmallVector<Word> arguments;
    for (const Expr* argument : call.arguments)
      arguments.push_back(wordOf(*argument));
    if (call.function->isLibrary) {
      llvm::SaveAndRestore inLibrary(libraryCall_, libraryCall_ ? libraryCall_ : &call);
      visitFunction(*call.function);
    }
    for (auto [argument, parameter] : llvm::zip(arguments, call.function->parameters))
      graph_.flow(argument, variables_.at(parameter));
    return results_.at(call.function);
  }

  /// The code may put any word that it can reach, or a number, wherever it can reach.
  Word wordOfTam(const Tam& block) {
    Word reached = graph_.addNumber();
    graph_.exchange(graph_.element(reached), reached);

    bool changesParameters = llvm::any_of(block.code, [](const tam::Instruction& instruction) {
      return instruction.base == tam::Register::Parameters &&
             instruction.opcode != tam::Opcode::Load;
    });
    // What the code takes for an address is a new one, or comes from a parameter of such a type.
    Word address = graph_.add();
    graph_.unify(address, reached);
    for (const Variable* parameter : block.parameters) {
      Word word = variables_.at(parameter);
      graph_.flow(word, parameter->type.isAddress() ? address : reached);
      if (changesParameters)
        graph_.flow(reached, word);
    }
    if (llvm::any_of(block.code, std::mem_fn(&tam::Instruction::followsAddress)))
      follow(block, address);
    tam::Addresses kinds = tam::findAddresses(block, program_.addressUse.hidesAddresses);
    return kinds.result == tam::WordKind::Address ? address : reached;
  }

  const Program& program_;
  WordGraph graph_;
  KnownValues constants_;
  llvm::DenseMap<const Variable*, Word> variables_;
  llvm::DenseMap<const Function*, Word> results_;
  /// Of the function that is being visited.
  Word result_ = 0;
  const Call* libraryCall_ = nullptr;

  std::vector<std::pair<PointerRisks::Pointer, Word>> followed_;
  /// The results of integer arithmetic.
  std::vector<Word> computed_;
};

} // namespace

PointerRisks findPointerRisks(const Program& program) { return Analysis(program).run(); }

} // namespace tutti::kideb

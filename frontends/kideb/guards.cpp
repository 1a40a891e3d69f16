// Collects what the left side compares, then looks for it in a risky place on the right. On both
// sides, a call counts as what its function does.
#include "frontends/kideb/guards.h"

#include "frontends/kideb/constants.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace tutti::kideb {
namespace {

using llvm::cast;
using llvm::dyn_cast;

/// Of a function or a flag, so that a long chain of them takes linear time.
constexpr size_t mostVariablesKept = 16;

const Variable* variableOf(const Expr& expr) {
  const auto* name = dyn_cast<Name>(&expr);
  return name ? name->variable : nullptr;
}

/// Visits the variables, elements and `*p`s that an operand is calculated from. A remainder or an
/// element that is tested says nothing about the range of the variables in it.
void forEachTerm(const Expr& operand, llvm::function_ref<void(const Expr&)> visit) {
  const Expr* rest = &operand;
  while (const auto* binary = dyn_cast<Binary>(rest)) {
    if (binary->op == TokenKind::Percent || precedenceOf(binary->op) < Precedence::Sum)
      return;
    forEachTerm(*binary->right, visit);
    rest = binary->left;
  }
  if (const auto* unary = dyn_cast<Unary>(rest))
    forEachTerm(*unary->operand, visit);
  else if (variableOf(*rest) || llvm::isa<Index, Dereference>(rest))
    visit(*rest);
}

/// What a call passes for a variable, or null if that is none of its function's parameters.
const Expr* argumentFor(const Call& call, const Variable* variable) {
  for (auto [argument, parameter] : llvm::zip(call.arguments, call.function->parameters))
    if (parameter == variable)
      return argument;
  return nullptr;
}

/// The `a` of `size_of_array(a)`, or null.
const Variable* measuredBy(const Expr& expr) {
  const auto* call = dyn_cast<Call>(&expr);
  return call && call->name.text == "size_of_array" && call->arguments.size() == 1
             ? variableOf(*call->arguments.front())
             : nullptr;
}

/// Whether any of a function's own commands, however deep, passes a test.
bool anyCommand(Statements statements, llvm::function_ref<bool(const Stmt&)> test) {
  return llvm::any_of(statements, [&](const Stmt* statement) {
    bool found = test(*statement);
    if (!llvm::isa<Function>(statement))
      forEachBody(*statement,
                  [&](const Block& body) { found |= anyCommand(body.statements, test); });
    return found;
  });
}

/// Whether a function only answers a question, with a `bool` or one of some constants. One that
/// loops, such as `is_prime`, is asked for more than a range.
bool isSimpleTest(const Function& function) {
  return !anyCommand(function.body->statements, [](const Stmt& statement) {
    if (const auto* exit = dyn_cast<Return>(&statement))
      return !exit->value->type.is(Type::Bool) && !constantOf(*exit->value);
    return llvm::isa<While, ForEach>(statement);
  });
}

/// What a declaration or a `return` evaluates, or null.
const Expr* valueIn(const Stmt& statement) {
  if (const auto* declaration = dyn_cast<Declaration>(&statement))
    return declaration->value;
  const auto* exit = dyn_cast<Return>(&statement);
  return exit ? exit->value : nullptr;
}

} // namespace

void GuardFacts::addFunction(const Function& function) {
  Summary summary;
  auto keep = [&](Variables& variables, const Variable* variable) {
    if (variable && (variable->isParameter || variable->owner != &function) &&
        variables.size() < mostVariablesKept && !llvm::is_contained(variables, variable))
      variables.push_back(variable);
  };
  Statements body = function.body->statements;
  Guards guards(*this);
  if (isSimpleTest(function))
    guards.addTestsIn(body);
  for (const Variable* variable : guards.firstTested())
    keep(summary.tested, variable);
  for (const Stmt* statement : body.take_while(llvm::IsaPred<Declaration, Return>))
    if (const Expr* value = valueIn(*statement))
      for (const Guards::Risk& risk : guards.risksIn(*value))
        keep(summary.risked, risk.variable);
  functions_[&function] = std::move(summary);
}

void GuardFacts::addDeclaration(const Declaration& declaration) {
  if (!declaration.value || !declaration.variable.type.is(Type::Bool))
    return;
  Guards guards(*this);
  guards.addTestsIn(*declaration.value);
  flags_[&declaration.variable] = {guards.firstTested(), ++time_};
}

void Guards::addTestsOf(const Binary& link) {
  addTestsIn(link.left == previous_ ? *previous_->right : *link.left);
  previous_ = &link;
}

void Guards::addTestsIn(const Expr& condition) {
  const Expr* rest = &condition;
  while (const auto* binary = dyn_cast<Binary>(rest)) {
    // `inside(i) == true` joins two conditions too.
    if (precedenceOf(binary->op) != Precedence::Logic && !binary->left->type.is(Type::Bool))
      return addComparison(*binary);
    addTestsIn(*binary->right);
    rest = binary->left;
  }
  if (const auto* negation = dyn_cast<Unary>(rest))
    addTestsIn(*negation->operand);
  else if (const Variable* flag = variableOf(*rest))
    addFlag(*flag);
  else if (const auto* call = dyn_cast<Call>(rest))
    addCall(*call);
}

void Guards::addTestsIn(Statements statements) {
  for (const Stmt* statement : statements) {
    if (const auto* exit = dyn_cast<Return>(statement))
      addTestsIn(*exit->value);
    if (const auto* choice = dyn_cast<If>(statement))
      for (const If::Arm& arm : choice->arms)
        if (arm.condition)
          addTestsIn(*arm.condition);
    if (!llvm::isa<Function>(statement))
      forEachBody(*statement, [this](const Block& body) { addTestsIn(body.statements); });
  }
}

void Guards::addCall(const Call& call) {
  for (const Variable* variable : facts_.functions_.lookup(call.function).tested) {
    if (const Expr* argument = argumentFor(call, variable))
      addTerms(*argument);
    else
      tested_.insert(variable);
  }
}

void Guards::addComparison(const Binary& comparison) {
  auto addSide = [&](const Expr& side, const Expr& other) {
    const Variable* variable = variableOf(side);
    const Variable* partner = variableOf(other);
    if (isEquality(comparison.op) && variable && partner &&
        partners_.insert({variable, partner}).second)
      return;
    addTerms(side);
    if (const auto* call = dyn_cast<Call>(&side))
      addCall(*call);
    if (const Variable* array = measuredBy(side); array && constantOf(other))
      measured_.insert(array);
  };
  addSide(*comparison.left, *comparison.right);
  addSide(*comparison.right, *comparison.left);
}

/// A flag tells of a variable only until either of them changes.
void Guards::addFlag(const Variable& variable) {
  GuardFacts::Flag flag = facts_.flags_.lookup(&variable);
  for (const Variable* tested : flag.tested)
    if (std::max(facts_.assignedAt_.lookup(&variable), facts_.assignedAt_.lookup(tested)) <
        flag.declaredAt)
      tested_.insert(tested);
}

void Guards::addTerms(const Expr& operand) {
  forEachTerm(operand, [this](const Expr& term) {
    if (const Variable* variable = variableOf(term))
      tested_.insert(variable);
    else
      testedPlaces_.insert(spellingOf(term));
  });
}

std::string Guards::spellingOf(const Expr& term) const {
  std::string text = facts_.sources_.text(term.range).str();
  std::erase_if(text, [](char c) { return llvm::isSpace(c) || c == '(' || c == ')'; });
  return text;
}

Guards::Variables Guards::firstTested() const {
  Variables variables(tested_.getArrayRef().take_front(mostVariablesKept));
  for (auto [variable, partner] : partners_)
    if (variables.size() < mostVariablesKept)
      variables.push_back(variable);
  return variables;
}

bool Guards::isTested(const Risk& risk) const {
  if (!risk.variable)
    return !testedPlaces_.empty() && testedPlaces_.contains(spellingOf(*risk.term));
  return tested_.contains(risk.variable) ||
         (measured_.contains(risk.variable) && !llvm::isa<Call>(risk.operation));
}

llvm::SmallVector<Guards::Risk> Guards::risksIn(const Expr& expr) const {
  llvm::SmallVector<Risk> risks;
  llvm::SmallVector<const Expr*> pending{&expr};
  while (!pending.empty()) {
    const Expr* next = pending.pop_back_val();
    auto dependsOn = [&](const Expr& operand) {
      forEachTerm(operand,
                  [&](const Expr& term) { risks.push_back({next, &term, variableOf(term)}); });
    };
    if (const auto* index = dyn_cast<Index>(next)) {
      dependsOn(*index->index);
      dependsOn(*index->block);
      pending.append({index->index, index->block});
    } else if (const auto* dereference = dyn_cast<Dereference>(next)) {
      dependsOn(*dereference->pointer);
      pending.push_back(dereference->pointer);
    } else if (const auto* binary = dyn_cast<Binary>(next)) {
      if (binary->op == TokenKind::Slash || binary->op == TokenKind::Percent)
        dependsOn(*binary->right);
      pending.append({binary->right, binary->left});
    } else if (const auto* call = dyn_cast<Call>(next)) {
      for (const Variable* variable : facts_.functions_.lookup(call->function).risked) {
        if (const Expr* argument = argumentFor(*call, variable))
          dependsOn(*argument);
        else
          risks.push_back({call, nullptr, variable});
      }
      llvm::append_range(pending, llvm::reverse(call->arguments));
    } else if (const auto* list = dyn_cast<List>(next)) {
      llvm::append_range(pending, llvm::reverse(list->elements));
    } else if (llvm::isa<Unary>(next)) {
      pending.push_back(cast<Unary>(next)->operand);
    }
  }
  return risks;
}

const Expr* Guards::findGuarded(const Expr& expr) const {
  llvm::SmallVector<Risk> risks = risksIn(expr);
  llvm::SmallPtrSet<const Variable*, 4> accessedWith;
  for (const Risk& risk : risks)
    if (!llvm::isa<Binary>(risk.operation))
      accessedWith.insert(risk.variable);
  for (const Risk& risk : risks) {
    // In `i != j && a[i] == a[j]`, neither variable is a limit for the other.
    const Variable* partner = partners_.lookup(risk.variable);
    if (isTested(risk) || (partner && !accessedWith.contains(partner)))
      return risk.operation;
  }
  return nullptr;
}

} // namespace tutti::kideb

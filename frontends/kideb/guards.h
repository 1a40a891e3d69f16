// Recognises `i < n && a[i] > 0` and its kin, written in the belief that `&&` and `||` stop early.
#pragma once

#include "frontends/common/source.h"
#include "frontends/kideb/ast.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/StringSet.h>

namespace tutti::kideb {

/// What the checker has learnt of the functions and flags so far, which may hide a test or a risk.
class GuardFacts {
public:
  explicit GuardFacts(const SourceManager& sources) : sources_(sources) {}

  // Call each of these after checking its argument.
  void addFunction(const Function& function);
  void addDeclaration(const Declaration& declaration);
  void addAssignment(const Variable& variable) { assignedAt_[&variable] = ++time_; }

private:
  friend class Guards;
  using Variables = llvm::SmallVector<const Variable*, 2>;

  /// In terms of its parameters and the variables around it.
  struct Summary {
    /// What its result says something about.
    Variables tested;
    /// What it indexes with, follows or divides by, before any test.
    Variables risked;
  };

  /// A `bool` variable that is declared with the outcome of a test.
  struct Flag {
    Variables tested;
    size_t declaredAt;
  };

  const SourceManager& sources_;
  llvm::DenseMap<const Function*, Summary> functions_;
  llvm::DenseMap<const Variable*, Flag> flags_;
  llvm::DenseMap<const Variable*, size_t> assignedAt_;
  size_t time_ = 0;
};

/// For one chain of `&&` and `||`, what its operands so far have compared.
class Guards {
public:
  explicit Guards(const GuardFacts& facts) : facts_(facts) {}

  /// Adds what the left side of a checked `&&` or `||` tests. Call it for each link in turn.
  void addTestsOf(const Binary& link);
  /// An index, a dereference, a division or a call that depends on something tested, or null.
  const Expr* findGuarded(const Expr& expr) const;

private:
  friend class GuardFacts;
  using Variables = GuardFacts::Variables;

  /// An operation that can fail, and one thing that it depends on.
  struct Risk {
    const Expr* operation;
    /// Null for a variable that a called function reads by itself.
    const Expr* term;
    /// Null for an element or a `*p`.
    const Variable* variable;
  };

  void addTestsIn(const Expr& condition);
  void addTestsIn(Statements statements);
  void addCall(const Call& call);
  void addComparison(const Binary& comparison);
  void addFlag(const Variable& variable);
  void addTerms(const Expr& operand);
  Variables firstTested() const;
  bool isTested(const Risk& risk) const;
  llvm::SmallVector<Risk> risksIn(const Expr& expr) const;
  std::string spellingOf(const Expr& term) const;

  const GuardFacts& facts_;
  llvm::SmallSetVector<const Variable*, 4> tested_;
  /// Each variable that `==` or `!=` compares with another, and that other.
  llvm::SmallMapVector<const Variable*, const Variable*, 2> partners_;
  /// The elements and `*p`s, by their spelling.
  llvm::StringSet<> testedPlaces_;
  /// The arrays whose size is compared with a constant.
  llvm::SmallSetVector<const Variable*, 2> measured_;
  const Binary* previous_ = nullptr;
};

} // namespace tutti::kideb

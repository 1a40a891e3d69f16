// The types that a variable's assignments show it to have, for an editor to display. Nothing is
// known of parameters, elements or the results of the program's functions.
#pragma once

#include "frontends/openj/ast.h"

namespace tutti::openj {

struct Store {
  const Expr* target;
  /// Null if it is one of several results.
  const Expr* value;
};

class EvidentTypes {
public:
  /// The work is left until the first question.
  explicit EvidentTypes(std::vector<Store> stores) : pending_(std::move(stores)) {}

  /// Such as "Integer", "Integer or Float" and "any type".
  std::string of(const Variable& variable);
  std::string ofGlobal(const Symbol& symbol);

private:
  /// A bit for each type.
  using Types = unsigned;

  void infer();
  Types typesOf(const Expr& expr) const;
  Types typesOf(const Variable& variable) const;

  std::vector<Store> pending_;
  llvm::DenseMap<const Variable*, Types> variables_;
  llvm::DenseMap<const Symbol*, Types> globals_;
};

} // namespace tutti::openj

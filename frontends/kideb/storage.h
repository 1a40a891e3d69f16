// Decides where each variable lives, and how a function reaches those of the functions around it.
// Functions are not values, so every call is known, and needs no closure.
#pragma once

#include "frontends/kideb/constants.h"
#include "frontends/kideb/pointer_risks.h"

#include <llvm/ADT/SetVector.h>

namespace tutti::kideb {

enum class Storage : uint8_t {
  /// A number that never changes, and needs no place.
  Constant,
  /// In a slot of its function. An inner function that reads it is passed a copy.
  Local,
  /// Assigned by an inner function. All such variables of a function are the fields of one record,
  /// whose address is passed to the inner functions that need it.
  Shared,
  /// A top-level variable that some function uses.
  Global,
  /// Such a variable that only ever has one array, of constant size. The array is the global.
  GlobalArray,
};

class StoragePlan {
public:
  /// With `keepsVariables`, none is a `Constant` or a `GlobalArray`, so a debugger can change all.
  StoragePlan(const Program& program, const PointerRisks& risks, bool keepsVariables);

  Storage storageOf(const Variable& variable) const;
  /// Whether its storage holds no value, but a pointer to a block of one word that does.
  static bool isBoxed(const Variable& variable);
  /// The variables of enclosing functions that a function, or any that it calls, uses. The first
  /// field of a record stands for all of it.
  llvm::ArrayRef<const Variable*> capturesOf(const Function& function) const {
    return listFor(function, captures_);
  }

  /// A function's shared variables.
  llvm::ArrayRef<const Variable*> recordOf(const Function& function) const {
    return listFor(function, records_);
  }
  unsigned fieldOf(const Variable& shared) const { return fields_.lookup(&shared); }

  const KnownValues& constants() const { return constants_; }
  /// Whether a variable has the array of its declaration for ever, and so is never null.
  bool keepsItsArray(const Variable& variable) const { return keepingArray_.contains(&variable); }
  /// The length of that array, if it is a constant.
  std::optional<int64_t> lengthOf(const Variable& variable) const;

private:
  using VariableLists = llvm::DenseMap<const Function*, std::vector<const Variable*>>;

  static llvm::ArrayRef<const Variable*> listFor(const Function& function,
                                                 const VariableLists& lists);
  void plan(const Declaration& declaration, const PointerRisks& risks);
  void findShared();
  void findCaptures();

  const Program& program_;
  llvm::SetVector<const Variable*> usedByInnerFunctions_;
  KnownValues constants_;
  llvm::DenseSet<const Variable*> keepingArray_;
  KnownValues lengths_;
  llvm::DenseSet<const Variable*> globalArrays_;
  int64_t globalArrayWords_ = 0;
  llvm::DenseMap<const Variable*, unsigned> fields_;
  VariableLists records_;
  VariableLists captures_;
};

} // namespace tutti::kideb

// How a module uses its globals and functions.
#pragma once

#include "ir/core/module.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/PointerUnion.h>

namespace tutti::ir {

using Symbol = llvm::PointerUnion<const Function*, const Global*>;

/// Null unless the address comes straight from `global_address`.
Global* globalAt(const Value* address);

/// The globals whose address serves for more than loads and stores, and the functions that may be
/// called other than by `call`.
llvm::DenseSet<Symbol> findEscapedSymbols(const Module& module);

/// Some of the globals whose first zero is never loaded: those that every run stores to before it
/// can reach a load. Loads through an address that has escaped do not count.
llvm::DenseSet<const Global*> findGlobalsAssignedFirst(const Module& module);

} // namespace tutti::ir

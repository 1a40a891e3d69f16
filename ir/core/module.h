// A whole program in TIR.
#pragma once

#include "ir/core/function.h"

#include <llvm/ADT/StringSet.h>
#include <llvm/Support/Allocator.h>

#include <memory>

namespace tutti::ir {

struct Global {
  std::string name;
  const Type* type;
  /// Empty for a variable, which starts zeroed. Otherwise the elements of a constant array.
  std::vector<Constant> elements = {};
  /// Whether its integers may be addresses.
  bool isScanned = false;
  /// Whether a pass has relied on its being stored to before it is loaded.
  bool isAssignedFirst = false;

  bool isConstant() const { return !elements.empty(); }
  /// Whether the collector must scan it.
  bool isRoot() const { return !isConstant() && (isScanned || type->holdsPointers()); }
};

struct Test {
  /// The name of what is tested.
  std::string subject;
  Function* function;
  /// As in `runtime::TestBlock`.
  bool isGenerated = false;
};

/// As `runtime::Counter`.
struct Counter {
  std::string function;
  Location location;
  bool countsCalls;
};

/// A function that C code may call.
struct Export {
  std::string symbol;
  Function* function;
  std::vector<std::string> parameterNames;
};

class Module {
public:
  TypeTable types;
  /// The paths of the source files, the main one first.
  std::vector<std::string> files;
  std::vector<std::unique_ptr<Global>> globals;
  std::vector<std::unique_ptr<Function>> functions;

  /// A module has an entry, whose result is the exit status, or else is a set of tests. Both
  /// kinds of function have the type `entryType`.
  Function* entry = nullptr;
  std::vector<Test> tests;
  /// In a library, the entry runs before the first call of an export.
  bool isLibrary = false;
  std::vector<Export> exports;
  std::vector<Counter> counters;

  /// Whether a pointer stored in the heap may point into the middle of a block.
  bool interiorPointers = true;
  ModuleSourceInfo source;

  // If the name is taken, these add a number to it.
  Function* addFunction(llvm::StringRef name, const Type* type, Location location);
  /// A function of the type `entryType` for code that is in no function of the source.
  Function* addTopLevel(llvm::StringRef name, Location location);
  Global* addGlobal(llvm::StringRef name, const Type* type);

  /// Returns a copy that lives as long as the module. Equal texts share one copy.
  llvm::StringRef intern(llvm::StringRef text) { return texts_.insert(text).first->getKey(); }
  /// Likewise, for `Value::range`.
  const Range* keep(const Range& range);

  const Type* entryType() { return types.function(types.i32(), {}); }
  /// The functions that are called from outside: the entry, the tests and the exports.
  std::vector<Function*> startingPoints() const;
  /// Whether a value may be an unbounded integer, for which a program needs GMP.
  bool usesBigIntegers() const;
  bool usesDynamicValues() const;
  /// For each C function that is called, one of its calls.
  std::vector<const Instruction*> callsOfC() const;
  /// Whether it can be started again unnoticed.
  bool canBeReplayed() const;
  std::string absolutePath(uint32_t file) const;
  /// "PATH:LINE:COL"
  std::string describe(Location location) const;

private:
  std::string claimName(llvm::StringRef wanted);

  llvm::StringSet<> texts_;
  llvm::BumpPtrAllocator ranges_;
  /// For each name in use, the last number added to it.
  llvm::StringMap<unsigned> names_;
};

} // namespace tutti::ir

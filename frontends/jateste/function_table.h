// Which function a name means in each file, given includes, `private` and the libraries.
#pragma once

#include "frontends/common/diagnostics.h"
#include "frontends/jateste/ast.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/MapVector.h>

namespace tutti::jateste {

class FunctionTable {
public:
  /// What one file says about one name.
  struct Entry {
    /// The declaration or definition that comes first.
    Function* first;
    /// Null if there is none in that file.
    Function* definition;
    bool isPrivate;
  };

  explicit FunctionTable(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// Takes a function whose type has been resolved.
  void add(Function& function);
  /// After the last `add`: reports the clashes between files.
  void checkAcrossFiles();

  /// The file's own function, or else an included one, or else a library's; or null.
  const Entry* find(llvm::StringRef name, const File& from);
  /// A function of that name in any file, visible or not; or null.
  const Entry* findAnywhere(llvm::StringRef name) const;
  /// A declaration may stand for a function that another file defines. Null if none does.
  Function* definitionOf(const Entry& entry);

  void forEachVisibleName(const File& from, llvm::function_ref<void(llvm::StringRef)> visit);

private:
  bool isVisible(const Entry& entry, const File& from);
  bool includes(const File& from, const File& other);
  void reportRedefinition(const Function& earlier, const Function& later);
  void checkSameType(const Function& earlier, const Function& later);

  Diagnostics& diagnostics_;
  llvm::MapVector<llvm::StringRef, llvm::SmallVector<Entry, 1>> entries_;
  /// For each file asked about, all that it includes, directly or not.
  llvm::DenseMap<const File*, llvm::DenseSet<const File*>> included_;
};

} // namespace tutti::jateste

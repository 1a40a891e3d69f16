// Says where in the source the compiler is at work, so that the report of a crash can name the
// place.
#pragma once

#include "ir/core/location.h"

#include <llvm/Support/PrettyStackTrace.h>

namespace tutti::ir {

/// While it lives, it is in LLVM's list of what this thread is doing. The newest one counts.
class Focus : public llvm::PrettyStackTraceEntry {
public:
  /// Called only after a crash.
  virtual Location focusedLocation() const = 0;

  void print(llvm::raw_ostream& /*out*/) const final {}
};

/// For a scope: `FocusOn focus([&] { return function.location(); });`
template <typename Locate>
class FocusOn final : public Focus {
public:
  explicit FocusOn(Locate locate) : locate_(locate) {}

  Location focusedLocation() const override { return locate_(); }

private:
  Locate locate_;
};

} // namespace tutti::ir

// `tutti lsp`: speaks the Language Server Protocol on standard input and output.
#pragma once

#include "frontends/common/frontend.h"

namespace tutti::lsp {

struct Options {
  llvm::ArrayRef<Language> languages;
  /// Null if each file's extension decides, or else its `languageId`.
  const Language* language = nullptr;
  WarningPolicy warnings = WarningPolicy::Show;
  bool allowGlobals = false;
};

/// Returns the exit status.
int serve(const Options& options);

} // namespace tutti::lsp

// The languages that Tutti compiles.
#pragma once

#include "frontends/common/frontend.h"

namespace tutti::driver {

llvm::ArrayRef<Language> languages();

/// By the file's extension, in any letter case.
llvm::Expected<const Language*> languageOfFile(llvm::StringRef path);

} // namespace tutti::driver

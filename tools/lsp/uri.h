// Converts between paths and the URIs by which the protocol names files.
#pragma once

#include <llvm/ADT/StringRef.h>

#include <string>

namespace tutti::lsp {

/// A URI that is no local file's, such as "untitled:1", serves as its own path.
std::string pathOf(llvm::StringRef uri);
/// `path` is absolute.
std::string uriOf(llvm::StringRef path);

} // namespace tutti::lsp

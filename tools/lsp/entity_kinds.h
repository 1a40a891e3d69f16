// What the protocol calls each kind of entity.
#pragma once

#include "frontends/common/name_index.h"

namespace tutti::lsp {

struct KindCodes {
  int symbolKind;
  int completionItemKind;
  llvm::StringRef semanticTokenType;
};

constexpr KindCodes codesOf(Entity::Kind kind) {
  switch (kind) {
  case Entity::Kind::Program: return {2, 9, "namespace"};
  case Entity::Kind::Struct: return {23, 22, "struct"};
  case Entity::Kind::Function: return {12, 3, "function"};
  case Entity::Kind::Method: return {6, 2, "method"};
  case Entity::Kind::Field: return {8, 5, "property"};
  case Entity::Kind::Variable: return {13, 6, "variable"};
  case Entity::Kind::Constant: return {14, 21, "variable"};
  case Entity::Kind::Parameter: return {13, 6, "parameter"};
  }
  llvm_unreachable("every kind is handled");
}

} // namespace tutti::lsp

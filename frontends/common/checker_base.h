// The base of every checker: where its diagnostics go, and what it tells an editor of names.
#pragma once

#include "frontends/common/frontend.h"
#include "frontends/common/name_index.h"
#include "ir/core/focus.h"

namespace tutti {

class CheckerBase {
public:
  explicit CheckerBase(Compilation& compilation)
      : sources_(compilation.sources), diagnostics_(compilation.diagnostics),
        names_(compilation.names) {}

protected:
  template <typename... Arguments>
  Diagnostic& report(const Message& message, Highlight place, const Arguments&... arguments) {
    return diagnostics_.report(message, place, arguments...);
  }

  /// While the result lives, the report of a crash names this place.
  [[nodiscard]] auto focusOn(SourceRange place) const {
    return ir::FocusOn([this, place] { return sources_.locate(place.begin); });
  }

  // These record a use of a name for an editor. Without one, they do nothing.
  void indexUse(Identifier name, SourceRange declaration) {
    if (names_)
      names_->use(name.range, declaration);
  }
  void indexUseOfBuiltIn(Identifier name) {
    if (names_)
      names_->useBuiltIn(name);
  }

  const SourceManager& sources_;
  Diagnostics& diagnostics_;
  /// Null unless an editor wants the names.
  NameIndex* names_;
};

} // namespace tutti

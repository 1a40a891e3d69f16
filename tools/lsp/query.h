// A request about one document, with all that is needed to answer it.
#pragma once

#include "tools/lsp/workspace.h"

namespace tutti::lsp {

struct Query {
  const Workspace& workspace;
  const Analysis& analysis;
  const json::Object& parameters;
  /// What the client has said that it supports.
  const json::Object& capabilities;

  SourceOffset cursor() const { return analysis.offsetOf(positionIn(parameters, "position")); }
  /// Null if the cursor is on no name that is known.
  const Occurrence* nameAtCursor() const { return analysis.meanings().meaningAt(cursor()); }
};

} // namespace tutti::lsp

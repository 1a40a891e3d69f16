// Tells the editor the errors and warnings of each file. Those of an imported file come from every
// open program that imports it.
#pragma once

#include "tools/lsp/workspace.h"

namespace tutti::lsp {

class DiagnosticPublisher {
public:
  explicit DiagnosticPublisher(const Workspace& workspace) : workspace_(workspace) {}

  /// For the given files, and for any other whose diagnostics have changed.
  void publish(const Workspace::Uris& checked);

private:
  using ByUri = std::map<std::string, json::Array>;

  void collect(const std::string& uri, const Analysis& analysis, ByUri& into) const;

  const Workspace& workspace_;
  ByUri shown_;
};

} // namespace tutti::lsp

// Runs the frontend as for an editor: on the unsaved text, and on through any errors.
#include "tools/lsp/analysis.h"

namespace tutti::lsp {

Analysis::Analysis(llvm::StringRef path, const Language& language, const EditorBuffers& buffers,
                   const Options& options)
    : language_(language), frontend_(language.makeFrontend(compilation_)) {
  compilation_.allowGlobals = options.allowGlobals;
  compilation_.names = &names_;
  Diagnostics& diagnostics = compilation_.diagnostics;
  diagnostics = Diagnostics(options.warnings, Audience::Editor);

  compilation_.sources.useBuffers(&buffers);
  if (llvm::Error error = compilation_.sources.load(path).takeError())
    throw ProtocolError{ProtocolError::RequestFailed,
                        "cannot read '" + path.str() + "': " + toString(std::move(error))};
  isComplete_ = frontend_->parse(file()) && !diagnostics.isMuted();
  compilation_.sources.useBuffers(nullptr);
  if (!isComplete_)
    diagnostics.muteForEditor();
  frontend_->check();
  diagnostics_ = diagnostics.take();
}

bool Analysis::reads(llvm::StringRef realPath) const {
  return llvm::any_of(sources().files(),
                      [&](const SourceFile& source) { return source.realPath == realPath; });
}

const Meanings& Analysis::meanings() const {
  if (!meanings_)
    meanings_.emplace(file(), language_, *frontend_, names_, /*guesses=*/errorCount() != 0);
  return *meanings_;
}

const LineTable& Analysis::linesOf(const SourceFile& source) const {
  return lines_.try_emplace(&source, source.text()).first->second;
}

Range Analysis::rangeOf(SourceRange range) const {
  const SourceFile& source = sources().fileAt(range.begin);
  const LineTable& lines = linesOf(source);
  return {lines.positionOf(range.begin - source.start()),
          lines.positionOf(range.end - source.start())};
}

SourceOffset Analysis::offsetOf(Position position) const {
  return file().start() + linesOf(file()).offsetOf(position);
}

} // namespace tutti::lsp

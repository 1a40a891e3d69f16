// Looks for a file beside the importer, beside the main file, and in the library. Each scope gets a
// tree of its own.
#include "frontends/kideb/imports.h"

#include "frontends/common/spelling_suggester.h"
#include "frontends/kideb/lexer.h"
#include "frontends/kideb/messages.h"
#include "frontends/kideb/parser.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/Support/Path.h>

namespace tutti::kideb {
namespace {

// A library function is lowered into its caller, so that a runtime error points at the call. It
// must not recurse or keep a pointer that it is given, and its only `return` is its last command.
constexpr EmbeddedFile library[] = {
#include "library.inc"
};

/// A file is parsed anew for each scope that imports it, so a few small ones can multiply.
constexpr size_t maxRepeatedTokens = 10'000'000;

class Importer {
public:
  Importer(Program& program, Compilation& compilation)
      : mainFile_(*program.source), program_(program), sources_(compilation.sources),
        diagnostics_(compilation.diagnostics) {}

  bool run() {
    program_.statements = expand(mainFile_, 0);
    return isComplete_;
  }

private:
  struct Found {
    const SourceFile* file = nullptr;
    bool isLibrary = false;
  };

  Statements expand(const SourceFile& file, unsigned depth) {
    imported_.insert(&file);
    Statements statements = parse(file);
    expandImportsIn(statements, file, depth);
    return statements;
  }

  Statements parse(const SourceFile& file) {
    auto [entry, isNew] = lexed_.try_emplace(&file);
    LexedFile<TokenKind>& lexed = entry->second;
    if (isNew)
      lexed = lex(file, diagnostics_);
    else
      repeatedTokens_ += lexed.tokens.size();

    Diagnostics repeated;
    Statements statements;
    bool isSure =
        lexed.isWorthParsing(diagnostics_) &&
        Parser(program_, file, lexed.tokens, isNew ? diagnostics_ : repeated).parseFile(statements);
    isComplete_ &= isSure;
    return isSure || diagnostics_.muteForEditor() ? statements : Statements();
  }

  /// `depth` counts the blocks and imports around the statements.
  void expandImportsIn(Statements statements, const SourceFile& file, unsigned depth) {
    for (Stmt* statement : statements) {
      if (auto* import = llvm::dyn_cast<Import>(statement))
        expandImport(*import, file, depth + 1);
      forEachBody(*statement, [&](const Block& body) {
        size_t outside = imported_.size();
        expandImportsIn(body.statements, file, depth + 1);
        while (imported_.size() > outside)
          imported_.pop_back();
      });
    }
  }

  void expandImport(Import& import, const SourceFile& from, unsigned depth) {
    if (isAbandoned_)
      return;
    auto [entry, isNew] = found_.try_emplace(import.path.range.begin);
    if (isNew)
      entry->second = find(import.path, from);
    Found found = entry->second;
    import.isMissing = !found.file;
    if (!found.file || imported_.contains(found.file))
      return;

    if (depth > maxNesting) {
      abandon(messages::nestedTooDeeply, import, maxNesting);
    } else if (repeatedTokens_ > maxRepeatedTokens) {
      abandon(messages::tooManyImports, import, maxRepeatedTokens);
    } else {
      import.isLibrary = found.isLibrary;
      import.statements = expand(*found.file, depth);
    }
  }

  void abandon(const Message& message, const Import& import, size_t limit) {
    diagnostics_.report(message, import.path.range, limit);
    isAbandoned_ = true;
    isComplete_ = false;
  }

  Found find(Identifier path, const SourceFile& from) {
    llvm::SmallString<64> name({path.text, ".kib"});
    llvm::SmallVector<std::string, 2> places{pathBeside(from, name), pathBeside(mainFile_, name)};
    if (places.front() == places.back())
      places.pop_back();
    for (const std::string& place : places) {
      if (path.text.contains('\0') || !sources_.exists(place))
        continue;
      llvm::Expected<const SourceFile*> loaded = sources_.load(place);
      if (loaded)
        return {*loaded};
      diagnostics_.report(messages::unreadableImport, path.range, place,
                          toString(loaded.takeError()));
      return {};
    }

    llvm::sys::path::remove_dots(name, /*remove_dot_dot=*/true);
    for (const EmbeddedFile& file : library)
      if (file.name == name)
        return {&sources_.addText("<" + file.name.str() + ">", file.text), true};
    reportMissing(path, places);
    return {};
  }

  void reportMissing(Identifier path, llvm::ArrayRef<std::string> places) {
    SpellingSuggester suggester(path.text);
    llvm::StringRef sameStem;
    for (const EmbeddedFile& file : library) {
      llvm::StringRef module = file.name.rsplit('.').first;
      suggester.consider(module);
      if (llvm::sys::path::filename(module) == path.text)
        sameStem = module;
    }
    SourceRange inside{path.range.begin + 1, path.range.end - 1};
    diagnostics_.report(messages::importNotFound, inside, path.text)
        .suggest(sameStem.empty() ? suggester.best() : sameStem)
        .help(path.text.ends_with(".kib")
                  ? "leave out the '.kib'"
                  : "looked for '" + llvm::join(places, "', '") + "' and in the built-in library");
  }

  const SourceFile& mainFile_;
  Program& program_;
  SourceManager& sources_;
  Diagnostics& diagnostics_;
  /// In the current scope and those around it, in the order of their imports.
  llvm::SetVector<const SourceFile*> imported_;
  llvm::DenseMap<const SourceFile*, LexedFile<TokenKind>> lexed_;
  /// For each import in the text, by the place of its path.
  llvm::DenseMap<SourceOffset, Found> found_;
  size_t repeatedTokens_ = 0;
  bool isComplete_ = true;
  bool isAbandoned_ = false;
};

} // namespace

bool parseProgram(Program& program, Compilation& compilation) {
  return Importer(program, compilation).run();
}

} // namespace tutti::kideb

// Says what a name is, where it is declared and where it is used.
#include "tools/lsp/requests.h"
#include "tools/lsp/usages.h"

namespace tutti::lsp {
namespace {

/// The `//` lines directly above a declaration, if it is the first on its line.
std::string commentOn(const Entity& entity, const Analysis& analysis) {
  if (entity.isBuiltIn())
    return entity.summary.str();
  SourceOffset name = entity.name.range.begin;
  const SourceFile& file = analysis.sources().fileAt(name);
  SourceRange line = file.lineAround(name);
  if (llvm::any_of(analysis.meanings().entities(), [&](const Entity& other) {
        return !other.isBuiltIn() && SourceRange{line.begin, name}.contains(other.name.range.begin);
      }))
    return "";

  llvm::SmallVector<llvm::StringRef> lines;
  while (line.begin > file.start()) {
    line = file.lineAround(line.begin - 1);
    llvm::StringRef text = file.text(line).trim();
    if (!text.starts_with("//"))
      break;
    lines.push_back(text.ltrim('/').ltrim());
  }
  return llvm::join(llvm::reverse(lines), "\n");
}

/// So that `a * b * c` in a comment is shown as it is written.
std::string escapeMarkdown(llvm::StringRef text) {
  std::string escaped;
  for (char character : text) {
    if (llvm::StringRef("\\*_[]<>#&~").contains(character))
      escaped += '\\';
    escaped += character;
  }
  return escaped;
}

} // namespace

json::Value hover(const Query& query) {
  const Occurrence* name = query.nameAtCursor();
  if (!name)
    return nullptr;
  const json::Array* formats =
      memberAt(query.capabilities, {"textDocument", "hover", "contentFormat"}).getAsArray();
  bool usesMarkdown = formats && llvm::is_contained(*formats, "markdown");

  std::string text = name->entity->describe();
  if (usesMarkdown)
    text = llvm::formatv("```{0}\n{1}\n```", query.analysis.language().name, text);
  if (std::string comment = commentOn(*name->entity, query.analysis); !comment.empty())
    text += "\n\n" + (usesMarkdown ? escapeMarkdown(comment) : comment);
  json::Object contents{{"kind", usesMarkdown ? "markdown" : "plaintext"}, {"value", text}};
  return json::Object{{"contents", std::move(contents)},
                      {"range", query.analysis.rangeOf(name->range)}};
}

json::Value findDefinition(const Query& query) {
  const Occurrence* name = query.nameAtCursor();
  if (!name || name->entity->isBuiltIn())
    return nullptr;
  SourceRange declaration = name->entity->name.range;
  std::string uri = query.workspace.uriOf(query.analysis.sources().fileAt(declaration.begin));
  if (uri.empty())
    return nullptr;
  return json::Object{{"uri", uri}, {"range", query.analysis.rangeOf(declaration)}};
}

json::Value findReferences(const Query& query) {
  bool wantsDeclaration =
      memberAt(query.parameters, {"context", "includeDeclaration"}).getAsBoolean().value_or(true);
  json::Array locations;
  Usages usages(query);
  for (const Usages::Usage& usage : usages.all())
    if (!usage.file().realPath.empty() && (wantsDeclaration || !usage.occurrence->isDeclaration()))
      locations.push_back(
          json::Object{{"uri", query.workspace.uriOf(usage.file())}, {"range", usage.range()}});
  return locations;
}

json::Value findHighlights(const Query& query) {
  const Occurrence* name = query.nameAtCursor();
  if (!name)
    return nullptr;
  const Meanings& meanings = query.analysis.meanings();
  json::Array highlights;
  for (const Lexeme& token : meanings.tokens())
    if (const Occurrence* other = meanings.meaningOf(token); other && other->family == name->family)
      highlights.push_back(json::Object{{"range", query.analysis.rangeOf(other->range)}});
  return highlights;
}

} // namespace tutti::lsp

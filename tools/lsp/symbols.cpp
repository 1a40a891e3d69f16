// Lists what a document declares, for the editor's outline.
#include "tools/lsp/entity_kinds.h"
#include "tools/lsp/requests.h"

namespace tutti::lsp {
namespace {

using Entities = llvm::ArrayRef<const Entity*>;

/// Takes the entities that stand inside `outer` from the front of `rest`.
json::Array takeTree(Entities& rest, SourceRange outer, const Analysis& analysis) {
  json::Array symbols;
  while (!rest.empty() && outer.contains(rest.front()->name.range.begin)) {
    const Entity& entity = *rest.front();
    rest = rest.drop_front();
    // The variable of a test or a top-level block has no heading to stand under.
    SourceOffset fileEnd = analysis.file().end();
    if (entity.kind == Entity::Kind::Variable && outer.contains(fileEnd) &&
        !entity.scope.contains(fileEnd))
      continue;
    symbols.push_back(json::Object{{"name", entity.name.text.str()},
                                   {"detail", entity.describeInOneLine()},
                                   {"kind", codesOf(entity.kind).symbolKind},
                                   {"range", analysis.rangeOf(entity.extent)},
                                   {"selectionRange", analysis.rangeOf(entity.name.range)},
                                   {"children", takeTree(rest, entity.extent, analysis)}});
  }
  return symbols;
}

/// The protocol's older form, in which each symbol names the one around it.
void flatten(const json::Array& tree, llvm::StringRef uri, llvm::StringRef container,
             json::Array& into) {
  for (const json::Value& node : tree) {
    const json::Object& symbol = *node.getAsObject();
    json::Object flat{
        {"name", *symbol.get("name")},
        {"kind", *symbol.get("kind")},
        {"location", json::Object{{"uri", uri.str()}, {"range", *symbol.get("range")}}}};
    if (!container.empty())
      flat["containerName"] = container.str();
    into.push_back(std::move(flat));
    flatten(arrayIn(symbol, "children"), uri, stringIn(symbol, "name"), into);
  }
}

} // namespace

json::Value listSymbols(const Query& query) {
  const Meanings& meanings = query.analysis.meanings();
  std::vector<const Entity*> declared;
  for (const Lexeme& token : meanings.tokens())
    if (const Occurrence* name = meanings.meaningOf(token);
        name && name->isDeclaration() && name->entity->kind != Entity::Kind::Parameter)
      declared.push_back(name->entity);
  Entities rest = declared;
  json::Array tree = takeTree(rest, query.analysis.file().whole(), query.analysis);
  if (memberAt(query.capabilities,
               {"textDocument", "documentSymbol", "hierarchicalDocumentSymbolSupport"}) == true)
    return tree;
  json::Array flat;
  flatten(tree, stringIn(objectIn(query.parameters, "textDocument"), "uri"), "", flat);
  return flat;
}

} // namespace tutti::lsp

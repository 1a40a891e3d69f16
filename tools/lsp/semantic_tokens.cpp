// Classifies all of a document's text, so that an editor needs no grammar to colour it.
#include "tools/lsp/entity_kinds.h"
#include "tools/lsp/requests.h"

namespace tutti::lsp {
namespace {

constexpr llvm::StringLiteral types[] = {"keyword",  "comment",   "string",   "number",
                                         "operator", "namespace", "struct",   "function",
                                         "method",   "property",  "variable", "parameter"};
constexpr llvm::StringLiteral modifiers[] = {"declaration", "readonly", "defaultLibrary"};

/// A bit for each of `modifiers`.
unsigned modifiersOf(const Occurrence& name, const SourceManager& sources) {
  const Entity& entity = *name.entity;
  bool isProvided = entity.isBuiltIn() || sources.fileAt(entity.name.range.begin).realPath.empty();
  return name.isDeclaration() | (entity.kind == Entity::Kind::Constant) << 1 | isProvided << 2;
}

/// Of a token that is no known name. Empty if it gets no colour.
llvm::StringRef typeOf(const TokenInfo& info) {
  switch (info.category) {
  case TokenInfo::Name: return "variable";
  case TokenInfo::Number: return "number";
  case TokenInfo::Quoted: return "string";
  case TokenInfo::Symbol:
    return llvm::StringRef("()[]{},;:.").contains(info.text) ? "" : "operator";
  default: return "";
  }
}

/// Writes five numbers for each token, which place it relative to the last.
class Encoder {
public:
  explicit Encoder(const Analysis& analysis) : analysis_(analysis) {}

  /// One token for each line of the range, without the space around it.
  void add(SourceRange range, llvm::StringRef type, unsigned modifierBits = 0) {
    const SourceFile& file = analysis_.file();
    for (llvm::StringRef line : llvm::split(file.text(range), '\n')) {
      line = line.trim();
      if (line.empty())
        continue;
      auto begin = static_cast<SourceOffset>(file.start() + (line.data() - file.text().data()));
      auto [start, end] =
          analysis_.rangeOf({begin, static_cast<SourceOffset>(begin + line.size())});
      size_t column = start.character - (start.line == last_.line ? last_.character : 0);
      size_t typeIndex = llvm::find(types, type) - std::begin(types);
      for (size_t number : {start.line - last_.line, column, end.character - start.character,
                            typeIndex, size_t{modifierBits}})
        data.push_back(number);
      last_ = start;
    }
  }

  json::Array data;

private:
  const Analysis& analysis_;
  Position last_ = {};
};

} // namespace

json::Value tokenLegend() {
  return json::Object{{"tokenTypes", json::Array(types)},
                      {"tokenModifiers", json::Array(modifiers)}};
}

json::Value classifyTokens(const Query& query) {
  const Meanings& meanings = query.analysis.meanings();
  const SourceFile& file = query.analysis.file();
  Encoder encoder(query.analysis);
  SourceOffset lastEnd = file.start();
  for (const Lexeme& token : meanings.tokens()) {
    // Whatever the lexer passed over is space or a comment.
    SourceRange gap{std::exchange(lastEnd, token.range.end), token.range.begin};
    if (size_t comment = file.text(gap).find_first_of("/#"); comment != llvm::StringRef::npos)
      encoder.add({static_cast<SourceOffset>(gap.begin + comment), gap.end}, "comment");

    if (const Occurrence* name = meanings.meaningOf(token))
      encoder.add(token.range, codesOf(name->entity->kind).semanticTokenType,
                  modifiersOf(*name, query.analysis.sources()));
    else if (meanings.isKeyword(token))
      encoder.add(token.range, "keyword");
    else if (llvm::StringRef type = typeOf(*token.info); !type.empty())
      encoder.add(token.range, type);
  }
  return json::Object{{"data", std::move(encoder.data)}};
}

} // namespace tutti::lsp

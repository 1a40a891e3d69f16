// Where each name of a program is declared and used. The language server knows a program only
// through this, so a checker that calls `declare` and `use` gets all of the server's features.
#pragma once

#include "frontends/common/syntax.h"

#include <functional>

namespace tutti {

/// Something that has a name.
struct Entity {
  enum class Kind : uint8_t {
    Program,
    Struct,
    Function,
    Method,
    Field,
    Variable,
    Constant,
    Parameter
  };

  Kind kind;
  /// Where it is declared. That place identifies it, unless it is built in.
  Identifier name;
  /// The whole definition. What is declared in there belongs to it, as its members or locals.
  SourceRange extent = name.range;
  /// Where its name alone can mean it. Of several in one place, the last to begin hides the others.
  SourceRange scope = {};
  /// Gives its declaration with all types spelt out. It is called only when someone asks, so after
  /// the checker has inferred them, and while the syntax tree still exists.
  std::function<std::string()> describe = {};
  /// The struct whose members may follow it, perhaps after an index or a call.
  std::optional<Identifier> leadsTo = {};
  /// Whether files that import its file can name it.
  bool isExported = false;
  /// Whether the functions defined in its scope cannot see it.
  bool isHiddenFromFunctions = false;
  /// The reason why it cannot be renamed, or empty if it can.
  llvm::StringRef whyNameIsFixed = {};
  /// What a built-in does. It is empty for any other entity.
  llvm::StringRef summary = {};

  /// Leaves out the members that a struct's description has in braces.
  std::string describeInOneLine() const {
    return llvm::StringRef(describe()).split(" {").first.str();
  }
  bool isBuiltIn() const { return !summary.empty(); }
  bool isCallable() const { return kind == Kind::Function || kind == Kind::Method; }
  bool isMember() const { return kind == Kind::Field || kind == Kind::Method; }
};

/// A place where a name is written.
struct Occurrence {
  SourceRange range;
  const Entity* entity;
  /// This number is shared by the occurrences that must keep one spelling: those of an entity, and
  /// of all that are joined with it.
  unsigned family;

  bool isDeclaration() const {
    return !entity->isBuiltIn() && range.begin == entity->name.range.begin;
  }
};

/// The calls may come in any order, and be repeated.
class NameIndex {
public:
  /// Ignores an entity whose name was lost to a syntax error.
  void declare(Entity entity);
  void declareBuiltIn(llvm::StringRef name, std::string declaration, llvm::StringRef summary,
                      Entity::Kind kind = Entity::Kind::Function);

  /// The name at `place` means the entity that is declared at `declaration`. If one place has
  /// several meanings, they are joined, and the first is shown.
  void use(SourceRange place, SourceRange declaration) { uses_.push_back({place, declaration}); }
  /// Ignores a name that is no built-in's.
  void useBuiltIn(Identifier name) { builtInUses_.push_back(name); }
  /// Some use may mean either of the entities declared there, so they are renamed together.
  void join(SourceRange one, SourceRange other) { joins_.emplace_back(one, other); }

  llvm::ArrayRef<Entity> entities() const { return entities_; }
  /// Returns the declarations and uses in the order of the source, with one for each place.
  std::vector<Occurrence> occurrences() const;

private:
  struct Use {
    SourceRange place;
    SourceRange declaration;
  };

  std::vector<Entity> entities_;
  std::vector<Use> uses_;
  std::vector<Identifier> builtInUses_;
  std::vector<std::pair<SourceRange, SourceRange>> joins_;
};

} // namespace tutti

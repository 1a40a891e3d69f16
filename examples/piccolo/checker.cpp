// Finds what each name means, and tells an editor. All values are integers, so no type is checked.
#include "examples/piccolo/frontend.h"
#include "examples/piccolo/messages.h"
#include "frontends/common/checker_base.h"
#include "frontends/common/scopes.h"
#include "frontends/common/spelling_suggester.h"

namespace tutti::piccolo {

class Checker : CheckerBase {
public:
  using CheckerBase::CheckerBase;

  void run(Program& program) {
    for (const Tree* function : program.functions)
      declare(functions_, *function, Entity::Kind::Function, program.source->whole());
    for (Tree* function : program.functions)
      check(*function);
    if (const Tree* main = functions_.find("main"); !main || !main->parameters().empty())
      report(messages::noMain, SourceRange::at(program.source->start()));
  }

private:
  void check(Tree& node) {
    std::optional<Scopes<const Tree>::Scope> scope;
    if (node.kind == Fun || node.kind == LeftBrace)
      scope.emplace(variables_, node.range);
    for (Tree* child : node.children)
      check(*child);

    if (node.kind == Let)
      declare(variables_, node, Entity::Kind::Variable, variables_.restAfter(node.range));
    if (node.kind == Name || node.kind == Assign)
      resolve(variables_, node, "variable");
    if (node.kind == LeftParen && resolve(functions_, node, "function"))
      if (size_t count = node.declaration->parameters().size(); count != node.children.size())
        report(messages::argumentCount, node.range, node.word.text, counted(count, "argument"),
               node.children.size())
            .note(node.declaration->word.range, "it is defined here");
    if (node.kind == Number && node.word.text.getAsInteger(10, node.value))
      report(messages::numberTooLarge, node.range);
  }

  void declare(Scopes<const Tree>& scopes, const Tree& node, Entity::Kind kind, SourceRange scope) {
    if (const Tree* first = scopes.declare(node.word.text, &node))
      report(messages::redeclared, node.word.range, node.word.text)
          .note(first->word.range, "the first declaration is here");
    if (names_)
      names_->declare({kind, node.word, node.range, scope, [&node] { return describe(node); }});
  }

  bool resolve(const Scopes<const Tree>& scopes, Tree& node, llvm::StringRef what) {
    node.declaration = scopes.find(node.word.text);
    if (node.declaration) {
      indexUse(node.word, node.declaration->word.range);
    } else if (!diagnostics_.isMuted()) {
      SpellingSuggester suggester(node.word.text);
      scopes.forEachName([&](llvm::StringRef name) { suggester.consider(name); });
      report(messages::unknown, node.word.range, what, node.word.text).suggest(suggester.best());
    }
    return node.declaration != nullptr;
  }

  /// What an editor shows for the name.
  static std::string describe(const Tree& node) {
    if (node.kind == Let)
      return "let " + node.word.text.str();
    auto names = llvm::map_range(node.parameters(), [](Tree* each) { return each->word.text; });
    return llvm::formatv("fun {0}({1})", node.word.text, llvm::join(names, ", "));
  }

  Scopes<const Tree> functions_;
  Scopes<const Tree> variables_;
};

void checkProgram(Program& program, Compilation& compilation) { Checker(compilation).run(program); }

} // namespace tutti::piccolo

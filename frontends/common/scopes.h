// Nested scopes, in which finding a name takes constant time however deep they are.
#pragma once

#include "frontends/common/source.h"

#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringMap.h>

#include <utility>
#include <vector>

namespace tutti {

template <typename Symbol>
class Scopes {
public:
  /// Opens a scope for as long as it lives. `extent` is the text that it covers.
  class Scope {
  public:
    Scope(Scopes& scopes, SourceRange extent)
        : scopes_(scopes), firstDeclared_(scopes.declared_.size()),
          outerExtent_(std::exchange(scopes.extent_, extent)) {
      ++scopes.depth_;
    }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      for (; scopes_.declared_.size() > firstDeclared_; scopes_.declared_.pop_back())
        scopes_.declared_.back()->second.pop_back();
      --scopes_.depth_;
      scopes_.extent_ = outerExtent_;
    }

  private:
    Scopes& scopes_;
    size_t firstDeclared_;
    SourceRange outerExtent_;
  };

  /// Returns the text that the innermost scope covers.
  SourceRange extent() const { return extent_; }
  /// Returns what is left of the innermost scope after `place`.
  SourceRange restAfter(SourceRange place) const { return {place.end, extent_.end}; }

  /// If the innermost scope already has the name, keeps and returns that symbol, and else null.
  Symbol* declare(llvm::StringRef name, Symbol* symbol) {
    auto& entry = *names_.try_emplace(name).first;
    if (!entry.second.empty() && entry.second.back().depth == depth_)
      return entry.second.back().symbol;
    entry.second.push_back({symbol, depth_});
    declared_.push_back(&entry);
    return nullptr;
  }

  /// Returns the innermost symbol of that name, or null.
  Symbol* find(llvm::StringRef name) const {
    auto found = names_.find(name);
    return found == names_.end() || found->second.empty() ? nullptr : found->second.back().symbol;
  }

  /// Visits the innermost names first.
  template <typename Visitor>
  void forEachName(Visitor visit) const {
    for (const auto* entry : llvm::reverse(declared_))
      visit(entry->first());
  }

private:
  struct Declaration {
    Symbol* symbol;
    unsigned depth;
  };
  using Shadowing = llvm::SmallVector<Declaration, 1>;

  llvm::StringMap<Shadowing> names_;
  std::vector<llvm::StringMapEntry<Shadowing>*> declared_;
  unsigned depth_ = 0;
  SourceRange extent_;
};

} // namespace tutti

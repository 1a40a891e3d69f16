// Bounds the depth of a syntax tree, so that the phases that walk it can recurse.
#pragma once

#include "frontends/common/messages.h"

#include <utility>

namespace tutti {

/// Thrown to end the parsing of a file, after the reason has been reported.
struct ParsingAbandoned {};

class Nesting {
public:
  explicit Nesting(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// Counts a level for as long as it lives. Make one wherever the parser recurses.
  class Level {
  public:
    Level(Nesting& nesting, SourceRange opener) : nesting_(nesting) {
      nesting.reach(nesting.depth_ + 1, opener);
      ++nesting.depth_;
    }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --nesting_.depth_; }

  private:
    Nesting& nesting_;
  };

  /// Counts suffixes such as `a[i].b`, each of which makes all before it one level deeper although
  /// the parser does not recurse. Make one before parsing the operand.
  class Suffixes {
  public:
    explicit Suffixes(Nesting& nesting)
        : nesting_(nesting), outerDeepest_(std::exchange(nesting.deepest_, nesting.depth_)) {}
    Suffixes(const Suffixes&) = delete;
    Suffixes& operator=(const Suffixes&) = delete;
    ~Suffixes() { nesting_.deepest_ = std::max(nesting_.deepest_, outerDeepest_); }

    void add(SourceRange suffix) { nesting_.reach(nesting_.deepest_ + 1, suffix); }

  private:
    Nesting& nesting_;
    unsigned outerDeepest_;
  };

private:
  void reach(unsigned depth, SourceRange where) {
    if (depth > maxNesting) {
      diagnostics_.report(messages::nestedTooDeeply, where, maxNesting);
      throw ParsingAbandoned{};
    }
    deepest_ = std::max(deepest_, depth);
  }

  Diagnostics& diagnostics_;
  unsigned depth_ = 0;
  unsigned deepest_ = 0;
};

} // namespace tutti

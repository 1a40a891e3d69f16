#include "test/fuzz/parsers/mutation.h"

#include <llvm/ADT/StringExtras.h>

#include <random>
#include <vector>

namespace tutti::fuzz {
namespace {

using Pieces = std::vector<llvm::StringRef>;

constexpr llvm::StringRef edgeNumbers[] = {"0",
                                           "1",
                                           "2",
                                           "255",
                                           "256",
                                           "65536",
                                           "2147483647",
                                           "2147483648",
                                           "4294967295",
                                           "4294967296",
                                           "4611686018427387904",
                                           "9223372036854775807",
                                           "9223372036854775808",
                                           "0.0",
                                           "1.5"};

/// The longest runs of characters that belong.
Pieces runsOf(llvm::StringRef text, llvm::function_ref<bool(char)> belongs) {
  Pieces runs;
  for (text = text.drop_until(belongs); !text.empty(); text = text.drop_until(belongs)) {
    runs.push_back(text.take_while(belongs));
    text = text.drop_front(runs.back().size());
  }
  return runs;
}

/// Each pair of brackets, with what is between them.
Pieces groupsOf(llvm::StringRef text) {
  Pieces groups;
  std::vector<size_t> open;
  for (auto [position, character] : llvm::enumerate(text)) {
    if (llvm::StringRef("([{").contains(character)) {
      open.push_back(position);
    } else if (llvm::StringRef(")]}").contains(character) && !open.empty()) {
      groups.push_back(text.slice(open.back(), position + 1));
      open.pop_back();
    }
  }
  return groups;
}

bool isInWord(char character) { return llvm::isAlnum(character) || character == '_'; }
bool isInOperator(char character) { return llvm::StringRef("+-*/%^<>=!&|").contains(character); }
bool isInLine(char character) { return character != '\n'; }

} // namespace

std::string mutate(llvm::StringRef text, unsigned seed) {
  std::minstd_rand random(seed);
  auto anyOf = [&](llvm::ArrayRef<llvm::StringRef> pieces) {
    return pieces.empty() ? text.take_front(0) : pieces[random() % pieces.size()];
  };
  auto replace = [&](llvm::StringRef piece, const llvm::Twine& replacement) {
    size_t start = piece.data() - text.data();
    return (text.take_front(start) + replacement + text.drop_front(start + piece.size())).str();
  };
  auto replaceAny = [&](const Pieces& places, llvm::ArrayRef<llvm::StringRef> replacements) {
    llvm::StringRef place = anyOf(places);
    return replace(place, anyOf(replacements));
  };

  Pieces words = runsOf(text, isInWord);
  Pieces lines = runsOf(text, isInLine);
  switch (random() % 7) {
  case 0: return replaceAny(words, words);
  case 1: return replaceAny(runsOf(text, llvm::isDigit), edgeNumbers);
  case 2: return replaceAny(runsOf(text, isInOperator), runsOf(text, isInOperator));
  case 3: return replaceAny(groupsOf(text), groupsOf(text));
  case 4: return replaceAny(words, groupsOf(text));
  case 5: return replace(anyOf(lines), "");
  default: {
    llvm::StringRef copied = anyOf(lines);
    return replace(anyOf(lines).take_front(0), copied + "\n");
  }
  }
}

} // namespace tutti::fuzz

// Spells each path for the tool that will read it. The two agree on all but odd characters.
#include "tools/driver/depfile.h"

#include "tools/driver/output_file.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/xxhash.h>

namespace tutti::driver {
namespace {

constexpr llvm::StringLiteral separators = " #:";

/// A path as it is written before a rule's colon, and after it.
struct Spelling {
  std::string asTarget;
  std::string asPrerequisite;
};

std::string escape(llvm::StringRef path, llvm::StringRef special) {
  std::string text;
  for (auto [index, character] : llvm::enumerate(path)) {
    if (character == '$') {
      text += '$';
    } else if (special.contains(character)) {
      // Backslashes are doubled only where they stand before an escape.
      size_t backslashes = index - path.take_front(index).rtrim('\\').size();
      text.append(backslashes + 1, '\\');
    }
    text += character;
  }
  return text;
}

/// Make has no escape for a wildcard, for the `~` of a home folder, or for an end that it takes for
/// syntax. It does expand wildcards, so this gives a pattern that matches only the path, if needed.
std::optional<std::string> patternFor(llvm::StringRef path) {
  size_t start = path.size() - llvm::sys::path::remove_leading_dotslash(path).size();
  std::string pattern;
  bool isNeeded = false;
  for (auto [index, character] : llvm::enumerate(path)) {
    if (llvm::StringRef("*?[").contains(character) || (index == start && character == '~') ||
        (index + 1 == path.size() && llvm::StringRef(" &)").contains(character))) {
      pattern += {'[', character, ']'};
      isNeeded = true;
    } else {
      pattern.append(character == '\\' ? 2 : 1, character);
    }
  }
  return isNeeded ? std::optional(pattern) : std::nullopt;
}

std::optional<Spelling> spellForMake(llvm::StringRef path, bool isOutput) {
  size_t bracket = path.find('(');
  bool isArchiveMember = path.ends_with(")") && bracket != 0 && bracket < path.size() - 2;
  std::optional<std::string> pattern = patternFor(path);
  // Expanding a pattern undoes the escape of a `%`, which matters only in a rule that is not empty.
  if (path.find_first_of("\n\r\t\v\f;|=") != llvm::StringRef::npos || path.ends_with("\\") ||
      isArchiveMember || (isOutput && pattern && path.contains('%')))
    return std::nullopt;
  std::string name = pattern.value_or(path.str());
  return Spelling{escape(name, separators.str() + '%'), escape(name, separators)};
}

bool canNinjaRead(llvm::StringRef path) {
  return !path.ends_with(":") && llvm::all_of(path, [](char character) {
    return llvm::isAlnum(character) || !llvm::isASCII(character) ||
           llvm::StringRef(" !#$%()+,-./:=@[]_{}~").contains(character);
  });
}

/// The link is in the current folder, where Ninja keeps its own records. If it cannot be made,
/// Ninja misses it and builds again each time, which is safe.
std::string linkTo(llvm::StringRef path) {
  constexpr llvm::StringLiteral folder = ".tutti-links/";
  std::string link = folder.str() + llvm::utohexstr(llvm::xxh3_64bits(path));
  std::ignore = llvm::sys::fs::create_directory(folder);
  std::ignore = llvm::sys::fs::create_link((path.starts_with("/") ? "" : "../") + path, link);
  return link;
}

std::optional<Spelling> spellForNinja(llvm::StringRef path, bool isOutput) {
  // With `deps = gcc`, Ninja skips the output's name, as long as it is on one line.
  if (isOutput && path.find_first_of("\n\r") != llvm::StringRef::npos)
    return std::nullopt;
  std::string name = isOutput || canNinjaRead(path) ? escape(path, separators) : linkTo(path);
  return Spelling{name, name};
}

llvm::Error refusePath(BuildTool reader, llvm::StringRef path) {
  return llvm::createStringError(llvm::Twine("--depfile: ") +
                                 (reader == BuildTool::Make ? "Make" : "Ninja") +
                                 " has no way to write the path '" + path + "'");
}

} // namespace

llvm::Error writeDepfile(llvm::StringRef path, BuildTool reader, llvm::StringRef output,
                         llvm::ArrayRef<std::string> inputs) {
  auto spell = reader == BuildTool::Make ? spellForMake : spellForNinja;
  std::optional<Spelling> target = spell(output, /*isOutput=*/true);
  if (!target)
    return refusePath(reader, output);
  std::string rule = target->asTarget + ":";
  std::string emptyRules;
  for (const std::string& input : inputs) {
    std::optional<Spelling> name = spell(input, /*isOutput=*/false);
    if (!name)
      return refusePath(reader, input);
    rule += " \\\n  " + name->asPrerequisite;
    if (&input != &inputs.front())
      emptyRules += name->asTarget + ":\n";
  }
  return writeOutput(path, rule + "\n" + emptyRules);
}

} // namespace tutti::driver

// The counts are in memory that the blocks' processes share with the harness, so that a block which
// crashes or is killed loses none.
#include "runtime/harness/coverage.h"

#include "runtime/abi/functions.h"
#include "runtime/system/descriptors.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace tutti::runtime {
namespace {

uint64_t* sharedCounts = nullptr;

bool isSameFile(const char* path, const char* otherPath) {
  struct stat one{};
  struct stat other{};
  return stat(path, &one) == 0 && stat(otherPath, &other) == 0 && one.st_dev == other.st_dev &&
         one.st_ino == other.st_ino;
}

/// Cuts the counters into runs, each starting where `startsRun` holds for a pair of neighbours.
template <typename Predicate, typename Visitor>
void forEachRun(std::span<const Counter> counters, Predicate startsRun, Visitor visit) {
  while (!counters.empty()) {
    size_t size = 1;
    while (size < counters.size() && !startsRun(counters[size - 1], counters[size]))
      ++size;
    visit(counters.first(size));
    counters = counters.subspan(size);
  }
}

bool startsFunction(const Counter& /*previous*/, const Counter& next) { return next.countsCalls; }

bool startsFile(const Counter& previous, const Counter& next) {
  return std::strcmp(previous.path, next.path) != 0;
}

} // namespace

bool Coverage::refuse(std::string_view cause) const {
  writeStandardError({program_.path, ": error: cannot write '", tracePath_, "': ", cause, "\n"});
  return false;
}

bool Coverage::start() {
  if (!tracePath_)
    return true;
  if (!program_.counters)
    return refuse("no function was compiled with --coverage");
  bool isSource = isSameFile(tracePath_, program_.path);
  forEachRun({program_.counters, program_.counterCount}, startsFile,
             [&](Counters file) { isSource |= isSameFile(tracePath_, file[0].absolutePath); });
  if (isSource)
    return refuse("it is one of the inputs");
  int file = open(tracePath_, O_WRONLY | O_CREAT, 0666);
  if (file < 0)
    return refuse(std::strerror(errno));
  close(file);

  void* memory = mmap(nullptr, (program_.counterCount + 1) * sizeof(uint64_t),
                      PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
    return refuse(std::strerror(errno));
  counts_ = sharedCounts = static_cast<uint64_t*>(memory);
  return true;
}

/// In order. A line has run as often as the busiest of its parts.
void Coverage::collectLines(Counters counters, Vector<Line>& lines) const {
  Vector<Line> parts;
  for (const Counter& counter : counters)
    parts.add({counter.line, countOf(counter)});
  std::ranges::sort(parts, std::less(),
                    [](Line part) { return std::pair(part.number, ~part.count); });
  for (Line part : parts)
    if (lines.size() == 0 || lines[lines.size() - 1].number != part.number)
      lines.add(part);
}

void Coverage::addRecord(Counters file, Text& out) const {
  out << "TN:\nSF:" << file[0].absolutePath << "\n";
  Text calls;
  uint64_t functions = 0;
  uint64_t functionsHit = 0;
  forEachRun(file, startsFunction, [&](Counters function) {
    out << "FN:" << function[0].line << "," << function[0].function << "\n";
    calls << "FNDA:" << countOf(function[0]) << "," << function[0].function << "\n";
    ++functions;
    functionsHit += countOf(function[0]) != 0;
  });
  out << calls.view() << "FNF:" << functions << "\nFNH:" << functionsHit << "\n";

  Vector<Line> lines;
  collectLines(file, lines);
  uint64_t linesHit = 0;
  for (Line line : lines) {
    out << "DA:" << line.number << "," << line.count << "\n";
    linesHit += line.count != 0;
  }
  out << "LF:" << lines.size() << "\nLH:" << linesHit << "\nend_of_record\n";
}

bool Coverage::writeTrace() const {
  if (!tracePath_)
    return true;
  Text trace;
  forEachRun({program_.counters, program_.counterCount}, startsFile,
             [&](Counters file) { addRecord(file, trace); });
  int file = open(tracePath_, O_WRONLY | O_CREAT | O_TRUNC, 0666);
  return (file >= 0 && writeFully(file, trace.view()) && close(file) == 0) ||
         refuse(std::strerror(errno));
}

void Coverage::listUnreached(Text& out) const {
  Counters all(program_.counters, program_.counterCount);
  forEachRun(all, startsFunction, [&](Counters function) {
    Vector<Line> lines;
    collectLines(function, lines);
    auto unreached = std::ranges::count(lines, uint64_t{0}, &Line::count);
    if (unreached == 0)
      return;
    out << function[0].path << ":" << function[0].line << ": in '" << function[0].function
        << "', no test reached " << (unreached == 1 ? "line " : "lines ");
    const char* separator = "";
    for (size_t first = 0, last = 0; first < lines.size(); first = ++last) {
      if (lines[first].count != 0)
        continue;
      while (last + 1 < lines.size() && lines[last + 1].count == 0)
        ++last;
      out << std::exchange(separator, ", ") << lines[first].number;
      if (last != first)
        out << "-" << lines[last].number;
    }
    out << "\n";
  });

  uint64_t total = 0;
  uint64_t unreached = 0;
  forEachRun(all, startsFile, [&](Counters file) {
    Vector<Line> lines;
    collectLines(file, lines);
    total += lines.size();
    unreached += std::ranges::count(lines, uint64_t{0}, &Line::count);
  });
  out << "the tests reached " << total - unreached << " of " << total << " lines\n";
}

void stopCounting() { sharedCounts = nullptr; }

void tutti_count(uint32_t counter) {
  if (sharedCounts)
    ++sharedCounts[counter];
}

} // namespace tutti::runtime

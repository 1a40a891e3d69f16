// Finds the process's control group in /proc/self/cgroup and its folder in /proc/self/mountinfo, as
// cgroups(7) and proc(5) describe them. A file that is missing or makes no sense sets no limit.
#include "runtime/system/memory_limit.h"

#include <algorithm>
#include <climits>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <string_view>
#include <unistd.h>
#include <utility>

namespace tutti::runtime {
namespace {

using std::string_view;

constexpr size_t unlimited = SIZE_MAX;

/// The memory controller belongs to a hierarchy of version 1, or else to the one of version 2.
struct Group {
  bool isVersion1 = false;
  char path[PATH_MAX] = "";
};

/// Stops when `visit` returns false. Passes over lines that are too long to be about a group.
template <typename Visitor>
void forEachLine(const char* path, Visitor visit) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return;
  char buffer[2 * PATH_MAX];
  size_t kept = 0;
  bool isOverlong = false;
  bool wantsMore = true;
  for (ssize_t count = 0;
       wantsMore && (count = read(file, buffer + kept, sizeof buffer - kept)) > 0;) {
    string_view rest(buffer, kept + count);
    for (size_t end = 0; wantsMore && (end = rest.find('\n')) != string_view::npos;) {
      wantsMore = std::exchange(isOverlong, false) || visit(string_view(rest.data(), end));
      rest.remove_prefix(end + 1);
    }
    isOverlong |= rest.size() == sizeof buffer;
    kept = isOverlong ? 0 : rest.size();
    std::memmove(buffer, rest.data(), kept);
  }
  close(file);
}

string_view takeField(string_view& text, char separator) {
  string_view field(text.data(), std::min(text.find(separator), text.size()));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

bool listsMemory(string_view names) {
  while (!names.empty())
    if (takeField(names, ',') == "memory")
      return true;
  return false;
}

/// In a mount's paths, a space or a backslash is a backslash and three octal digits.
void unescape(string_view field, char (&path)[PATH_MAX]) {
  size_t length = 0;
  while (!field.empty() && length + 1 < sizeof path) {
    bool isEscape = field[0] == '\\' && field.size() >= 4;
    path[length++] = static_cast<char>(
        isEscape ? (field[1] & 7) << 6 | (field[2] & 7) << 3 | (field[3] & 7) : field[0]);
    field.remove_prefix(isEscape ? 4 : 1);
  }
  path[length] = '\0';
}

// Each line is "NUMBER:CONTROLLERS:PATH". That of version 2 names no controllers.
Group findGroup() {
  Group group;
  forEachLine("/proc/self/cgroup", [&](string_view line) {
    takeField(line, ':');
    string_view controllers = takeField(line, ':');
    group.isVersion1 = listsMemory(controllers);
    if (group.isVersion1 || controllers.empty())
      std::snprintf(group.path, sizeof group.path, "%.*s", static_cast<int>(line.size()),
                    line.data());
    return !group.isVersion1;
  });
  return group;
}

/// `below` is empty or starts with a slash. A group is bound by the limits of all above it.
size_t lowestLimit(const char* mountPoint, string_view below, const char* fileName) {
  size_t lowest = unlimited;
  while (true) {
    char path[PATH_MAX];
    std::snprintf(path, sizeof path, "%s%.*s/%s", mountPoint, static_cast<int>(below.size()),
                  below.data(), fileName);
    forEachLine(path, [&](string_view line) {
      // The line's end stops the conversion. "max" gives zero.
      if (size_t bytes = line.empty() ? 0 : std::strtoull(line.data(), nullptr, 10))
        lowest = std::min(lowest, bytes);
      return false;
    });
    if (below.empty())
      return lowest;
    below = {below.data(), below.rfind('/')};
  }
}

string_view withoutFinalSlash(string_view path) {
  path.remove_suffix(path.ends_with('/') ? 1 : 0);
  return path;
}

// A mount is "ID PARENT DEVICE ROOT POINT OPTIONS [TAG...] - TYPE SOURCE OPTIONS". In a container
// its root may be a group, and then those above that are out of sight.
size_t limitThrough(string_view mount, const Group& group) {
  for (int skipped = 0; skipped < 3; ++skipped)
    takeField(mount, ' ');
  string_view rootField = takeField(mount, ' ');
  string_view pointField = takeField(mount, ' ');
  while (!mount.empty() && takeField(mount, ' ') != "-") {
  }
  string_view type = takeField(mount, ' ');
  takeField(mount, ' ');
  if (group.isVersion1 ? type != "cgroup" || !listsMemory(mount) : type != "cgroup2")
    return unlimited;

  char path[PATH_MAX];
  unescape(rootField, path);
  string_view root = withoutFinalSlash(path);
  string_view below = withoutFinalSlash(group.path);
  if (!below.starts_with(root))
    return unlimited;
  below.remove_prefix(root.size());
  // A group outside the process's namespace has a path that starts with "/..".
  if (!below.empty() && (!below.starts_with('/') || below.starts_with("/..")))
    return unlimited;
  unescape(pointField, path);
  return lowestLimit(path, below, group.isVersion1 ? "memory.limit_in_bytes" : "memory.max");
}

size_t findLimit() {
  size_t lowest = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  Group group = findGroup();
  if (group.path[0] != '\0')
    forEachLine("/proc/self/mountinfo", [&](string_view mount) {
      lowest = std::min(lowest, limitThrough(mount, group));
      return true;
    });
  return lowest / 4 * 3;
}

} // namespace

size_t memoryLimit() {
  static const size_t limit = findLimit();
  return limit;
}

} // namespace tutti::runtime

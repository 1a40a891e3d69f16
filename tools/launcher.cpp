// The `tutti` command, which starts the compiler in lib/tutti/. The kernel kills a program that it
// has no room to load, and the compiler is large, so only a small program can say what is wrong.
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <link.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace {

/// As for any request that the driver refuses.
constexpr int refusedStatus = 2;
/// What the loader adds for the C and mathematics libraries, with a margin.
constexpr size_t libraryCode = size_t{4} << 20;
constexpr size_t libraryData = size_t{512} << 10;

/// Writes the path of this file, without symbolic links.
bool findSelf(char (&path)[PATH_MAX]) {
  if (ssize_t length = readlink("/proc/self/exe", path, sizeof path - 1); length > 0) {
    path[length] = '\0';
    return true;
  }
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel gives it as a number.
  return realpath(reinterpret_cast<const char*>(getauxval(AT_EXECFN)), path) != nullptr;
}

bool isLimited(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

/// The memory stays taken until the compiler replaces this program.
bool reserve(size_t size, bool isWritable) {
  return mmap(nullptr, size, isWritable ? PROT_READ | PROT_WRITE : PROT_NONE,
              MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED;
}

/// Takes as much memory as loading it will. A file that cannot be read is left for `execv` to
/// report.
bool hasRoomFor(const char* program) {
  int file = open(program, O_RDONLY | O_CLOEXEC);
  ElfW(Ehdr) header{};
  if (read(file, &header, sizeof header) != sizeof header)
    return true;
  for (size_t index = 0; index < header.e_phnum; ++index) {
    ElfW(Phdr) segment{};
    auto offset = static_cast<off_t>(header.e_phoff + index * sizeof segment);
    if (pread(file, &segment, sizeof segment, offset) == sizeof segment &&
        segment.p_type == PT_LOAD && !reserve(segment.p_memsz, segment.p_flags & PF_W))
      return false;
  }
  return reserve(libraryCode, false) && reserve(libraryData, true);
}

} // namespace

int main(int /*argumentCount*/, char** arguments) {
  char self[PATH_MAX];
  if (!findSelf(self)) {
    std::fprintf(stderr, "tutti: error: cannot find where it is installed: %s\n",
                 std::strerror(errno));
    return refusedStatus;
  }
  // From PREFIX/bin/tutti to PREFIX.
  for (int level = 0; level < 2; ++level)
    if (char* slash = std::strrchr(self, '/'))
      *slash = '\0';
  char compiler[2 * PATH_MAX];
  std::snprintf(compiler, sizeof compiler, "%s/lib/tutti/tutti", self);

  if ((isLimited(RLIMIT_AS) || isLimited(RLIMIT_DATA)) && !hasRoomFor(compiler)) {
    std::fputs("tutti: error: out of memory while starting; see 'ulimit -v' and 'ulimit -d'\n",
               stderr);
    return refusedStatus;
  }
  execv(compiler, arguments);
  std::fprintf(stderr, "tutti: error: cannot start '%s': %s\n", compiler, std::strerror(errno));
  return refusedStatus;
}

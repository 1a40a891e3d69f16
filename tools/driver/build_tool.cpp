// Goes by the ancestors' names in /proc, because Ninja leaves no mark in the environment.
#include "tools/driver/build_tool.h"

#include <llvm/ADT/Twine.h>
#include <llvm/Support/MemoryBuffer.h>

#include <unistd.h>

namespace tutti::driver {

BuildTool callingBuildTool() {
  for (pid_t process = getppid(); process != 0;) {
    auto file = llvm::MemoryBuffer::getFileAsStream("/proc/" + llvm::Twine(process) + "/status");
    if (!file)
      break;
    auto field = [&](llvm::StringRef label) {
      return (*file)->getBuffer().split(label).second.split('\n').first;
    };
    llvm::StringRef name = field("Name:\t");
    if (name == "ninja" || name == "ninja-build")
      return BuildTool::Ninja;
    if (name == "make" || name == "gmake" || field("\nPPid:\t").getAsInteger(10, process))
      break;
  }
  return BuildTool::Make;
}

} // namespace tutti::driver

// The libFuzzer target for every parser: `tutti-fuzz --parser=NAME [libFuzzer's arguments]`, where
// NAME is a language, `tam` or `tir`. With `--keep-valid`, an input that is refused stays out of
// the corpus. run.py gives it seeds and a dictionary.
#include "test/fuzz/parsers/checks.h"
#include "test/fuzz/parsers/mutation.h"
#include "tools/driver/languages.h"

#include <llvm/Support/Regex.h>

#include <sys/resource.h>
#include <unistd.h>

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t maxSize);

namespace {

using namespace tutti;

using Check = std::function<llvm::Expected<bool>(llvm::StringRef)>;

// libFuzzer's entry points take no context.
Check check;
bool keepsOnlyValid = false;
size_t inputCount = 0;
size_t acceptedCount = 0;

Check checkFor(llvm::StringRef parser) {
  if (parser == "tir")
    return fuzz::checkTir;
  if (parser == "tam")
    return [checkKideb = checkFor("kideb")](llvm::StringRef code) {
      return checkKideb(("func f(int n, *int p, var v) returns int { return __tam__(int, '" + code +
                         "'); }\nint[2] a;\nprint(f(1, a, 2));\n")
                            .str());
    };
  for (const Language& language : driver::languages())
    if (language.name == parser)
      return [&language](llvm::StringRef text) { return fuzz::checkSource(language, text); };
  return nullptr;
}

/// The deepest input that the limits allow needs a larger stack, which only a new process gets.
void restartWithDeepStack(char** arguments) {
  constexpr rlim_t stackSize = rlim_t{256} << 20;
  rlimit limit{};
  if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= stackSize)
    return;
  limit.rlim_cur = stackSize;
  if (setrlimit(RLIMIT_STACK, &limit) == 0)
    execvp(arguments[0], arguments);
}

/// So that an import does not read the machine's devices and other files.
bool namesPathOutsideFolder(llvm::StringRef text) {
  static const llvm::Regex absolutePath("['\"<]/[/.]*[a-z]+/");
  return text.contains("../") || absolutePath.match(text);
}

} // namespace

extern "C" int LLVMFuzzerInitialize(int* argumentCount, char*** arguments) {
  restartWithDeepStack(*arguments);
  // libFuzzer ignores arguments that start with two dashes.
  for (llvm::StringRef argument : llvm::ArrayRef(*arguments, *argumentCount)) {
    keepsOnlyValid |= argument == "--keep-valid";
    if (argument.consume_front("--parser="))
      check = checkFor(argument);
  }
  if (!check) {
    llvm::errs() << "usage: tutti-fuzz --parser=LANGUAGE|tam|tir [libFuzzer's arguments]\n";
    std::exit(2);
  }
  std::atexit([] { std::fprintf(stderr, "%zu inputs, %zu valid\n", inputCount, acceptedCount); });
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  llvm::StringRef text(reinterpret_cast<const char*>(data), size);
  if (namesPathOutsideFolder(text))
    return -1;
  llvm::Expected<bool> isAccepted = check(text);
  if (!isAccepted) {
    llvm::errs() << "ERROR: " << toString(isAccepted.takeError()) << '\n';
    std::abort();
  }
  ++inputCount;
  acceptedCount += *isAccepted;
  return keepsOnlyValid && !*isAccepted ? -1 : 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize,
                                          unsigned seed) {
  if (seed % 3 == 0)
    return LLVMFuzzerMutate(data, size, maxSize);
  std::string text = fuzz::mutate({reinterpret_cast<const char*>(data), size}, seed);
  return text.copy(reinterpret_cast<char*>(data), maxSize);
}

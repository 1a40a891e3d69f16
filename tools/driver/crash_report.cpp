// Builds the report from LLVM's list of what the thread was doing. The process is lost anyway, so
// this takes the risk of allocating in a signal handler, with an alarm in case that hangs.
#include "tools/driver/crash_report.h"

#include "ir/core/focus.h"
#include "runtime/abi/layouts.h"
#include "runtime/errors/errors.h"
#include "runtime/system/descriptors.h"

#include <llvm/Support/ErrorHandling.h>

#include <cstring>
#include <unistd.h>

namespace tutti::driver {
namespace {

/// The report formats text and allocates, which needs far more than the system's minimum.
constexpr size_t signalStackSize = size_t{128} << 10;
/// A report that takes this long is stuck, as on a lock that the crashed code holds.
constexpr unsigned reportTimeoutSeconds = 10;
/// LLVM names a whole pipeline of passes in one entry, which is longer and of no use.
constexpr size_t maxNoteLength = 200;

struct CrashContext {
  const Compilation* compilation = nullptr;
  std::optional<ir::Location> location;
  /// A line for each thing that was under way, the innermost first.
  std::string notes;
};

CrashContext currentCrashContext() {
  CrashContext found;
  const auto* entry = static_cast<const llvm::PrettyStackTraceEntry*>(llvm::SavePrettyStackState());
  for (; entry; entry = entry->getNextEntry()) {
    if (const auto* focus = dynamic_cast<const ir::Focus*>(entry); focus && !found.location)
      found.location = focus->focusedLocation();
    if (const auto* activity = dynamic_cast<const Activity*>(entry))
      found.compilation = &activity->compilation;
    std::string text;
    llvm::raw_string_ostream out(text);
    entry->print(out);
    if (!text.empty() && text.size() <= maxNoteLength)
      found.notes += "      = note: " + llvm::StringRef(text).rtrim().str() + "\n";
  }
  return found;
}

/// LLVM's passes have no focus, but say which function they are on.
std::optional<ir::Location> functionNamedIn(llvm::StringRef notes, const ir::Module& module) {
  llvm::StringRef symbol = notes.split("tutti.").second;
  const ir::Function* best = nullptr;
  // The symbol may go on, as in "f.part.2".
  for (const auto& function : module.functions)
    if (symbol.starts_with(function->name()) &&
        (!best || function->name().size() > best->name().size()))
      best = &*function;
  return best ? std::optional(best->location()) : std::nullopt;
}

std::string placeOf(const CrashContext& context) {
  const Compilation* compilation = context.compilation;
  if (!compilation || compilation->sources.files().empty())
    return "tutti";
  const auto& files = compilation->sources.files();
  std::optional<ir::Location> at = context.location;
  if (!at)
    at = functionNamedIn(context.notes, compilation->module);
  if (!at || at->line == 0 || at->file >= files.size())
    return files.front().path();
  return llvm::formatv("{0}:{1}:{2}", files[at->file].path(), at->line, std::max(at->column, 1U));
}

[[noreturn]] void reportAndEnd(std::string_view cause, int signal) {
  alarm(reportTimeoutSeconds);
  std::signal(SIGABRT, SIG_DFL);
  CrashContext context = currentCrashContext();
  runtime::writeStandardError(
      {placeOf(context), ": internal compiler error: ", cause, "\n", context.notes,
       "      = note: this is a fault in Tutti, not in your program; please report it, with the "
       "program and the output of 'tutti --version'\n"});
  raise(signal);
  std::abort();
}

[[noreturn]] void onOutOfMemory() {
  runtime::writeStandardError({"tutti: error: out of memory while compiling\n"});
  _exit(runtime::usageErrorStatus);
}

// The priority makes this run before the static constructors, which allocate too.
[[gnu::constructor(101)]] void installAllocationHandlers() {
  std::set_new_handler(onOutOfMemory);
  llvm::install_bad_alloc_error_handler([](void*, const char*, bool) { std::get_new_handler()(); });
}

void onCrash(int signal, siginfo_t* /*info*/, void* /*context*/) {
  reportAndEnd(sigdescr_np(signal), signal);
}

void onCrashWithShortStack(int signal, siginfo_t* info, void* context) {
  // The newest entry is a local variable, and so says where the stack is.
  auto depth = reinterpret_cast<uintptr_t>(llvm::SavePrettyStackState()) -
               reinterpret_cast<uintptr_t>(info->si_addr);
  if (signal == SIGSEGV && depth < deepStackSize)
    onOutOfMemory();
  onCrash(signal, info, context);
}

} // namespace

CrashReporter::CrashReporter(bool hasDeepStack)
    : signalStack_(new char[signalStackSize]),
      previousNewHandler_(std::set_new_handler(onOutOfMemory)) {
  stack_t stack{.ss_sp = signalStack_.get(), .ss_flags = 0, .ss_size = signalStackSize};
  sigaltstack(&stack, &previousStack_);
  struct sigaction action{};
  action.sa_sigaction = hasDeepStack ? onCrash : onCrashWithShortStack;
  action.sa_flags = static_cast<int>(SA_SIGINFO | SA_ONSTACK | SA_RESETHAND | SA_NODEFER);
  for (auto [signal, previous] : llvm::zip(signals, previousActions_))
    sigaction(signal, &action, &previous);

  llvm::install_fatal_error_handler(
      [](void*, const char* reason, bool) { reportAndEnd(reason, SIGABRT); });
}

CrashReporter::~CrashReporter() {
  std::set_new_handler(previousNewHandler_);
  llvm::remove_fatal_error_handler();
  for (auto [signal, previous] : llvm::zip(signals, previousActions_))
    sigaction(signal, &previous, nullptr);
  sigaltstack(&previousStack_, nullptr);
}

void reportOutOfMemoryAsRuntimeError() {
  std::set_new_handler([] { runtime::failInProgram("out of memory"); });
}

void crashOn(llvm::Error error) {
  if (error)
    reportAndEnd(toString(std::move(error)), SIGABRT);
}

} // namespace tutti::driver

// Looks up each frame's row, and follows it out through the functions that it was inlined into.
#include "runtime/errors/native_calls.h"

#include "runtime/errors/call_trace.h"

#include <algorithm>
#include <span>
#include <unwind.h>

namespace tutti::runtime {
namespace {

/// Enough for any chain of calls in the runtime or in C, but not for their endless recursion.
constexpr size_t mostForeignFrames = 250'000;

struct Traced {
  const CallTable* program;
  const Library* libraries;
} traced;

struct Walk {
  CallTrace& trace;
  size_t foreignFrames = 0;
};

/// Null outside the table's code.
const CallTable::Row* rowFor(uintptr_t address, const CallTable& table) {
  uintptr_t offset = address - reinterpret_cast<uintptr_t>(table.code);
  if (offset >= static_cast<uintptr_t>(table.codeEnd - table.code))
    return nullptr;
  std::span rows(table.rows, table.rowCount);
  return &*--std::ranges::upper_bound(rows, offset, {}, &CallTable::Row::offset);
}

/// Null in the runtime and in C.
const CallTable* tableFor(uintptr_t address) {
  for (const Library* library = traced.libraries; library; library = library->next)
    if (rowFor(address, *library->program->calls))
      return library->program->calls;
  return traced.program && rowFor(address, *traced.program) ? traced.program : nullptr;
}

_Unwind_Reason_Code visitFrame(_Unwind_Context* frame, void* context) {
  Walk& walk = *static_cast<Walk*>(context);
  int hasFaulted = 0;
  uintptr_t next = _Unwind_GetIPInfo(frame, &hasFaulted);
  // Only calls have rows, so of a fault no more is known than its function.
  uintptr_t address = hasFaulted ? _Unwind_GetRegionStart(frame) : next - 1;
  const CallTable* table = tableFor(address);
  if (!table)
    return ++walk.foreignFrames < mostForeignFrames ? _URC_NO_REASON : _URC_END_OF_STACK;

  const CallTable::Row* row = rowFor(address, *table);
  const char* texts = table->texts;
  for (uint32_t number = row->body, line = row->line; number != 0;) {
    const CallTable::Body& body = table->bodies[number - 1];
    if (!walk.trace.add({texts + body.name, texts + body.path, line}))
      return _URC_END_OF_STACK;
    number = body.caller;
    line = body.callerLine;
  }
  return _URC_NO_REASON;
}

void walkStack(const void* /*context*/, CallTrace& trace) {
  Walk walk{trace};
  _Unwind_Backtrace(visitFrame, &walk);
}

} // namespace

void traceNativeCalls(const Program& program) {
  traced.program = program.calls;
  setCallWalker(program.calls ? walkStack : nullptr, nullptr);
}

void traceLibraryCalls(const Library* libraries) {
  traced.libraries = libraries;
  setCallWalker(walkStack, nullptr);
}

} // namespace tutti::runtime

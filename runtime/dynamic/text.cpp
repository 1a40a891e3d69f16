// Literals, as `inspect` writes them, and lines, as `puts` does. Both notice cycles.
#include "runtime/dynamic/text.h"

#include "runtime/abi/functions.h"
#include "runtime/dynamic/hash.h"
#include "runtime/dynamic/value.h"
#include "runtime/io/output.h"
#include "runtime/text/strings.h"

#include <utility>

namespace tutti::runtime {
namespace {

String appendQuoted(String text, std::string_view bytes) {
  text = append(text, "\"");
  for (char byte : bytes) {
    size_t escape = std::string_view("\n\t\"\\").find(byte);
    if (escape != std::string_view::npos) {
      text = append(text, "\\");
      byte = "nt\"\\"[escape];
    }
    text = tutti_append_byte(text, byte);
  }
  return append(text, "\"");
}

// While a collection is being written, its address of values is taken away, which marks it. So one
// that lies inside itself is noticed.
bool isBeingWritten(const List& list) { return !list.items && list.length != 0; }
bool isBeingWritten(const Hash& hash) { return !hash.values && hash.keys->size != 0; }

String appendList(String text, List& list) {
  if (isBeingWritten(list))
    return append(text, "[...]");
  Dynamic* items = std::exchange(list.items, nullptr);
  text = append(text, "[");
  for (uint32_t i = 0; i < list.length; ++i)
    text = appendLiteral(append(text, i == 0 ? "" : ", "), items[i]);
  list.items = items;
  return append(text, "]");
}

String appendHash(String text, Hash& hash) {
  if (isBeingWritten(hash))
    return append(text, "{...}");
  Hash contents = {std::exchange(hash.values, nullptr), hash.keys};
  text = append(text, "{");
  const char* separator = "";
  forEachEntry(contents, [&](Dynamic key, Dynamic value) {
    text = appendLiteral(append(text, std::exchange(separator, ", ")), key);
    text = appendLiteral(append(text, "=>"), value);
  });
  hash = contents;
  return append(text, "}");
}

void printLines(List& list) {
  if (list.length == 0)
    writeOutput("\n");
  Dynamic* items = std::exchange(list.items, nullptr);
  for (uint32_t i = 0; i < list.length; ++i)
    tutti_print_dynamic(items[i]);
  list.items = items;
}

} // namespace

String appendLiteral(String text, Dynamic value) {
  switch (value.tag) {
  case Tag::Nil: return append(text, "nil");
  case Tag::Bool: return append(text, value.payload != 0 ? "true" : "false");
  case Tag::Small:
  case Tag::Big: return tutti_append_big(text, asBig(value));
  case Tag::Float: return tutti_append_pointed(text, asFloat(value));
  case Tag::String: return appendQuoted(text, asString(value).view());
  case Tag::List: return appendList(text, asList(value));
  default: return appendHash(text, asHash(value));
  }
}

String appendText(String text, Dynamic value) {
  return value.tag == Tag::String ? tutti_append_string(text, asString(value))
                                  : appendLiteral(text, value);
}

Dynamic tutti_dynamic_text(Dynamic value) { return box(appendText({}, value)); }

// A list has a line for each item; all else has one, which a string may have ended itself.
void tutti_print_dynamic(Dynamic value) {
  if (value.tag == Tag::List && !isBeingWritten(asList(value)))
    return printLines(asList(value));
  std::string_view text = appendText({}, value).view();
  writeOutput({text, text.ends_with('\n') ? "" : "\n"});
}

} // namespace tutti::runtime

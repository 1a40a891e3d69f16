#include "runtime/dynamic/text.h"

#include "runtime/dynamic/hash.h"
#include "runtime/dynamic/value.h"
#include "runtime/functions.h"
#include "runtime/output.h"
#include "runtime/strings.h"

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

String appendList(String text, List& list) {
  if (list.isBeingWritten)
    return append(text, "[...]");
  list.isBeingWritten = true;
  text = append(text, "[");
  for (uint32_t i = 0; i < list.length; ++i)
    text = appendLiteral(append(text, i == 0 ? "" : ", "), list.items[i]);
  list.isBeingWritten = false;
  return append(text, "]");
}

String appendHash(String text, Hash& hash) {
  if (hash.isBeingWritten)
    return append(text, "{...}");
  hash.isBeingWritten = true;
  text = append(text, "{");
  const char* separator = "";
  for (const Hash::Entry& entry : hash.entries()) {
    if (entry.isRemoved())
      continue;
    text = appendLiteral(append(text, std::exchange(separator, ", ")), entry.key);
    text = appendLiteral(append(text, "=>"), entry.value);
  }
  hash.isBeingWritten = false;
  return append(text, "}");
}

void printLines(List& list) {
  if (list.length == 0)
    writeOutput("\n");
  list.isBeingWritten = true;
  for (uint32_t i = 0; i < list.length; ++i)
    tutti_print_dynamic(list.items[i]);
  list.isBeingWritten = false;
}

} // namespace

String appendLiteral(String text, Dynamic value) {
  switch (value.tag) {
  case Tag::Nil: return append(text, "nil");
  case Tag::Bool: return append(text, value.payload != 0 ? "true" : "false");
  case Tag::Small:
  case Tag::Big: return tutti_append_big(text, asBig(value));
  case Tag::Float: return tutti_append_ruby_float(text, asFloat(value));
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
  if (value.tag == Tag::List && !asList(value).isBeingWritten)
    return printLines(asList(value));
  std::string_view text = appendText({}, value).view();
  writeOutput({text, text.ends_with('\n') ? "" : "\n"});
}

} // namespace tutti::runtime

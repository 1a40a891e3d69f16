// Reads headers leniently, to find the next message after a bad one, and bounds what a client can
// send.
#include "tools/lsp/transport.h"

#include "frontends/common/source.h"
#include "runtime/system/descriptors.h"

#include <unistd.h>

namespace tutti::lsp {
namespace {

/// Room for the largest source file, with its escapes.
constexpr size_t maxMessageSize = 4 * maxSourceSize;
constexpr size_t maxHeaderLine = 4096;

[[noreturn]] void refuse(const llvm::Twine& cause) {
  throw ProtocolError{ProtocolError::ParseError, cause.str()};
}

/// LLVM's parser recurses without a limit.
bool nestsTooDeeply(llvm::StringRef text) {
  std::ptrdiff_t depth = 0;
  bool isInString = false;
  for (size_t i = 0; i < text.size() && depth <= maxNesting; ++i) {
    char next = text[i];
    if (next == '\\')
      ++i;
    else if (next == '"')
      isInString = !isInString;
    else if (!isInString)
      depth += (next == '[' || next == '{') - (next == ']' || next == '}');
  }
  return depth > maxNesting;
}

// A client that has stopped listening also closes our input, which ends the server.
void send(json::Object message) {
  message["jsonrpc"] = "2.0";
  std::string content;
  llvm::raw_string_ostream(content) << json::Value(std::move(message));
  runtime::writeFully(STDOUT_FILENO,
                      "Content-Length: " + std::to_string(content.size()) + "\r\n\r\n" + content);
}

} // namespace

/// Waits for input if none is left.
bool Receiver::hasMore() {
  if (unread_.empty())
    unread_ = {buffer_.data(), runtime::readSome(STDIN_FILENO, buffer_).value_or(0)};
  return !unread_.empty();
}

/// Of a very long line, keeps only the end.
std::optional<std::string> Receiver::readLine() {
  std::string line;
  while (hasMore()) {
    char byte = unread_.front();
    unread_ = unread_.drop_front();
    if (byte == '\n')
      return llvm::StringRef(line).trim().str();
    if (line.size() == 2 * maxHeaderLine)
      line.erase(0, maxHeaderLine);
    line += byte;
  }
  return std::nullopt;
}

/// Returns the length of the content.
std::optional<size_t> Receiver::readHeader() {
  constexpr llvm::StringLiteral field = "Content-Length:";
  std::optional<size_t> length;
  bool isEmpty = true;
  while (std::optional<std::string> line = readLine()) {
    if (line->empty() && length)
      return length;
    if (line->empty() && !isEmpty)
      refuse("the header needs a Content-Length of at most " + llvm::Twine(maxMessageSize));
    isEmpty &= line->empty();
    // It need not start the line: the content of a message with a bad header may precede it.
    llvm::StringRef text = *line;
    if (size_t start = text.rfind_insensitive(field); start != llvm::StringRef::npos) {
      size_t value = 0;
      bool isValid = !text.drop_front(start + field.size()).trim().getAsInteger(10, value);
      length = isValid && value <= maxMessageSize ? std::optional(value) : std::nullopt;
    }
  }
  return std::nullopt;
}

std::optional<std::string> Receiver::readContent(size_t length) {
  std::string content;
  while (content.size() < length) {
    if (!hasMore())
      return std::nullopt;
    llvm::StringRef piece = unread_.take_front(length - content.size());
    content += piece;
    unread_ = unread_.drop_front(piece.size());
  }
  return content;
}

std::optional<json::Value> Receiver::receive() {
  std::optional<size_t> length = readHeader();
  std::optional<std::string> content = length ? readContent(*length) : std::nullopt;
  if (!content)
    return std::nullopt;
  if (nestsTooDeeply(*content))
    refuse("the nesting is deeper than the limit of " + llvm::Twine(maxNesting));
  llvm::Expected<json::Value> message = json::parse(*content);
  if (!message)
    refuse("the content is not JSON: " + toString(message.takeError()));
  return std::move(*message);
}

void sendResult(const json::Value& id, json::Value result) {
  send(json::Object{{"id", id}, {"result", std::move(result)}});
}

void sendError(const json::Value& id, const ProtocolError& error) {
  json::Object details{{"code", static_cast<int>(error.code)},
                       {"message", textValue(error.message)}};
  send(json::Object{{"id", id}, {"error", std::move(details)}});
}

void sendNotification(llvm::StringRef method, json::Object parameters) {
  send(json::Object{{"method", method}, {"params", std::move(parameters)}});
}

} // namespace tutti::lsp

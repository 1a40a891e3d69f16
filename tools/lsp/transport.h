// Carries JSON-RPC messages over standard input and output, each behind a header with its length.
#pragma once

#include "tools/lsp/protocol.h"

namespace tutti::lsp {

class Receiver {
public:
  /// Gives nothing at the end of the input. Throws ParseError for a message that cannot be read,
  /// after which the next one can.
  std::optional<json::Value> receive();

private:
  bool hasMore();
  std::optional<std::string> readLine();
  std::optional<size_t> readHeader();
  std::optional<std::string> readContent(size_t length);

  std::vector<char> buffer_ = std::vector<char>(size_t{1} << 16);
  llvm::StringRef unread_;
};

void sendResult(const json::Value& id, json::Value result);
void sendError(const json::Value& id, const ProtocolError& error);
void sendNotification(llvm::StringRef method, json::Object parameters);

} // namespace tutti::lsp

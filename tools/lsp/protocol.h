// The protocol's errors and positions, and checked access to the members of its messages.
#pragma once

#include <llvm/Support/JSON.h>

namespace tutti::lsp {

namespace json = llvm::json;

/// Thrown to where the message was received.
struct ProtocolError {
  enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    ServerNotInitialized = -32002,
    RequestFailed = -32803,
  };

  Code code;
  std::string message;
};

/// Both count from 0, and `character` counts UTF-16 code units.
struct Position {
  size_t line;
  size_t character;
};

struct Range {
  Position start;
  Position end;
};

json::Value toJSON(Position position);
json::Value toJSON(Range range);

// Each throws InvalidParams if the member is missing or of another type.
const json::Object& objectIn(const json::Object& object, llvm::StringRef key);
const json::Array& arrayIn(const json::Object& object, llvm::StringRef key);
llvm::StringRef stringIn(const json::Object& object, llvm::StringRef key);
Position positionIn(const json::Object& object, llvm::StringRef key);

/// For an optional member of nested objects. Gives a null value if it is not there.
const json::Value& memberAt(const json::Object& object, llvm::ArrayRef<llvm::StringRef> path);

/// A JSON string of its own, from bytes that may not be UTF-8.
json::Value textValue(llvm::StringRef text);

} // namespace tutti::lsp

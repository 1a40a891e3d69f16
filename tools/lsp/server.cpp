// Follows the protocol's life cycle, and hands each message to what handles it. One message is
// finished before the next is read: checking is quick enough to need no threads or cancellation.
#include "tools/lsp/server.h"

#include "tools/lsp/diagnostic_publisher.h"
#include "tools/lsp/requests.h"
#include "tools/lsp/transport.h"
#include "tools/lsp/uri.h"

namespace tutti::lsp {
namespace {

struct Handler {
  llvm::StringLiteral method;
  json::Value (*answer)(const Query&);
};

constexpr Handler handlers[] = {
    {"textDocument/hover", hover},
    {"textDocument/definition", findDefinition},
    {"textDocument/references", findReferences},
    {"textDocument/documentHighlight", findHighlights},
    {"textDocument/prepareRename", prepareRename},
    {"textDocument/rename", rename},
    {"textDocument/completion", complete},
    {"textDocument/documentSymbol", listSymbols},
    {"textDocument/semanticTokens/full", classifyTokens},
};

json::Object serverCapabilities(const json::Object& client) {
  constexpr int incremental = 2;
  bool preparesRename = memberAt(client, {"textDocument", "rename", "prepareSupport"}) == true;
  return json::Object{
      {"positionEncoding", "utf-16"},
      {"textDocumentSync",
       json::Object{{"openClose", true}, {"change", incremental}, {"save", true}}},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"documentHighlightProvider", true},
      {"renameProvider",
       preparesRename ? json::Object{{"prepareProvider", true}} : json::Value(true)},
      {"completionProvider", json::Object{{"triggerCharacters", json::Array{".", ">", "@"}}}},
      {"documentSymbolProvider", true},
      {"semanticTokensProvider", json::Object{{"legend", tokenLegend()}, {"full", true}}}};
}

std::string applyChanges(std::string text, const json::Array& changes) {
  for (const json::Value& value : changes) {
    const json::Object* change = value.getAsObject();
    if (!change)
      throw ProtocolError{ProtocolError::InvalidParams, "a change must be an object"};
    size_t start = 0;
    size_t end = text.size();
    if (memberAt(*change, {"range"}) != nullptr) {
      LineTable lines(text);
      start = lines.offsetOf(positionIn(objectIn(*change, "range"), "start"));
      end = lines.offsetOf(positionIn(objectIn(*change, "range"), "end"));
    }
    if (end < start)
      throw ProtocolError{ProtocolError::InvalidParams, "a range ends before its start"};
    text.replace(start, end - start, stringIn(*change, "text"));
  }
  return text;
}

class Server {
public:
  explicit Server(const Options& options) : workspace_(options), publisher_(workspace_) {}

  int run() {
    while (!hasExited_) {
      try {
        std::optional<json::Value> message = receiver_.receive();
        if (!message)
          break;
        handle(*message);
      } catch (const ProtocolError& error) {
        sendError(nullptr, error);
      }
    }
    return state_ == State::ShutDown ? 0 : 1;
  }

private:
  enum class State : uint8_t { New, Running, ShutDown };

  void handle(const json::Value& value) {
    const json::Object* message = value.getAsObject();
    if (!message)
      throw ProtocolError{ProtocolError::InvalidRequest, "a message must be an object"};
    // The server asks nothing, so it can ignore any response.
    if (!message->get("method") && (message->get("result") || message->get("error")))
      return;
    const json::Value* id = message->get("id");
    if (id && !id->getAsString() && !id->getAsNumber())
      throw ProtocolError{ProtocolError::InvalidRequest, "'id' must be a number or a string"};
    std::optional<llvm::StringRef> method = message->getString("method");
    if (!method || message->getString("jsonrpc") != "2.0")
      return sendError(
          id ? *id : nullptr,
          {ProtocolError::InvalidRequest, "a message needs a 'method', and 'jsonrpc' of \"2.0\""});
    try {
      if (id)
        sendResult(*id, answer(*method, *message));
      else
        notice(*method, *message);
    } catch (const ProtocolError& error) {
      if (id)
        return sendError(*id, error);
      constexpr int errorType = 1;
      sendNotification("window/logMessage",
                       json::Object{{"type", errorType},
                                    {"message", textValue(method->str() + ": " + error.message)}});
    }
  }

  json::Value answer(llvm::StringRef method, const json::Object& message) {
    if (state_ == State::New && method == "initialize")
      return initialise(objectIn(message, "params"));
    if (state_ == State::New)
      throw ProtocolError{ProtocolError::ServerNotInitialized, "'initialize' must come first"};
    if (state_ == State::ShutDown)
      throw ProtocolError{ProtocolError::InvalidRequest, "only 'exit' can follow 'shutdown'"};
    if (method == "initialize")
      throw ProtocolError{ProtocolError::InvalidRequest, "the server is already initialised"};
    if (method == "shutdown") {
      state_ = State::ShutDown;
      return nullptr;
    }
    const Handler* handler = std::ranges::find(handlers, method, &Handler::method);
    if (handler == std::end(handlers))
      throw ProtocolError{ProtocolError::MethodNotFound, "unknown method '" + method.str() + "'"};
    return answerAboutDocument(*handler, objectIn(message, "params"));
  }

  json::Value answerAboutDocument(const Handler& handler, const json::Object& parameters) const {
    llvm::StringRef uri = stringIn(objectIn(parameters, "textDocument"), "uri");
    bool isOpen = workspace_.documents().contains(uri.str());
    std::unique_ptr<Analysis> closed = isOpen ? nullptr : workspace_.analyseClosed(uri);
    const Analysis* analysis = isOpen ? workspace_.document(uri).analysis.get() : closed.get();
    if (!analysis)
      return nullptr;
    return handler.answer({workspace_, *analysis, parameters, client_});
  }

  json::Value initialise(const json::Object& parameters) {
    if (const json::Object* capabilities = parameters.getObject("capabilities"))
      client_ = *capabilities;
    if (std::optional<llvm::StringRef> root = parameters.getString("rootUri"))
      workspace_.addFolder(pathOf(*root));
    if (const json::Array* folders = parameters.getArray("workspaceFolders"))
      for (const json::Value& folder : *folders)
        if (const json::Object* described = folder.getAsObject())
          workspace_.addFolder(pathOf(stringIn(*described, "uri")));
    state_ = State::Running;
    return json::Object{{"capabilities", serverCapabilities(client_)},
                        {"serverInfo", json::Object{{"name", "tutti"}}}};
  }

  /// The protocol says to drop a notification that is unknown, or comes at the wrong time.
  void notice(llvm::StringRef method, const json::Object& message) {
    hasExited_ = method == "exit";
    if (state_ != State::Running)
      return;
    if (method == "textDocument/didOpen")
      open(objectIn(objectIn(message, "params"), "textDocument"));
    else if (method == "textDocument/didChange")
      change(objectIn(message, "params"));
    else if (method == "textDocument/didClose")
      close(objectIn(objectIn(message, "params"), "textDocument"));
    else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles")
      publisher_.publish(workspace_.checkAll());
  }

  void open(const json::Object& document) {
    publisher_.publish(
        workspace_.open(stringIn(document, "uri"), document.getString("languageId").value_or(""),
                        stringIn(document, "text").str(), document.getInteger("version")));
  }

  void change(const json::Object& parameters) {
    const json::Object& document = objectIn(parameters, "textDocument");
    llvm::StringRef uri = stringIn(document, "uri");
    std::string text =
        applyChanges(workspace_.document(uri).text, arrayIn(parameters, "contentChanges"));
    publisher_.publish(workspace_.change(uri, std::move(text), document.getInteger("version")));
  }

  void close(const json::Object& document) {
    llvm::StringRef uri = stringIn(document, "uri");
    Workspace::Uris checked = workspace_.close(uri);
    checked.push_back(uri.str());
    publisher_.publish(checked);
  }

  Receiver receiver_;
  State state_ = State::New;
  bool hasExited_ = false;
  /// Its capabilities.
  json::Object client_;
  Workspace workspace_;
  DiagnosticPublisher publisher_;
};

} // namespace

int serve(const Options& options) { return Server(options).run(); }

} // namespace tutti::lsp

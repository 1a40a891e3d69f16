"""A client of `tutti lsp`, for tests and the benchmark."""

import json
import subprocess
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlparse

Json = Any


class Refused(Exception):
    def __init__(self, error: Json) -> None:
        super().__init__(error["message"])
        self.code = error["code"]


def path_of(uri: str) -> Path:
    return Path(unquote(urlparse(uri).path))


def index_of(line: str, character: int) -> int:
    """Of a column in UTF-16 code units."""
    return len(line.encode("utf-16-le")[:2 * character].decode("utf-16-le"))


def apply_edits(text: str, edits: Json) -> str:
    lines = text.split("\n")
    for edit in reversed(edits):
        start, end = edit["range"]["start"], edit["range"]["end"]
        line = lines[start["line"]]
        lines[start["line"]] = (line[:index_of(line, start["character"])] + edit["newText"]
                                + line[index_of(line, end["character"]):])
    return "\n".join(lines)


class Client:
    def __init__(self, *options: str, tutti: str = "tutti") -> None:
        self.process = subprocess.Popen([tutti, "lsp", *options], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE)
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout
        self.last_id = 0
        self.texts: dict[str, str] = {}
        # The latest for each URI.
        self.diagnostics: dict[str, Json] = {}
        self.legend: Json = None

    def write(self, data: bytes) -> None:
        self.input.write(data)
        self.input.flush()

    def send_content(self, content: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(content), content))

    def send(self, **members: Json) -> None:
        self.send_content(json.dumps({"jsonrpc": "2.0", **members}).encode())

    def receive(self) -> Json:
        name, length = self.output.readline().split()
        assert name == b"Content-Length:" and self.output.readline() == b"\r\n"
        message = json.loads(self.output.read(int(length)))
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        return message

    def notify(self, method: str, **params: Json) -> None:
        self.send(method=method, params=params)

    def request(self, method: str, **params: Json) -> Json:
        self.last_id += 1
        self.send(id=self.last_id, method=method, params=params)
        while (message := self.receive()).get("id") != self.last_id:
            pass
        if "error" in message:
            raise Refused(message["error"])
        return message["result"]

    def start(self, root: Path | None = None, **features: Json) -> "Client":
        result = self.request("initialize", processId=None, rootUri=root and root.as_uri(),
                              capabilities={"textDocument": features})
        self.legend = result["capabilities"]["semanticTokensProvider"]["legend"]
        self.notify("initialized")
        return self

    def stop(self) -> None:
        assert self.request("shutdown") is None
        self.notify("exit")
        assert self.process.wait() == 0

    def open(self, uri: str, text: str, language: str = "") -> str:
        self.texts[uri] = text
        self.notify("textDocument/didOpen",
                    textDocument={"uri": uri, "languageId": language, "version": 1, "text": text})
        return uri

    def change(self, uri: str, *changes: Json) -> None:
        self.notify("textDocument/didChange", textDocument={"uri": uri, "version": 2},
                    contentChanges=changes)

    def close(self, uri: str) -> None:
        del self.texts[uri]
        self.notify("textDocument/didClose", textDocument={"uri": uri})

    def text_of(self, uri: str) -> str:
        return self.texts[uri] if uri in self.texts else path_of(uri).read_text()

    def messages(self, uri: str) -> list[str]:
        """Its diagnostics, once the server has handled all that was sent."""
        try:
            self.request("$/noSuchMethod")
        except Refused:
            pass
        return [diagnostic["message"] for diagnostic in self.diagnostics[uri]]

    def ask(self, what: str, uri: str, line: int = 0, character: int = 0, **more: Json) -> Json:
        return self.request(f"textDocument/{what}", textDocument={"uri": uri},
                            position={"line": line, "character": character}, **more)

    def tokens(self, uri: str) -> list[tuple[int, int, str, str]]:
        """The line, column, text and classes of each."""
        data = self.ask("semanticTokens/full", uri)["data"]
        lines = self.text_of(uri).split("\n")
        line = column = 0
        tokens = []
        for down, right, length, kind, bits in zip(*[iter(data)] * 5):
            line, column = line + down, right + (0 if down else column)
            text = lines[line]
            classes = [self.legend["tokenTypes"][kind]] + [
                name for bit, name in enumerate(self.legend["tokenModifiers"]) if bits >> bit & 1]
            word = text[index_of(text, column):index_of(text, column + length)]
            tokens.append((line, column, word, ".".join(classes)))
        return tokens

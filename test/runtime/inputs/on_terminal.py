"""Runs a command on a pseudo-terminal, and prints what it wrote with the control bytes visible."""

import os
import pty
import sys

chunks: list[bytes] = []
child, terminal = pty.fork()
if child == 0:
    os.execvp(sys.argv[1], sys.argv[1:])
try:
    while chunk := os.read(terminal, 4096):
        chunks.append(chunk)
except OSError:
    pass  # Linux's way to say that the command has ended.
os.waitpid(child, 0)
print(b"".join(chunks).decode().replace("\r\n", "\n").replace("\r", "<CR>").replace("\x1b", "<E>"))

"""Runs a command within limits, and says how it ended or that it did not."""

import os
import resource
import select
import signal
import subprocess
import time
import tty
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

RUNTIME_ERROR = 70
STEP_LIMIT_REACHED = 124
# Processor time, so that a busy machine changes no verdict.
MOST_SECONDS = 30
# How long a program must go on after its last output, to count as endless.
QUIET_SECONDS = 0.03
# The same for a program that prints nothing, and so does not show when it has been compiled.
SILENT_SECONDS = 2
# For a process that waits for ever.
WALL_SECONDS = 600
FILE_BYTES = 2 ** 26
# How much output of an endless program is compared.
WATCHED_BYTES = 2 ** 14
OUT_OF_TIME = "killed, probably for taking too long"
STILL_RUNNING = "still running"


@dataclass(frozen=True)
class Outcome:
    status: int
    output: str
    # The first line of standard error.
    message: str

    def is_endless(self) -> bool:
        return self.message == STILL_RUNNING


HANGS = Outcome(-signal.SIGKILL, "", "it hangs")


def decode(text: bytes) -> str:
    return text.decode(errors="backslashreplace")


def ended(status: int, output: bytes, errors: bytes) -> Outcome:
    if status == -signal.SIGKILL:
        return Outcome(status, "", OUT_OF_TIME)
    message = decode(errors).partition("\n")[0]
    if (status, message) == (STEP_LIMIT_REACHED, "tutti-opt: step limit reached"):
        return still_running(output)
    return Outcome(status, decode(output), message)


def still_running(output: bytes) -> Outcome:
    """Leaves out an unfinished line, which a program may not have flushed."""
    return Outcome(STEP_LIMIT_REACHED, decode(output[:output.rfind(b"\n", 0, WATCHED_BYTES) + 1]),
                   STILL_RUNNING)


def limit(process: int, seconds: int) -> None:
    """From outside, as `preexec_fn` would make Python copy itself for each command."""
    # The hard limit, as the collector handles the soft limit's signal for its own ends.
    resource.prlimit(process, resource.RLIMIT_CPU, (seconds, seconds))
    resource.prlimit(process, resource.RLIMIT_FSIZE, (FILE_BYTES, FILE_BYTES))
    resource.prlimit(process, resource.RLIMIT_CORE, (0, 0))


def run(command: Sequence[str], folder: Path, lines: str, seconds: int = MOST_SECONDS,
        environment: dict[str, str] | None = None) -> Outcome:
    with (open(folder / "output", "w+b") as output,
          subprocess.Popen(command, cwd=folder, env=environment, stdin=subprocess.PIPE,
                           stdout=output, stderr=subprocess.PIPE) as process):
        limit(process.pid, seconds)
        try:
            _, errors = process.communicate(lines.encode(), timeout=WALL_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            return HANGS
        output.seek(0)
        return ended(process.returncode, output.read(), errors)


def processor_seconds(process: int) -> float:
    fields = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    user, system = fields[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def follow(process: int, terminal: int, expected_bytes: int) -> tuple[bytes, bool]:
    """Gives the output of a process, and whether the process has ended."""
    output, enough = b"", None
    deadline = time.monotonic() + WALL_SECONDS
    while len(output) < WATCHED_BYTES and time.monotonic() < deadline:
        if select.select([terminal], [], [], 0.01)[0]:
            try:
                output += os.read(terminal, WATCHED_BYTES)
            except OSError:
                # This is how a terminal says that its other end is closed.
                return output, True
        elif len(output) >= expected_bytes:
            used = processor_seconds(process)
            enough = enough or used + (QUIET_SECONDS if output else SILENT_SECONDS)
            if used >= enough:
                break
    return output, False


def watch(command: Sequence[str], folder: Path, lines: str, expected: Outcome,
          environment: dict[str, str]) -> Outcome:
    """Runs a command that should not end. It writes to a terminal, so that it flushes each line."""
    terminal, device = os.openpty()
    tty.setraw(device)
    (folder / "input").write_text(lines)
    with (open(terminal, "rb"), open(folder / "input", "rb") as source,
          open(folder / "errors", "w+b") as errors,
          subprocess.Popen(command, cwd=folder, env=environment, stdin=source, stdout=device,
                           stderr=errors, start_new_session=True) as process):
        os.close(device)
        has_ended = False
        try:
            limit(process.pid, MOST_SECONDS)
            output, has_ended = follow(process.pid, terminal, len(expected.output.encode()))
        finally:
            if not has_ended:
                # The whole group, as `tutti run` compiles in a child.
                os.killpg(process.pid, signal.SIGKILL)
        if not has_ended:
            return still_running(output)
        status = process.wait()
        errors.seek(0)
        return ended(status, output, errors.read())

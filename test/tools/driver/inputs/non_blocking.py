"""Runs a command on non-blocking pipes that are not ready when it first wants them.

Its input is ours, in two pieces. Its output and errors share a pipe that is full at the start, and
are copied to our output. We end with its status.
"""

import os
import subprocess
import sys
from pathlib import Path


def wait_until_idle(process: subprocess.Popen[bytes]) -> None:
    """Until each of its threads sleeps, or it has ended."""
    while process.poll() is None:
        try:
            states = [stat.read_text().rpartition(") ")[2][0]
                      for stat in Path(f"/proc/{process.pid}/task").glob("*/stat")]
        except OSError:
            continue
        if set(states) == {"S"}:
            return
        os.sched_yield()


def main() -> int:
    data = sys.stdin.buffer.read()
    its_input, our_output = os.pipe()
    our_input, its_output = os.pipe()
    os.set_blocking(its_input, False)
    os.set_blocking(its_output, False)
    filler = os.write(its_output, bytes(1 << 22))
    process = subprocess.Popen(sys.argv[1:], stdin=its_input, stdout=its_output, stderr=its_output)
    os.close(its_output)

    for piece in data[:len(data) // 2], data[len(data) // 2:]:
        wait_until_idle(process)
        os.write(our_output, piece)
    os.close(our_output)
    wait_until_idle(process)
    with open(our_input, "rb") as output:
        sys.stdout.buffer.write(output.read()[filler:])
    return process.wait()


sys.exit(main())

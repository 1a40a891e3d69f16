"""Runs the programs of tiers.test with the change of tier forced at many points."""

import os
import pty
import subprocess

POINTS = [1, 2, 3, 5, 8, 13, 21, 50, 5000, 12000]


def run(program, text, *options, point=None, on_terminal=False):
    environment = os.environ | {"TUTTI_SEED": "7", "TUTTI_CHANGE_TIER": str(point)}
    command = ["tutti", program, *options]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "timeout": 60}
    if on_terminal:
        keyboard, terminal = pty.openpty()
        os.write(keyboard, text)
        done = subprocess.run(command, stdin=terminal, env=environment, **streams)
    else:
        done = subprocess.run(command, input=text, env=environment, **streams)
    return done.returncode, done.stdout


for program, text, on_terminal, sign in [
    ("echo.oj", b"\xef\xbb\xbfone\r\n" + b"x" * 70 + b"\n3", False, b"division by zero"),
    ("draws.jypa", b"", False, b"0."),
    ("prompts.iml", b"1\n4\n20\n", True, b"? c : int32 = "),
]:
    expected = run(program, text, "-O0", on_terminal=on_terminal)
    assert sign in expected[1], expected
    for point in [None, *POINTS]:
        got = run(program, text, point=point, on_terminal=on_terminal)
        assert got == expected, (program, point, got[0], got[1][-300:])

# Without a seed, the numbers drawn before the change are drawn again after it.
environment = os.environ | {"TUTTI_CHANGE_TIER": "20"}
lines = subprocess.check_output(["tutti", "draws.jypa"], env=environment).split()
assert len(lines) == 80 and len(set(lines[::2])) == 1, lines

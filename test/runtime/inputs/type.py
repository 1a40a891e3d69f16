"""usage: type.py KEYS COMMAND...

Runs a command whose input is a terminal on which the keys have been typed, and prints its output
and errors. In the keys, \\n is Enter and ^D is Ctrl-D.
"""

import os
import pty
import subprocess
import sys

keyboard, terminal = pty.openpty()
os.write(keyboard, sys.argv[1].replace("\\n", "\n").replace("^D", "\x04").encode())
subprocess.run(sys.argv[2:], stdin=terminal, stderr=subprocess.STDOUT, check=False)

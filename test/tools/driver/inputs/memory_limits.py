"""usage: memory_limits.py EXPECTED COMMAND...

Runs a command, with our input, under limits on its address space from 4 MiB to 2 GiB. Wherever the
system can load it, it must either print EXPECTED or say that memory is short. Between two limits
with different results, it bisects down to one page, as that is where a failure goes unchecked.
"""

import re
import subprocess
import sys

PAGE = 4096
INPUT = sys.stdin.buffer.read()
EXPECTED, *COMMAND = sys.argv[1:]
SHORTAGE = re.compile("out of memory|Cannot allocate memory|linker '.*' failed(?!: it wrote no)")


def run(pages: int, *prefix: str) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([*prefix, "prlimit", f"--as={pages * PAGE}", "--core=0", *COMMAND],
                          input=INPUT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          check=False)


def result_at(pages: int) -> str:
    process = run(pages)
    text = process.stdout.decode(errors="replace")
    if process.returncode == 0 and EXPECTED in text:
        return "works"
    shortage = SHORTAGE.search(text)
    # A test that runs out of memory has failed.
    if shortage and process.returncode in ((1, 2, 70) if " failed\n" in text else (2, 70)):
        return re.sub(r"\d", "", text[shortage.start():][:30])
    # The loader says this just before an executable's own code starts. `tutti` must always load.
    if COMMAND[0] != "tutti" and b"initialize program" not in run(
            pages, "env", "LD_DEBUG=files").stdout.rpartition(b"transferring control: prlimit")[2]:
        return "not loaded"
    sys.exit(f"under {pages * PAGE >> 10} KiB, it ended with status {process.returncode}:\n{text}")


def bisect(low: int, low_result: str, high: int, high_result: str) -> None:
    if low_result != high_result and high - low > 1:
        middle = (low + high) // 2
        result = result_at(middle)
        bisect(low, low_result, middle, result)
        bisect(middle, result, high, high_result)


def main() -> None:
    limits = [int(1024 * 2 ** (step / 2)) for step in range(19)]
    results = [result_at(pages) for pages in limits]
    assert results[-1] == "works", results
    for index in range(len(limits) - 1):
        bisect(limits[index], results[index], limits[index + 1], results[index + 1])


main()

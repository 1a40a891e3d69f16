"""Configures lit, which runs the files under test/. docs/development.md says how to write one."""

import os
import shlex
import shutil
import sys

import lit.formats
import lit.util

root = os.path.dirname(os.path.abspath(__file__))
build = lit_config.params.get("build", os.path.join(root, "build"))
llvm_tools = lit_config.params.get("llvm_tools", "/usr/lib/llvm-19/bin")

config.name = "tutti"
config.test_format = lit.formats.ShTest(execute_external=True)
config.test_source_root = root
config.test_exec_root = os.path.join(build, "lit")
config.suffixes = [".test", ".tir", ".ll", ".iml", ".kib", ".jt", ".jypa", ".oj"]
# Files that tests read are in folders named "inputs".
config.excludes = ["inputs", "benchmarks", "unit"]

config.environment["PATH"] = os.pathsep.join(
    [os.path.join(build, "bin"), llvm_tools, os.environ["PATH"]])
config.environment["TUTTI_VERIFY"] = "1"
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"

if lit.util.pythonize_bool(lit_config.params.get("sanitizers")):
    config.available_features.add("sanitizers")
if shutil.which("dpkg-gencontrol"):
    config.available_features.add("dpkg")

python = shlex.quote(sys.executable)
support = shlex.quote(os.path.join(root, "test", "support"))
config.substitutions += [
    ("%build", shlex.quote(build)),
    ("%check-diagnostics",
     "2>&1 | FileCheck %s --implicit-check-not=error: --implicit-check-not=warning:"),
    ("%check-program", f"{python} {support}/check_program.py"),
    ("%exits", f"{support}/exits.sh"),
    # As a component, so as not to overwrite the list of files that the user has installed.
    ("%install", f"cmake --install {shlex.quote(build)} --component tutti --prefix"),
    ("%python", python),
    ("%root", shlex.quote(root)),
]

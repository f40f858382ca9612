"""Fills numba's cache on disk, from a process of its own.

Compiling holds the interpreter's lock and numba's for many seconds, which on a thread of the
server would slow every page.
"""

import os
import subprocess
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import cs_core

_NICENESS = 5
# A page's survey compiles these in the opposite order, so if both are at it, each does half.
_PROGRAM = """
import os, threading

# The pipe closes when the server ends, however it ends.
threading.Thread(target=lambda: os.read(0, 1) or os._exit(1), daemon=True).start()

from cs_core import make_graph
from cs_core.expansion import stripes
from cs_core.failures import search
from cs_core.graphs.peg import MAX_PLAIN_EDGES
from cs_core.hardening import search as hardening
from cs_core.recovery import supports

for module in (stripes, search, supports, hardening):
    module.load_kernels()
make_graph("peg", n=MAX_PLAIN_EDGES, c=2, d=4)
"""


def is_over() -> bool:
    """The first call starts it. If it fails, searches compile for themselves."""
    compiler = _compiler()
    return compiler is None or compiler.poll() is not None


@cache
def _compiler() -> subprocess.Popen[bytes] | None:
    try:
        process = subprocess.Popen(
            [sys.executable, "-c", _PROGRAM],
            cwd=Path(cs_core.__file__).parents[1],  # So that it imports this very copy.
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
    except OSError:
        return None
    if sys.platform != "win32":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, process.pid, _NICENESS)
    return process

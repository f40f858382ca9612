"""A process with nothing compiled, and nowhere to keep what it compiles."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

import cs_core
from cs_core.budget import Budget

pytestmark = pytest.mark.slow

SCRIPT = """
import json, cs_core as cs
graph = cs.make_graph("array", n=49, c=4, d=7)
failing = cs.smallest_failing_set(graph, 5, seconds=2)
profile = cs.expansion_profile(graph, 5, seconds=2)
print(json.dumps([cs.__file__, len(failing.members or ()), [e.at_least for e in profile]]))
"""


def test_searches_get_their_time_on_a_read_only_install_with_no_home(tmp_path):
    package = tmp_path / "cs_core"
    source = Path(cs_core.__file__).parent
    shutil.copytree(source, package, ignore=shutil.ignore_patterns("__pycache__"))
    # A file in a folder's place stops even root, whom permissions do not.
    for folder in {path.parent for path in package.rglob("*.py")}:
        (folder / "__pycache__").touch()
    (nowhere := tmp_path / "nowhere").touch()
    homes = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(nowhere))
    run = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        cwd=tmp_path,
        env=os.environ | homes,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    assert json.loads(run.stdout) == [str(package / "__init__.py"), 4, [4, 7, 9, 10, 12]]


def test_preparing_is_off_every_clock_and_done_once():
    loads = []

    def load():
        loads.append(time.sleep(1.2))

    whole = Budget(1)
    for _ in range(2):
        stage = whole.part(0.9)
        stage.prepare(load)
        assert not stage.is_spent
    assert len(loads) == 1
    assert not whole.ran_out

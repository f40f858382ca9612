"""The commands as processes: consoles, pipes, Ctrl+C and what they import."""

import io
import os
import subprocess
import sys
import time

import pytest

import cs_core as cs
from benchmarks import harness
from cs_core.files.matrices import write_matrix
from cs_ui.cli import console, generate
from cs_ui.cli.main import main

SCENARIO = harness.ROOT / "tests" / "core" / "files" / "scenario_version_1.json"
GENERATE = ["generate", "--n=6", "--c=2", "--d=3", "-o"]


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_narrow_consoles(tmp_path, monkeypatch, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", stream)
    main([*GENERATE, str(tmp_path / "行.mtx")])
    shown = stream.buffer.getvalue().decode(encoding)
    assert r"\u884c.mtx" in shown
    assert "4 checks x 6 variables" in shown.replace("×", "x")


def test_a_name_cannot_steer_the_terminal():
    assert console.printable("é\x1b[2J\udcff", io.StringIO()) == r"é\x1b[2J\udcff"


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_on_a_terminal_only(capsys, monkeypatch, is_terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    console.run_with_progress("Working", lambda: time.sleep(0.4))
    out, err = capsys.readouterr()
    assert out == ""
    assert ("Working" in err and err.endswith("  \r")) if is_terminal else err == ""


def test_ctrl_c(tmp_path, capsys, monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(generate, "make_graph", interrupted)
    with pytest.raises(SystemExit, match="130"):
        main([*GENERATE, str(tmp_path / "A.mtx")])
    assert capsys.readouterr() == ("", "")


@pytest.mark.skipif(sys.platform == "win32", reason="relies on POSIX pipes")
def test_closed_pipe(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "cs_ui.cli", *GENERATE, tmp_path / "A.mtx"]
    end = subprocess.run(command, cwd=harness.ROOT, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (end.returncode, end.stderr) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_output_to_a_full_disk(tmp_path, capsys, monkeypatch):
    with open("/dev/full", "w") as full, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", full)
        with pytest.raises(SystemExit, match="2"):
            main([*GENERATE, str(tmp_path / "A.mtx")])
    (line,) = capsys.readouterr().err.splitlines()
    assert "cannot print" in line


@pytest.mark.slow
def test_no_command_imports_streamlit(tmp_path):
    matrix, y, page = (str(tmp_path / name) for name in ("A.mtx", "y.txt", "page.html"))
    write_matrix(cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1]]), matrix)
    (tmp_path / "y.txt").write_text("4\n0\n")
    commands = [
        ["recover", matrix, y],
        ["analyze", matrix],
        [*GENERATE, matrix],
        ["export", str(SCENARIO), "-o", page],
    ]
    code = f"""
import sys
from cs_ui.cli.main import main
for words in {commands!r}:
    main(words)
print("streamlit" in sys.modules)
"""
    out = subprocess.check_output([sys.executable, "-c", code], cwd=harness.ROOT, timeout=120)
    assert out.splitlines()[-1] == b"False"
    assert "squeeze-player" in (tmp_path / "page.html").read_text("utf-8")

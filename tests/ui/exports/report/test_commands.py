"""`squeeze analyze -o`, and the commands that a report gives."""

import hashlib
import json
import os
import shlex
import threading
from dataclasses import replace
from pathlib import Path

import pytest

import cs_core as cs
from cs_core.failures.search import FailingSet
from cs_core.files.matrices import parse_matrix
from cs_ui.cli import analyze, console
from cs_ui.cli.main import main
from cs_ui.exports.report.origin import carried, origin_of
from cs_ui.exports.report.page import report_html
from cs_ui.scenario.scenario import graph_of
from cs_ui.scenario.settings import Settings
from tests.gallery.scenarios import GALLERY, HOSTILE, REGULAR, WELLS, own
from tests.ui.exports.report.reading import commands_of, evidence, fingerprint, made_again, text_of

ARRAY = cs.make_graph("array", n=25, c=3, d=5)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cs.write_matrix(ARRAY, "A.alist")
    return tmp_path


def analyzed(*words):
    main(["analyze", *words, "-o", "report.html"])
    return Path("report.html").read_text("utf-8")


@pytest.mark.slow
def test_the_reference_values_and_the_command_that_gives_them_again(folder):
    page = analyzed(str(folder / "A.alist"), "--seconds", "600")
    for words in ("at most 2 nonzeros", "exactly 100 failing sets of size 3", "girth is 6"):
        assert words in text_of(page)
    assert hashlib.sha256(Path("A.alist").read_bytes()).hexdigest() in page
    assert folder.name not in page
    assert made_again(page) == page
    (hardening,) = commands_of(page)[0]
    assert hardening.startswith("squeeze harden A.alist --block 5 ")
    main([*shlex.split(hardening)[1:], "--seconds", "0"])
    assert cs.read_matrix("hardened.mtx").regular_degrees == (3, 5)


@pytest.mark.parametrize("name", ["it's <b>$HOME & check 1.txt", "-x.txt", "~"])
def test_an_awkward_name_and_the_reading_flags_are_kept(folder, name):
    Path(name).write_text("0 1 2\n0 -1 1\n")
    flags = ["--lift", "3", "--transpose", "--format", "qc", "--seconds", "0"]
    page = analyzed(str(folder / name), *flags)
    assert "9 checks (rows) and 6 variables" in page
    assert "<b>$HOME" not in page
    assert os.path.samefile(shlex.split(commands_of(page)[-1][0])[2], folder / name)
    assert made_again(page) == page


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="needs a path for a pipe")
def test_a_matrix_from_a_pipe_is_carried():
    reader, writer = os.pipe()
    os.write(writer, Path("A.alist").read_bytes())
    os.close(writer)
    page = analyzed(f"/dev/fd/{reader}", "--seconds", "0")
    os.close(reader)
    assert fingerprint(made_again(page)) == ARRAY.digest[:16]


@pytest.mark.parametrize(
    "settings",
    [
        Settings(n=20, c=3, d=6, family="random", seed=7),
        Settings(n=20, c=3, d=6, family="random", edits=(("check", (0, 5)),)),
        *map(GALLERY.get, ("more checks than variables", "no edge", "smallest", "named")),
    ],
)
def test_the_commands_from_the_app_give_its_graph(settings):
    graph, origin = graph_of(settings), origin_of(settings)
    page = report_html(graph, evidence(graph, 0), origin, 0)
    assert ("squeeze generate" in page) == (not settings.matrix and not settings.edits)
    assert fingerprint(made_again(page)) == fingerprint(page) == graph.digest[:16]


@pytest.mark.parametrize(
    "names",
    [(WELLS, HOSTILE), (None, HOSTILE), (tuple(map(str, range(16, 0, -1))), None), (None, None)],
)
def test_a_carried_matrix_keeps_its_names_packed_or_not(names, monkeypatch):
    graph = graph_of(own(REGULAR, names=names))
    plain = carried("", graph)
    monkeypatch.setattr("cs_ui.exports.report.origin._MOST_PLAIN_BYTES", 0)
    packed = carried("", graph)
    assert packed.file == f"{plain.file}.gz"
    for origin in (plain, packed):
        again = parse_matrix(origin.contents, origin.file).graph
        assert (again, again.names) == (graph, names)


@pytest.mark.parametrize("words", [["-o", "out.JSON"], ["--json", "-o", "out.txt"]])
def test_the_json_goes_to_the_file(words, capsys):
    main(["analyze", "A.alist", "--seconds", "0", "--json"])
    printed = json.loads(capsys.readouterr().out)
    main(["analyze", "A.alist", "--seconds", "0", *words])
    assert json.loads(Path(words[-1]).read_text()) == printed


@pytest.mark.parametrize(
    ("out", "words"),
    [("r.pdf", ".html"), ("no/r.html", "no folder"), ("", "not a file"), ("A.alist", "overwrite")],
)
def test_a_bad_path_is_refused_before_the_search(out, words, monkeypatch, capsys):
    monkeypatch.setattr(analyze, "first_look", pytest.fail)
    with pytest.raises(SystemExit, match="2"):
        main(["analyze", "A.alist", "-o", out])
    assert words in capsys.readouterr().err


def test_ctrl_c_writes_what_was_found(monkeypatch):
    has_news, release, wait = threading.Event(), threading.Event(), console.wait

    def endless(graph, budget, earlier):
        budget.report("", replace(earlier, failing=FailingSet(None, False, 2)))
        has_news.set()
        release.wait(60)

    def interrupted(*arguments):
        if has_news.is_set():
            raise KeyboardInterrupt
        return wait(*arguments)

    monkeypatch.setattr(analyze, "survey", endless)
    monkeypatch.setattr(console, "wait", interrupted)
    with pytest.raises(SystemExit, match="130"):
        analyzed("A.alist", "--seconds", "600")
    release.set()
    text = text_of(Path("report.html").read_text("utf-8"))
    assert "stopped early" in text
    assert "at most 2 nonzeros" in text

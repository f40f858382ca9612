"""``squeeze harden``: what it writes, says and refuses."""

import signal
import threading
from pathlib import Path

import pytest

import cs_core as cs
from cs_core.graphs.edits import apply_swaps
from cs_core.hardening import descent
from cs_core.mending.trials import OutOfTimeError
from cs_ui.cli import harden
from tests.ui.cli.test_commands import squeeze as squeeze

# Block columns 0 and 1 are equal.
TABLE = "4 3 5\n0 0 0 0\n1 1 3 2\n2 2 1 4\n"


@pytest.fixture(autouse=True)
def table(squeeze, monkeypatch):
    monkeypatch.setattr(descent, "_MOST_SIDEWAYS", 0)
    Path("H.qc").write_text(TABLE)


def test_the_json_is_true_of_the_file_written(squeeze):
    end = squeeze("harden H.qc -o B.mtx --json")
    fields, hardened = end.fields, cs.read_matrix("B.mtx")
    assert (end.status, end.err, fields["ending"], fields["circulants"]) == (0, "", "stuck", 5)
    assert "--block 5 keeps it" in fields["notes"][-1]
    assert apply_swaps(cs.read_matrix("H.qc"), fields["changes"]) == hardened
    sets, after = cs.all_smallest_failing_sets(hardened).sets, fields["after"]
    assert (fields["before"]["count"], fields["before"]["failing"]["clear_up_to"]) == (10, 0)
    assert (after["count"], after["failing"]["clear_up_to"] + 1) == (len(sets), len(sets[0]))


def test_shifts_are_saved_as_the_words_say(squeeze):
    out = squeeze("harden H.qc -o B.qc --block 5").out
    old, new = (
        [row.split() for row in text.splitlines()] for text in (TABLE, Path("B.qc").read_text())
    )
    changed = [(r, c) for r in range(3) for c in range(4) if old[r + 1][c] != new[r + 1][c]]
    assert changed
    for r, c in changed:
        assert f"block ({r}, {c}) from {old[r + 1][c]} to {new[r + 1][c]}" in out
    least = len(cs.smallest_failing_set(cs.read_matrix("B.qc")).members)
    assert f"Proved: every signal with at most {least - 1} nonzeros" in out
    assert "Swaps break" not in out


def test_with_no_time_it_claims_nothing(squeeze):
    out = squeeze("harden H.qc -o B.alist --seconds 0").out
    assert cs.read_matrix("B.alist") == cs.read_matrix("H.qc")
    assert "Changes: none. Without the size of the smallest failing set" in out
    assert "Proved" not in out


def test_ctrl_c_writes_the_best_so_far(squeeze, monkeypatch):
    def interrupted(tally, girth, budget):
        yield next(descent.descend(tally, girth, budget))
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        while not budget.is_spent:
            threading.Event().wait(0.01)
        raise OutOfTimeError

    monkeypatch.setattr("cs_core.hardening.search.descend", interrupted)
    end = squeeze("harden H.qc -o B.alist --json")
    assert (end.status, end.fields["ending"], len(end.fields["changes"])) == (130, "stopped", 1)
    assert apply_swaps(cs.read_matrix("H.qc"), end.fields["changes"]) == cs.read_matrix("B.alist")


@pytest.mark.parametrize(
    ("words", "cure"),
    [
        ("H.qc -o B.jpeg", "End it in one of"),
        ("H.qc -o nowhere/B.alist", "there is no folder"),
        ("H.qc -o H.qc --block 5", "would overwrite the input"),
        ("H.qc -o B.qc", "Add --block 5"),
        ("H.qc -o B.qc --block 4", "Use --block 5, or leave --block out"),
        ("H.qc -o B.qc --block 0", "--block 0 is too small"),
        ("H.qc -o B.qc --block 2.5", "--block"),
        ("H.qc -o B.alist --seconds -1", "--seconds"),
        ("R.alist -o B.qc", "not made of circulants"),
    ],
)
def test_bad_input_is_refused_before_the_search(squeeze, monkeypatch, words, cure):
    cs.write_matrix(cs.make_graph(n=12, c=3, d=6), "R.alist")
    monkeypatch.setattr(harden, "search_hardening", lambda *_: pytest.fail("searched"))
    end = squeeze(f"harden {words}")
    assert (end.status, end.out, end.err.count("\n")) == (2, "", 1)
    assert cure in end.err

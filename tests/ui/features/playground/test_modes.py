"""What the Playground says and does, against the library and brute force."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cs_core as cs
from cs_ui.features.playground.boards import LIMITS, own_board
from cs_ui.features.playground.page import PAGE
from cs_ui.scenario import link
from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import Settings
from tests import reference
from tests.gallery.answers import SMALL, scenario_of, stuck
from tests.node import evaluate
from tests.ui.features.playground.playing import integers, matrix_of, play, ringed

pytestmark = pytest.mark.slow
quickly = settings(max_examples=15, deadline=None, derandomize=True)
PATH = np.array([[1, 1, 0], [0, 1, 1]]), [4, 0, 0]


def test_a_link_can_name_every_mode():
    names = evaluate("features/playground/web/session.js", "() => Object.keys(MODES)", None)
    assert PAGE.options[0].parameter.expected == f"one of {', '.join(names)}"


@quickly
@given(reference.problems())
def test_the_verdict_and_the_failing_set_are_the_librarys(problem):
    A, x = problem
    graph = cs.Graph.from_matrix(A)
    run, [screen] = cs.trace(graph, A @ x), play("values", problem=problem)
    assert screen["bounds"] == [run.lower[-1].tolist(), run.upper[-1].tolist()]
    failing = [i for i in sorted(stuck(graph, np.flatnonzero(x))[0]) if A[:, i].any()]
    assert ringed(screen, "alarm") == failing
    if run.status == "recovered":
        assert screen["panel"].startswith(f"Recovered in {run.last_step} step")
    else:
        assert screen["panel"].startswith(f"Stalled, with {(~run.pinned).sum()} variable")
    assert ("No check measures" in screen["panel"]) == (not A.any(axis=0).all())


@quickly
@given(reference.problems())
def test_every_schedule_ends_at_the_librarys_bounds(problem):
    A, x = problem
    run = cs.trace(cs.Graph.from_matrix(A), A @ x)
    moves = [["press", "schedule", name] for name in ("paper", "turns", "random")]
    moves = [step for move in [*moves, ["press", "shuffle"]] for step in (move, ["go", 10**6])]
    for screen in play("fire", moves, problem)[2::2]:
        assert screen["bounds"] == [run.lower[-1].tolist(), run.upper[-1].tolist()]
        assert screen["panel"].count(f"{run.status} the same as usual") >= 2
        assert "not the same" not in screen["panel"]


def test_firing_by_hand_counts_its_messages_and_shows_its_sums():
    screens = play("fire", [["click", name] for name in ("c0", "v1", "c1", "c0")], PATH)
    start, first, variable, _, last = screens
    assert "By hand 0 not there yet" in start["panel"]
    # The paper's schedule needs two steps over the four edges.
    assert "as usual 8 recovered" in start["panel"]
    assert first["bounds"] == [[0, 0, 0], [4, 4, np.inf]]
    assert "x0 ≤ 4 − (0) = 4 wins" in first["panel"]
    assert "x0 ≥ 4 − (∞) = −∞" in first["panel"]
    assert variable["notice"].startswith("Only checks fire")
    assert variable["state"] == first["state"]
    assert last["panel"].startswith("12 messages so far")
    assert last["sentence"].endswith("x0 ≥ 4 − (0) = 4. Recovered.")


@quickly
@given(reference.problems(), st.data())
def test_a_sets_numbers(problem, data):
    A, _ = problem
    S = sorted(data.draw(st.sets(st.integers(0, A.shape[1] - 1), min_size=1)))
    screen = play("sets", [["click", f"v{i}"] for i in S], problem)[-1]
    seen = A[:, S].sum(axis=1)
    counts = [len(S), seen.sum(), (seen > 0).sum(), (seen == 1).sum(), (seen > 1).sum()]
    assert integers(screen["panel"])[:5] == counts
    assert (f"{counts[2]}/{counts[1]}" in screen["panel"]) == bool(seen.any())
    green = [node["name"] for node in screen["scene"]["nodes"] if node["tone"] == "settled"]
    assert green == [f"c{j}" for j in np.flatnonzero(seen == 1)]
    assert ("no failing set" in screen["panel"]) == (not stuck(cs.Graph.from_matrix(A), S)[0])


def test_edits_change_the_matrix_as_they_say_and_all_can_be_undone():
    edits = [
        (["drop", 0, 0, 1], [[0, 1, 0], [1, 1, 1]]),
        (["press", "add", "c"], [[0, 1, 0], [1, 1, 1], [0, 0, 0]]),
        (["click", "v2"], [[0, 1, 0], [1, 1, 1], [0, 0, 1]]),
        (["press", "add", "v"], [[0, 1, 0, 0], [1, 1, 1, 0], [0, 0, 1, 0]]),
        (["click", "v1"], None),
        (["press", "remove"], [[0, 0, 0], [1, 1, 0], [0, 1, 0]]),
    ]
    moves = [move for move, _ in edits] + [["travel", "undo"]] * 5 + [["travel", "redo"]] * 5
    start, *screens = play("rewire", moves, PATH)
    for (_, expected), screen in zip(edits, screens, strict=False):
        assert expected is None or matrix_of(screen).tolist() == expected
    assert screens[10]["state"] == start["state"]
    assert screens[-1]["state"] == screens[5]["state"]

    query = {name: text for name, text in screens[-1]["link"].items() if text is not None}
    chosen, notices = link.read_settings(query)
    assert (query["graph"], notices) == ("-,0:1,1", [])
    assert np.array_equal(build(chosen).graph.matrix.toarray(), matrix_of(screens[-1]))
    assert build(chosen).x.tolist() == [4, 0, 0]


@pytest.mark.parametrize(
    ("problem", "moves", "notice"),
    [
        (PATH, [["drop", 1, 0, 1]], "x1 is already joined to check 1"),
        (PATH, [["press", "remove"]], "Click the node to remove first"),
        (([[1]], [1]), [["click", "c0"], ["press", "remove"]], "A graph needs a check"),
        (([[1] * 40], [0] * 40), [["press", "add", "v"]], "takes 40 variables"),
        (([[1] * 40] * 6 + [[0] * 40], [0] * 40), [["click", "v0"], ["click", "c6"]], "240 edges"),
    ],
)
def test_an_edit_that_cannot_be_made_says_why_and_changes_nothing(problem, moves, notice):
    start, *_, last = play("rewire", moves, problem)
    assert notice in last["notice"]
    assert last["state"] == start["state"]


@pytest.mark.parametrize("name", SMALL)
def test_a_scenario_keeps_its_graph_and_support_and_any_change_is_told(name):
    scenario = scenario_of(name)
    opening = own_board(scenario)
    shown, x = opening["board"], scenario.x
    assert np.array_equal(matrix_of({"state": opening}), scenario.graph.matrix.toarray())
    assert max(shown["x"]) <= LIMITS["value"]
    assert np.array_equal(np.array(shown["x"]) > 0, np.zeros(shown["n"]) if x is None else x > 0)
    is_same = scenario.has_exact_sums and not scenario.noise and np.array_equal(shown["x"], x)
    assert bool(opening["notice"]) != is_same


def test_a_large_scenario_gives_way_to_the_example_and_says_so():
    opening = own_board(build(Settings()))
    assert opening["board"] == own_board(None)["board"]
    assert re.match("This is an example.* 40 variables", opening["notice"])

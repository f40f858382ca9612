"""The games' rules and scores, against brute force and the real decoder."""

import re
import subprocess
import sys
from itertools import combinations, product

import numpy as np
import pytest

import cs_core as cs
from cs_ui.features.playground.boards import GAMES_AT_HAND
from cs_ui.features.playground.instances import puzzle, target
from tests.gallery.answers import recovers, stuck
from tests.node import evaluate
from tests.ui.features.playground.playing import integers, play, ringed

pytestmark = pytest.mark.slow
HINTED = [["press", "hint"], ["press", "hint"], ["obey"]]


def sent(A, x, bounds, j, i, is_upper):
    """The offer, and the bounds after it."""
    lower, upper = map(list, bounds)
    offer = A[j] @ x - sum(
        (lower if is_upper else upper)[v] for v in np.flatnonzero(A[j]) if v != i
    )
    own, tighter = (upper, min) if is_upper else (lower, max)
    own[i] = tighter(own[i], offer)
    return offer, (tuple(lower), tuple(upper))


def fewest_by_search(A, x):
    seen, frontier, count = set(), {((0,) * len(x), (np.inf,) * len(x))}, 0
    while frontier:
        if any(lower == upper for lower, upper in frontier):
            return count
        moves = product(frontier, np.argwhere(A), (True, False))
        seen |= frontier
        frontier, count = (
            {sent(A, x, b, *edge, side)[1] for b, edge, side in moves} - seen,
            count + 1,
        )
    return None


def test_no_order_of_messages_beats_par():
    A = np.array([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]])
    signals = [[0, 0, 0, 0], [0, 3, 0, 0], [2, 5, 0, 0], [2, 0, 0, 1]]
    pars = evaluate(
        "features/playground/web/modes/decoder.js",
        "(xs) => xs.map((x) => parOf({ n: 4, x }))",
        signals,
    )
    assert pars == [fewest_by_search(A, np.array(x)) for x in signals]


@pytest.mark.parametrize("number", [0, 1, 999_999])
def test_following_the_hints_makes_par(number):
    screens = play("decoder", HINTED * 12 + [["press", "send", "0 0 upper"]], instance=number)
    assert all(screen["sentence"].startswith("Hint") for screen in screens[1:-1:3])
    last, x = screens[-1], puzzle(number)[1].tolist()
    assert last["bounds"] == [x, x]
    assert integers(last["panel"])[:5] == [9, 9, 12, 12, 12]
    assert last["sentence"].endswith("All settled in 12 messages: the fewest possible.")


@pytest.mark.parametrize("number", range(4))
def test_the_decoder_does_its_sums_and_keeps_its_score(number):
    (graph, x), random = puzzle(number), np.random.default_rng(number)
    A = graph.matrix.toarray()
    choices = [(*edge, bool(random.integers(2))) for edge in random.permutation(np.argwhere(A))]
    moves = [["press", "send", f"{j} {i} {'upper' if up else 'lower'}"] for j, i, up in choices]
    start, *screens = play("decoder", moves + HINTED * 12, instance=number)
    assert {node["caption"] for node in start["scene"]["nodes"][:9]} == {"0…∞"}
    bounds = start["bounds"]
    for count, (choice, screen) in enumerate(zip(choices, screens, strict=False), start=1):
        offer, after = sent(A, x, bounds, *choice)
        shown = re.search(r"\) = (\S+)\. ", screen["sentence"])[1]
        assert float(shown.replace("−", "-").replace("∞", "inf")) == offer
        assert ("the bound stays" in screen["sentence"]) == (screen["bounds"] == bounds)
        bounds = [*map(list, after)]
        assert screen["bounds"] == bounds
        assert integers(screen["panel"])[:3] == [np.equal(*after).sum(), 9, count]
    assert screens[-1]["sentence"].endswith(f": {screens[-1]['step'] - 12} more than needed.")


def test_the_adversary_is_asked_to_drop_a_nonzero_only_if_one_is_spare():
    endings = set()
    for number in range(GAMES_AT_HAND):
        graph, values, _ = target(number)
        moves, supports = [["click", f"v{i}"] for i in range(16)], [[*range(16)]]
        # Drop what can be dropped, down to a failing set with nothing to spare.
        for i in np.random.default_rng(number).permutation(16).tolist():
            support = supports[-1]
            supports.append([v for v in support if v != i])
            moves.append(["click", f"v{i}"])
            if recovers(graph, supports[-1]):
                supports.append(support)
                moves.append(["click", f"v{i}"])
        screens = play("adversary", moves, instance=number)[16:]
        for support, screen in zip(supports, screens, strict=True):
            text, left = screen["sentence"], set().union(*stuck(graph, support))
            run = cs.recover(graph, graph.matrix @ (values * np.isin(range(16), support)))
            assert text.startswith("Stalled" if run.status == "stalled" else "No stall")
            assert ringed(screen, "selected") == support
            if left:
                assert f"the bounds of {len(left)} variables never meet" in text
                has_spare = any(not recovers(graph, {*support} - {v}) for v in support)
                assert ("Can you drop any?" in text) == has_spare
                endings.add((has_spare, "You found the minimum" in text))
    assert endings == {(True, False), (False, False), (False, True)}


@pytest.mark.parametrize("number", range(2))
def test_giving_up_shows_a_smallest_set_and_credits_nobody(number):
    graph, _, smallest = target(number)
    moves = [["click", f"v{i}"] for i in range(16)] + [["press", "reveal"]]
    again = [["press", "clear"], *(["click", f"v{i}"] for i in smallest[0])]
    *_, before, shown = play("adversary", moves, instance=number)
    support, best = tuple(shown["state"]["set"]), before["state"]["game"]["best"]
    assert all(recovers(graph, S) for S in combinations(range(16), len(support) - 1))
    failing = [S for S in combinations(range(16), len(support)) if not recovers(graph, S)]
    assert support in failing == smallest
    assert integers(shown["sentence"])[-2:] == [len(failing), len(support)]
    assert best > len(support)
    for screen in (shown, play("adversary", moves + again, instance=number)[-1]):
        assert f"{best} your best the fewest with which you stalled it, before" in screen["panel"]
        assert "You found" not in screen["sentence"]


def test_with_no_server_the_games_at_hand_come_round_again():
    screens = play("decoder", [["press", "another"]] * GAMES_AT_HAND, instance=999_998)
    assert [screen["link"]["instance"] for screen in screens] == [
        999_998,
        999_999,
        None,
        1,
        2,
        999_998,
    ]


def test_a_number_keeps_its_instance():
    graph, x = puzzle(0)
    assert (graph.digest[:12], x.tolist()) == ("fd219c6947db", [0, 0, 3, 6, 0, 0, 0, 2, 0])
    graph, _, smallest = target(0)
    assert (graph.digest[:12], smallest[0]) == ("47b21261024b", (0, 4, 9))


def test_the_playground_needs_neither_numba_nor_streamlit():
    script = """
import sys
from cs_ui.features.playground import boards
boards.own_board(None), boards.games(5)
assert not {"numba", "streamlit"} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", script], check=True)

"""The games' rules and scores, against brute force and the real decoder."""

import subprocess
import sys
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cs_core as cs
from cs_core.graphs.random_regular import random_graph
from cs_core.recovery.by_hand import Message, messages, send, shortest_finish, unknown
from cs_ui.features.lessons.games.adversary import Attack
from cs_ui.features.lessons.games.adversary_deck import adversary_deck
from cs_ui.features.lessons.games.decoder import MOST_MESSAGES, Decoding
from cs_ui.features.lessons.games.decoder_deck import decoder_deck
from cs_ui.features.lessons.games.instances import puzzle, target


def said(deck):
    return deck.steps[deck.opens_at].sentence


def fewest_by_search(graph, x):
    y, seen, frontier, count = graph.rows @ x, set(), [unknown(graph)], 0
    while frontier:
        if any((bounds.lower == bounds.upper).all() for bounds in frontier):
            return count
        after = [send(graph, y, bounds, m) for bounds in frontier for m in messages(graph)]
        fresh = {np.array(bounds).tobytes(): bounds for bounds in after}
        frontier, count = [fresh[key] for key in fresh.keys() - seen], count + 1
        seen |= fresh.keys()
    return None


@pytest.mark.parametrize(
    "x", [(0, 0, 0, 0), (0, 3, 0, 0), (2, 5, 0, 0), (2, 0, 0, 1), (1, 2, 3, 4)]
)
def test_no_order_of_messages_beats_the_plan(x):
    graph, x = cs.Graph.from_matrix([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]]), np.array(x, float)
    plan = shortest_finish(graph, x, unknown(graph))
    assert (plan and len(plan)) == fewest_by_search(graph, x)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.integers(0, 999), st.lists(st.sampled_from([0, 0, 1, 4]), min_size=9, max_size=9))
def test_a_plan_exists_just_when_the_decoder_recovers(seed, values):
    graph, x = random_graph(9, 2, 3, seed), np.array(values, float)
    recovers = cs.recover(graph, graph.rows @ x).status == "recovered"
    assert (shortest_finish(graph, x, unknown(graph)) is not None) == recovers


@pytest.mark.parametrize("number", [0, 1, 2, 999_999])
def test_following_the_hints_makes_par(number):
    game = Decoding(puzzle(number))
    while not game.is_won:
        game = game.hinted().hinted()
        assert "Hint" in said(decoder_deck(game))
        game = game.sending_picked(game.hint.side)
    x = game.puzzle.x
    assert len(game.sent) == game.hints == game.puzzle.par == len(x) + np.count_nonzero(x)
    assert np.array_equal(game.trail[-1].lower, x)
    assert "nobody can beat" in said(decoder_deck(game))
    assert game.sending(game.sent[0]) is game


def test_a_useless_message_costs_one_and_can_be_undone():
    start = Decoding(puzzle(0))
    i = int(start.puzzle.graph.variables_of(0)[0])
    game = start.sending(Message(0, i, "lower"))
    assert "− ∞ − ∞ = −∞" in said(decoder_deck(game))
    assert "stays" in said(decoder_deck(game))
    assert game.undone() == start
    endless = Decoding(start.puzzle, game.sent * MOST_MESSAGES)
    assert endless.sending(game.sent[0]) is endless


def test_what_is_no_message_changes_nothing():
    game = Decoding(puzzle(0))
    stranger = next(i for i in range(9) if i not in game.puzzle.graph.variables_of(0))
    apart = game.picking("c0").picking(f"v{stranger}")
    assert "not joined" in said(decoder_deck(apart))
    assert not apart.sending_picked("upper").sent
    for name in (None, "v99", "upper:0"):
        assert game.sending(Message(0, stranger, "upper")).picking(name) == game


@pytest.mark.parametrize("number", [0, 1])
def test_the_minimum_is_the_real_decoders(number):
    game = Attack(target(number))
    for size in range(1, game.target.minimum + 1):
        stalling = [s for s in combinations(range(16), size) if Attack(game.target, s).stalls]
        assert stalling == (list(game.target.smallest) if size == game.target.minimum else [])


def test_the_best_score_is_kept_and_giving_up_earns_none():
    start = Attack(target(0))
    everything = start.choosing(range(16))
    assert everything.cleared().best == 16
    assert "are enough" in said(adversary_deck(everything))
    assert "You found" in said(adversary_deck(everything.choosing(start.target.smallest[0])))
    shown = everything.revealed()
    again = shown.cleared().choosing(shown.support)
    assert again.stalls
    assert again.best == 16
    assert "You found" not in said(adversary_deck(again))
    assert start.picking("v3").picking("c1").picking("v3").support == ()


def test_a_number_keeps_its_instance():
    assert (puzzle(0).graph.digest[:12], puzzle(0).x.tolist()) == (
        "fd219c6947db",
        [0, 0, 3, 6, 0, 0, 0, 2, 0],
    )
    assert (target(0).graph.digest[:12], target(0).smallest[0]) == ("47b21261024b", (0, 4, 9))


@pytest.mark.slow
def test_the_games_need_neither_numba_nor_streamlit():
    script = """
import sys
from cs_ui.features.lessons.games import adversary, adversary_deck, decoder, decoder_deck, instances
decoder_deck.decoder_deck(decoder.Decoding(instances.puzzle(5)).hinted()).encode()
adversary_deck.adversary_deck(adversary.Attack(instances.target(5)).revealed()).encode()
assert not {"numba", "streamlit"} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", script], check=True)

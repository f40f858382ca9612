"""Hardening, and its recount near a change, against trying every set."""

import math
import time
from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given, settings

import cs_core as cs
from cs_core.budget import Budget
from cs_core.failures.search import failing_sets_up_to
from cs_core.graphs.circulants import shifted
from cs_core.graphs.edits import apply_swaps
from cs_core.graphs.structure import structure
from cs_core.hardening import descent, progress, search
from cs_core.hardening.moves import after_move
from cs_core.hardening.result import Ending
from cs_core.hardening.search import load_kernels, search_hardening
from cs_core.hardening.tally import Tally
from tests import reference


def is_failing(checks, S):
    return reference.other(checks, reference.other(checks, S)) >= {*S}


def smallest_sets(graph):
    """By trying every set."""
    checks = reference.neighbour_sets(graph.matrix.toarray())
    for size in range(1, graph.n + 1):
        sets = combinations(range(graph.n), size)
        if found := [S for S in sets if is_failing(checks, S)]:
            return found
    return []


def searched_sets(graph):
    """By the complete search, which has its own tests against brute force."""
    return list(cs.all_smallest_failing_sets(graph, graph.n).sets)


def lifted(table, block):
    eye = np.eye(block, dtype=int)
    blocks = [[sum((np.roll(eye, s, 1) for s in cell), 0 * eye) for cell in row] for row in table]
    return cs.Graph.from_matrix(np.block(blocks))


def random_table(rng, rows, columns, block, weights):
    return [
        [rng.choice(block, rng.choice(weights), replace=False).tolist() for _ in range(columns)]
        for _ in range(rows)
    ]


def replayed(graph, result):
    if result.block is None:
        return apply_swaps(graph, result.changes)
    A, eye = graph.matrix.toarray(), np.eye(result.block, dtype=int)
    blocks = A.reshape(graph.m // len(eye), len(eye), -1, len(eye))
    for row, column, old, new in result.changes:
        assert old != new
        blocks[row, :, column] += np.roll(eye, new, 1) - np.roll(eye, old, 1)
    return cs.Graph.from_matrix(A)


def assert_true_of(graph, known, sets):
    least = len(sets[0]) if sets else graph.n + 1
    assert (known.girth or math.inf, known.girth_exact) == (reference.girth(graph), True)
    assert known.failing.clear_up_to < least
    if members := known.failing.members:
        assert is_failing(reference.neighbour_sets(graph.matrix.toarray()), members)
    if known.failing.exact:
        assert members in (sets or [None])
        assert known.count <= len(sets)
    if known.count_exact:
        assert (known.failing.exact, known.count) == (True, len(sets))


def assert_sound(graph, result, sets_of=smallest_sets):
    hardened = result.graph
    assert replayed(graph, result) == hardened
    assert hardened.names == graph.names
    assert (hardened.variable_degrees == graph.variable_degrees).all()
    assert (hardened.check_degrees == graph.check_degrees).all()
    assert reference.girth(hardened) >= reference.girth(graph)
    old, new = sets_of(graph), sets_of(hardened)
    assert_true_of(graph, result.before, old)
    assert_true_of(hardened, result.after, new)
    if result.changes:
        assert not new or (len(new[0]), -len(new)) > (len(old[0]), -len(old))
    for (made, size, count), following in pairwise(result.course):
        assert following[:2] == (made + 1, size) if count else following[0] == made
        assert following[2] <= count if count else following[1] > size


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(descent, "_MOST_SIDEWAYS", 2)


@pytest.fixture
def threaded(monkeypatch):
    monkeypatch.setattr("cs_core.hardening.tally._STEPS_WORTH_SHARING", 0)


@pytest.mark.slow
def test_small_irregular_graphs(impatient):
    @settings(max_examples=40)
    @given(reference.matrices(7, 8))
    def check(A):
        graph = cs.Graph.from_matrix(A).with_names(tuple("abcdefgh"[: A.shape[1]]), None)
        result = cs.harden(graph)
        assert_sound(graph, result)
        assert result.after.count_exact
        assert result.ending == (Ending.STUCK if result.after.count else Ending.NOTHING_LEFT)

    check()


@pytest.mark.slow
def test_small_quasi_cyclic_graphs(impatient):
    rng, helped = np.random.default_rng(0), 0
    for block in (2, 3, 4, 5, 6) * 4:
        graph = lifted(random_table(rng, 3, 4, block, [0, 1, 1, 1, 1, 1, 2]), block)
        result = cs.harden(graph, block=block)
        assert_sound(graph, result, searched_sets)
        assert reference.is_quasi_cyclic(result.graph.matrix.toarray(), block)
        helped += bool(result.changes)
    assert helped >= 10


@pytest.mark.parametrize("block", [1, 4, 6])
def test_the_recount_near_any_change_is_the_full_count(block, threaded):
    rng, outcomes = np.random.default_rng(block), set()
    for _ in range(12):
        shape = (10, 13, 1, [0, 0, 1]) if block == 1 else (3, 5, block, [0, *[1] * 8, 2])
        graph = lifted(random_table(rng, *shape), block)
        if block == 1 and rng.random() < 0.7:
            graph = cs.make_graph("peg", n=20, c=3, d=5, seed=int(rng.integers(99)))
        sets = smallest_sets(graph) if block == 1 else searched_sets(graph)
        tally = Tally.of(graph, block, len(sets[0]), sets, True)
        for _ in range(8):
            if not (move := any_move(tally.graph, block, rng)):
                continue
            changed = after_move(tally.graph, move, block)
            sets, _ = failing_sets_up_to(changed, tally.size, Budget())
            recount = tally.recounted(changed, [edge[0] for edge in move], len(sets), Budget())
            if sets and len(sets[0]) < tally.size:
                assert recount is None
                outcomes.add("smaller")
                continue
            assert sorted(map(tuple, recount.unfolded().sets.tolist())) == list(sets)
            assert recount.count == len(sets)
            assert not tally.recounted(changed, [edge[0] for edge in move], len(sets) - 1, Budget())
            outcomes.add(np.sign(recount.count - tally.count))
            tally = recount
    assert outcomes == {"smaller", -1, 0, 1}


def any_move(graph, block, rng):
    leads = np.flatnonzero(graph.edge_variable % block == 0)
    (v1, v2), (c1, c2) = np.array([graph.edge_variable, graph.edge_check])[:, rng.choice(leads, 2)]
    new = shifted(c1, block, rng.integers(block))
    move = ((v1, c1, new),) if block > 1 else ((v1, c1, c2), (v2, c2, c1))
    return None if any(check in graph.checks_of(v) for v, _, check in move) else move


class StoppedAfter(Budget):
    """Stops at its nth look at the clock, and keeps every report."""

    def __init__(self, looks):
        super().__init__()
        self.looks, self.reports = looks, []

    @property
    def is_spent(self):
        self.looks -= 1
        if self.looks < 0:
            self.stop()
        return super().is_spent

    def report(self, message, best=None):
        self.reports += [best] * (best is not None)


@pytest.mark.slow
def test_whenever_it_is_stopped_and_whatever_it_reports_is_true(monkeypatch):
    monkeypatch.setattr(search, "_REPORT_SECONDS", 0.005)
    monkeypatch.setattr(progress, "structure", lambda graph, _: structure(graph))
    graph, sizes = cs.make_graph("random", n=30, c=3, d=6, seed=0), set()
    for looks in (0, 3, 6, 9, 30, 100, 300, 1500):
        result = search_hardening(graph, None, budget := StoppedAfter(looks))
        assert (result.ending, budget.reports[-1]) == (Ending.STOPPED, result)
        for each in budget.reports[-3:]:
            assert_sound(graph, each, searched_sets)
        sizes.add((result.after.failing.clear_up_to, result.after.count))
    assert len(sizes) > 2


def test_the_answer_is_the_same_on_any_number_of_cores(impatient, threaded, monkeypatch):
    graph, results = cs.make_graph("random", n=20, c=3, d=5), []
    for cores in (1, 4):
        monkeypatch.setattr("cs_core.hardening.tally.WORKERS", cores)
        monkeypatch.setattr("cs_core.failures.search.WORKERS", cores)
        results.append(cs.harden(graph))
    assert results[0] == results[1]
    assert results[0].changes


def test_a_listing_that_is_cut_short_still_leads_down(impatient, monkeypatch):
    monkeypatch.setattr("cs_core.failures.search.MAX_SETS", 6)
    graph = cs.Graph.from_matrix(np.kron(np.eye(4, dtype=int), np.ones((2, 2), int)))
    result = cs.harden(graph)
    assert (result.before.count, result.before.count_exact) == (6, False)
    assert len(smallest_sets(result.graph)[0]) == result.after.failing.clear_up_to + 1 > 1


def test_an_array_graph_has_no_change_that_keeps_its_girth():
    graph = cs.make_graph("array", n=121, c=4, d=11)
    for block in (None, 11):
        result = cs.harden(graph, block=block)
        assert (result.changes, result.ending) == ((), Ending.STUCK)
        assert (result.after.count, result.after.count_exact) == (13_068, True)


def test_a_block_of_1_has_no_other_shift():
    result = cs.harden(cs.make_graph("random", n=20, c=3, d=5), block=1)
    assert (result.changes, result.ending, result.after.count_exact) == ((), Ending.STUCK, True)


def test_a_graph_whose_smallest_set_is_out_of_reach_is_left_alone():
    graph = cs.make_graph("random", n=20_000, c=4, d=8)
    load_kernels()
    started = time.monotonic()
    result = cs.harden(graph, seconds=0.3)
    assert time.monotonic() - started < 10
    assert (result.graph, result.changes, result.ending) == (graph, (), Ending.TIME)
    assert (result.after.failing.exact, result.after.count_exact) == (False, False)


@pytest.mark.parametrize("bad", [{"block": 0}, {"block": 2.5}, {"block": 7}, {"seconds": -1}])
def test_bad_arguments(bad):
    with pytest.raises(cs.InputError, match=next(iter(bad))):
        cs.harden(cs.make_graph("array", n=25, c=3, d=5), **bad)

"""The expansion profile and its verdicts, against brute force and published values."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import block_diag

from cs_core import Graph, InputError, make_graph
from cs_core.budget import Budget
from cs_core.expansion import profile as searching
from cs_core.expansion import ratios, stripes
from cs_core.expansion.bounds import largest_overlap, spectral_floors
from cs_core.expansion.brackets import Brackets
from cs_core.expansion.profile import expansion_profile, search_profile
from cs_core.expansion.verdicts import certified_k, judge_expansion, measure_set
from tests.gallery.scenarios import IRREGULAR
from tests.reference import matrices, neighbour_sets, public_matrices, public_matrix


def array(q, c):
    return make_graph("array", n=q * q, c=c, d=q)


def brute_force(A):
    """(least neighbours, least ratio) for each size, from every subset."""
    reached, edges = np.zeros((1, len(A)), dtype=bool), np.zeros(1, dtype=int)
    sizes = np.zeros(1, dtype=int)
    for column in np.transpose(A) > 0:
        reached = np.vstack([reached, reached | column])
        edges, sizes = np.r_[edges, edges + column.sum()], np.r_[sizes, sizes + 1]
    counts, answers = reached.sum(axis=1), []
    for size in range(1, sizes[-1] + 1):
        pairs = set(zip(counts[sizes == size].tolist(), edges[sizes == size].tolist(), strict=True))
        answers.append((min(pairs)[0], min(Fraction(g, e or 1) for g, e in pairs)))
    return answers


def assert_witnesses(graph, profile):
    for size, entry in enumerate(profile, 1):
        checks = [check for v in entry.witness for check in graph.checks_of(v).tolist()]
        assert entry.size == size == len(entry.witness)
        assert entry.witness == tuple(sorted(set(entry.witness)))
        assert entry.at_least <= entry.neighbours == len(set(checks))
        assert entry.ratio_at_least <= entry.ratio == Fraction(len(set(checks)), len(checks) or 1)
        assert entry.exact == (entry.at_least == entry.neighbours)
        checks = [check for v in entry.worst_set for check in graph.checks_of(v).tolist()]
        assert len(set(entry.worst_set)) == size
        assert entry.worst_ratio == Fraction(len(set(checks)), len(checks) or 1) <= entry.ratio
        assert entry.worst_is_exact == (entry.ratio_at_least == entry.worst_ratio)


def assert_matches_brute_force(A):
    graph, answers = Graph.from_matrix(A), brute_force(A)
    for seconds in (0, None):
        profile = expansion_profile(graph, 64, seconds=seconds)
        assert_witnesses(graph, profile)
        for entry, (least, ratio) in zip(profile, answers, strict=True):
            assert entry.at_least <= least <= entry.neighbours
            assert entry.ratio_at_least <= ratio <= entry.worst_ratio
            assert (entry.exact and entry.worst_is_exact) or seconds == 0


@pytest.mark.slow
@settings(max_examples=60)
@given(matrices())
def test_small_irregular_graphs_equal_brute_force(A):
    assert_matches_brute_force(A)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_the_complete_search_needs_no_help_from_the_walk(seed, monkeypatch):
    monkeypatch.setattr(searching, "_walk", lambda *_: None)
    monkeypatch.setattr(searching, "walk_ratios", lambda graph, profile, *_: profile)
    rng = np.random.default_rng(seed)
    assert_matches_brute_force((rng.random((12, 15)) < rng.uniform(0.1, 0.6, 15)).astype(int))
    assert_matches_brute_force(make_graph(n=14, c=3, d=3, seed=seed).matrix.toarray())
    assert_matches_brute_force(make_graph(n=15, c=4, d=5, seed=seed).matrix.toarray())
    assert_matches_brute_force((rng.random((16, 14)) < 0.2).astype(int))
    pieces = block_diag(*[(rng.random((5, 3)) < 0.6).astype(int) for _ in range(5)])
    assert_matches_brute_force(rng.permutation(pieces, axis=1))


def test_the_best_set_may_be_separate_pieces(monkeypatch):
    monkeypatch.setattr(searching, "_walk", lambda *_: None)
    twins = np.ones((3, 2), dtype=int)
    graph = Graph.from_matrix(block_diag(array(5, 3).matrix.toarray(), twins, twins))
    entry = expansion_profile(graph, 4)[-1]
    assert (entry.neighbours, entry.witness) == (6, (25, 26, 27, 28))


@pytest.mark.parametrize(
    ("q", "c", "least"),
    [
        (5, 3, [3, 5, 6, 7]),
        (7, 4, [4, 7, 9, 10, 12]),
        (11, 4, [4, 7, 9, 11]),
        (11, 5, [5, 9, 12, 14, 15]),
    ],
)
def test_array_graphs(q, c, least):
    profile = expansion_profile(array(q, c), len(least))
    assert [(e.at_least, e.neighbours) for e in profile] == [(g, g) for g in least]
    assert_witnesses(array(q, c), profile)


def test_public_matrices():
    for name, graph, expected in public_matrices():
        least = expected["least_neighbours"]
        profile = expansion_profile(graph, len(least))
        assert [(e.at_least, e.neighbours) for e in profile] == [(g, g) for g in least], name
        assert_witnesses(graph, profile)


def test_the_worst_ratio_is_not_that_of_the_fewest_checks():
    graph = public_matrix("WIFI_540_648.alist")
    profile = expansion_profile(graph, 3)
    assert (profile[2].ratio, profile[2].worst_ratio) == (Fraction(2, 3), Fraction(5, 8))
    assert profile[2].worst_is_exact
    assert judge_expansion(profile, 3, Fraction(5, 8)).verdict == "certified"


def test_a_verdict_rests_on_the_worst_ratio():
    graph = Graph.from_matrix(IRREGULAR)
    profile = expansion_profile(graph, 2)
    assert profile[1].ratio == Fraction(3, 4)
    refuted = judge_expansion(profile, 2, 0.7)
    assert (refuted.verdict, refuted.witness, refuted.at_most) == (
        "refuted",
        (8, 9),
        Fraction(3, 5),
    )
    assert judge_expansion(profile, 2, 0.6).verdict == "certified"


def test_without_a_clock_the_worst_ratio_gets_a_fixed_effort(monkeypatch):
    monkeypatch.setattr(ratios, "UNTIMED_STEPS", 3)
    graph = Graph.from_matrix(IRREGULAR)
    untimed, timed = (expansion_profile(graph, 6, seconds=seconds) for seconds in (None, 60))
    assert all(entry.exact for entry in untimed)
    assert not all(entry.worst_is_exact for entry in untimed)
    assert all(entry.worst_is_exact for entry in timed)


@settings(max_examples=30)
@given(matrices(), st.integers(1, 10))
def test_a_search_goes_on_from_an_earlier_one(A, size):
    graph = Graph.from_matrix(A)
    earlier = expansion_profile(graph, size)
    kept = search_profile(graph, 10, Budget(0), earlier)
    assert all(entry.exact and entry.worst_is_exact for entry in kept[:size])
    profile = search_profile(graph, 10, Budget(), kept)
    assert_witnesses(graph, profile)
    assert [(entry.at_least, entry.ratio_at_least) for entry in profile] == brute_force(A)


@pytest.mark.parametrize("seed", range(3))
def test_overlap_and_spectral_bounds(seed):
    graph = make_graph(n=14, c=3, d=6, seed=seed)
    A = graph.matrix.toarray()
    assert largest_overlap(graph) == max(len(a & b) for a, b in combinations(neighbour_sets(A), 2))
    floors = spectral_floors(graph, 14)[1:]
    assert all(floor <= least for floor, (least, _) in zip(floors, brute_force(A), strict=True))
    # The array graph's second eigenvalue is q.
    assert spectral_floors(array(11, 5), 44)[44] == -(-25 * 44 // (11 + 16))


def test_the_number_of_cores_changes_nothing(monkeypatch):
    graph, profiles = make_graph(n=60, c=3, d=6, seed=2), set()
    for workers in (1, 2, 5):
        monkeypatch.setattr(stripes, "WORKERS", workers)
        profiles.add(expansion_profile(graph, 8))
    assert len(profiles) == 1


def test_a_search_stopped_midway_settles_nothing(monkeypatch):
    monkeypatch.setattr(Budget, "is_spent", False)  # So that only the kernel sees the stop.
    known, budget = Brackets(array(11, 4), 6), Budget()
    budget.stop()
    before = known.entries()
    searching._search_size(known, known.first_open_size(), budget)
    assert known.entries() == before


@pytest.mark.parametrize("seconds", [0, 0.5])
def test_a_large_search_ends_with_brackets(seconds):
    graph, budget = make_graph(n=100_000, c=4, d=8), Budget(seconds)
    profile = search_profile(graph, 64, budget)
    assert_witnesses(graph, profile)
    assert budget.best == profile
    assert len(profile) == 64
    assert profile[0].exact
    assert not profile[-1].exact


def test_verdicts():
    graph = array(11, 5)
    profile = expansion_profile(graph, 5)
    assert judge_expansion(profile, 3, 0.8).verdict == "certified"
    refuted = judge_expansion(profile, 4, 0.75)
    assert refuted.verdict == "refuted"
    assert measure_set(graph, refuted.witness).ratio == refuted.at_most == Fraction(7, 10)
    assert judge_expansion(profile, 6, 0.5).verdict == "unknown"
    assert judge_expansion(expansion_profile(graph, 5, seconds=0), 5, 0.6).verdict == "unknown"


def test_certified_k():
    graph = array(11, 5)
    found = certified_k(graph, expansion_profile(graph, 5))
    assert (found.k, found.size, found.ratio, found.epsilon) == (2, 3, *map(Fraction, [".8", ".3"]))
    assert not found.is_final
    assert certified_k(graph, expansion_profile(graph, 5, seconds=0)).k == 0
    assert certified_k(array(5, 3), expansion_profile(array(5, 3), 8)).is_final
    eye = Graph.from_matrix(np.eye(3))
    assert certified_k(eye, expansion_profile(eye)).k == 3
    irregular = Graph.from_matrix([[1, 1], [0, 1]])
    assert certified_k(irregular, expansion_profile(irregular)) is None


def test_measure_set():
    graph = Graph.from_matrix([[1, 1, 0], [0, 1, 0], [0, 0, 0]])
    found = measure_set(graph, [1, 0, 1, 0])
    assert (found.members, found.unique, found.shared) == ((0, 1), (1,), (0,))
    assert (found.neighbours, found.edges, found.ratio) == (2, 3, Fraction(2, 3))
    assert measure_set(graph, []).ratio is measure_set(graph, [2]).ratio is None


@pytest.mark.parametrize(
    "call",
    [
        lambda: expansion_profile([[1]]),
        lambda: expansion_profile(array(5, 3), 0),
        lambda: expansion_profile(array(17, 3), 257),
        lambda: expansion_profile(array(5, 3), seconds=-1),
        lambda: judge_expansion((), 1, 0.5),
        lambda: judge_expansion(expansion_profile(array(5, 3), 1), 1, 1.5),
        lambda: certified_k(array(5, 3), expansion_profile(array(5, 3), 2)[1:]),
        lambda: measure_set(array(5, 3), [25]),
    ],
)
def test_bad_input(call):
    with pytest.raises(InputError):
        call()

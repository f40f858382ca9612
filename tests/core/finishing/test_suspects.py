"""Suspects against every subset of the checks, and least error bounds against fractions."""

import math
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings

from cs_core import Graph, InputError, make_graph, make_signal, recover, suspect_checks
from cs_core.budget import Budget
from cs_core.finishing.error_bounds import least_factor
from cs_core.finishing.finish import search_finish
from cs_core.finishing.suspects import MAX_TIES, search_suspects
from cs_core.recovery.measurements import Measurements
from tests.core.finishing.simplex import fits, inequalities, least, measured


def fewest(A, y, noise):
    noise = np.broadcast_to(noise, len(y))
    for size in range(len(y) + 1):
        answers = {
            checks
            for checks in combinations(range(len(y)), size)
            if fits(*(np.delete(part, checks, axis=0) for part in (A, y, noise)))
        }
        if answers:
            return answers


def verdict(graph, y, noise):
    return search_finish(graph, y, noise, Budget(), tighten=False).verdict


@settings(max_examples=45)
@given(measured())
def test_the_fewest_checks_their_ties_and_the_least_noise(case):
    A, x, draws = case
    y = A @ (x << draws.choice([0, 20, 40], len(x)) * draws.integers(2))
    y += draws.integers(-4, 9, len(y)) * (draws.random(len(y)) < 0.5)
    scale = 2.0 ** draws.choice([0, -600, 600])
    y, noise = y * scale, draws.choice([0, 0.5], len(y)) * draws.integers(2) * scale
    graph = Graph.from_matrix(A)
    found = suspect_checks(graph, y, noise)
    assert (found.exact, found.all_ties, found.noise_is_least) == (True, True, True)
    assert sorted([found.checks, *found.ties]) == sorted(fewest(A, y, noise))
    assert found.at_least == len(found.checks)

    rows, limits = inequalities(A, y, 0)
    delta = least(np.c_[rows, -np.ones(len(rows))], limits, [0] * len(x) + [1])
    assert math.nextafter(found.least_noise, -1) < delta <= found.least_noise
    assert recover(graph, y, found.least_noise).status != "inconsistent"


@pytest.mark.parametrize(("bad", "error"), [(1, 1e-9), (1, 1e9), (3, 2.5)])
def test_bad_sums_among_rounded_ones_are_named(bad, error):
    graph = make_graph("array", n=121, c=4, d=11)
    y = graph.matrix @ (make_signal("sparse", n=121, k=3, seed=1) * math.pi)
    assert suspect_checks(graph, y).least_noise == 0
    checks = tuple(np.flatnonzero(y)[::4][:bad].tolist())
    y[list(checks)] += error * np.sqrt([1, 2, 3][:bad])
    found = suspect_checks(graph, y)
    assert (found.checks, found.exact, found.ties) == (checks, True, ())
    assert verdict(graph, y, found.least_noise) != "inconsistent"
    assert verdict(graph, y, found.least_noise * 0.99) == "inconsistent"


def test_bad_sums_are_named_on_a_large_graph():
    graph = make_graph("random", n=4200, c=3, d=6)
    y = graph.matrix @ make_signal("sparse", n=4200, k=40)
    y[[7, 1500]] += 50
    found = suspect_checks(graph, y)
    assert (found.checks, found.exact) == ((7, 1500), True)


def test_the_tie_that_leaves_the_sparsest_signal_is_first():
    found = suspect_checks(Graph.from_matrix([[1, 0], [0, 1], [1, 1]]), [5, 2, 5])
    assert (found.checks, found.ties) == ((1,), ((0,), (2,)))


def test_ties_are_capped_and_say_so():
    pairs = Graph.from_matrix(np.repeat(np.eye(5), 2, axis=0))
    found = suspect_checks(pairs, [1, 2] * 5)
    assert (len(found.checks), found.exact, found.all_ties) == (5, True, False)
    assert len({found.checks, *found.ties}) == MAX_TIES + 1


@pytest.mark.parametrize("reports", [0, 2, 5])
def test_a_stopped_search_still_gives_cures_that_work(reports):
    class Impatient(Budget):
        heard = 0

        def report(self, message, best=None):
            self.heard += 1
            if self.heard >= reports:
                self.stop()

    graph = make_graph("random", n=60, c=3, d=6, seed=0)
    y = np.random.default_rng(0).integers(0, 9, graph.m) ** 2.0
    found = search_suspects(graph, y, 0, Impatient() if reports else Budget(0))
    assert not found.exact
    assert found.at_least < len(found.checks)
    left_out = Measurements(y, left_out=found.checks).posed(graph)
    assert verdict(*left_out) in ("unique", "ambiguous")
    assert verdict(graph, y, found.least_noise) in ("unique", "ambiguous")


@settings(max_examples=12)
@given(measured())
def test_the_least_factor_fits_and_a_smaller_one_does_not(case):
    A, x, draws = case
    y = np.maximum(A @ x, draws.random(len(A)) < 0.2) * 2.0 ** draws.uniform(-8, 8, len(A))
    graph = Graph.from_matrix(A)
    factor = least_factor(graph, y, 0, Budget())

    def is_enough(F):
        return fits(A, *Measurements(y, factor=F).posed(graph)[1:])

    assert factor == math.inf or is_enough(factor)
    assert factor == 1 or not is_enough(min(factor, 1e6) / (1 + 2e-6))


def test_no_factor_explains_a_negative_sum_and_none_is_found_in_no_time():
    graph = Graph.from_matrix([[1]])
    assert least_factor(graph, [-1], 0, Budget()) == math.inf
    assert least_factor(graph, [1], 0, Budget(0)) is None


def test_bad_input_is_refused():
    with pytest.raises(InputError, match="seconds"):
        suspect_checks(Graph.from_matrix([[1]]), [1], seconds=-1)

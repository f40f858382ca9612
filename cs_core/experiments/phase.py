"""The phase transition: success against k on one graph, and over graphs of other shapes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from cs_core.budget import Budget
from cs_core.experiments.cells import Point
from cs_core.experiments.density import threshold
from cs_core.experiments.trials import Tally, graph_near, signal_seeds, tallies
from cs_core.graphs.graph import Graph
from cs_core.survey import Survey, survey

BATCH = 64
ROUNDS = 12
MAP_ROUNDS = 3
MAP_SIZES = (200, 1000)
"""The map's graphs are as large as the current one, within these limits."""
SURVEY_SECONDS = 3


@dataclass(frozen=True)
class Rate:
    k: int
    trials: int
    successes: int
    low: float
    high: float
    failing_seed: int | None

    @classmethod
    def of(cls, k: int, tally: Tally) -> "Rate":
        return cls(k, tally.trials, tally.successes, *tally.interval, tally.failing_seed)


class Curve:
    """Success against k on one graph, which grows a batch of trials at a time."""

    def __init__(self, graph: Graph, ks: Sequence[float], seed: int) -> None:
        self.graph, self.seed = graph, seed
        self.ks = sorted({min(max(round(k), 1), graph.n) for k in ks})
        self.totals = [Tally()] * len(self.ks)

    def extend(self, trials: int = BATCH) -> tuple[Rate, ...]:
        seeds = signal_seeds(self.seed, trials, self.totals[0].trials)
        more = tallies(self.graph, self.ks, seeds)
        self.totals = [old + new for old, new in zip(self.totals, more, strict=True)]
        return tuple(map(Rate.of, self.ks, self.totals))


@dataclass(frozen=True)
class Phase:
    curve: tuple[Rate, ...] = ()
    map: tuple[Point, ...] = ()
    survey: Survey | None = None


def phase_transition(graph: Graph, seed: int, budget: Budget) -> Phase:
    c, d = graph.regular_degrees or (max(2, round(graph.edges / graph.n)), 0)
    reach = 1.5 * threshold(c, d) * graph.n + 4 if d else 0.6 * min(graph.m, graph.n)
    curve = Curve(graph, np.linspace(0, reach, 25).tolist(), seed)
    c = min(c, 16)
    columns = _map_columns(int(np.clip(graph.n, *MAP_SIZES)), c, seed)
    found = Phase()
    for done in range(ROUNDS):
        found = replace(found, curve=curve.extend(BATCH if graph.n <= 5000 else 8))
        if done < MAP_ROUNDS:
            found = replace(found, map=tuple(p for own in columns for p in _points(own, c)))
        budget.report("Trying random signals", found)
        if budget.is_spent:
            return found
    budget.report("Searching for the guarantees")
    return replace(found, survey=survey(graph, budget.within(SURVEY_SECONDS, is_stage=True)))


def _map_columns(n: int, c: int, seed: int) -> list[Curve]:
    """Random graphs with c checks a variable, and m/n from about 0.1 to 0.8."""
    degrees = sorted({max(round(c / share), c + 1) for share in np.linspace(0.1, 0.8, 8)})
    graphs = (graph_near(n, c, d, seed) for d in degrees)
    return [Curve(graph, (graph.m * np.linspace(0.05, 0.7, 14)).tolist(), seed) for graph in graphs]


def _points(column: Curve, c: int) -> list[Point]:
    n, m = column.graph.n, column.graph.m
    rates = column.extend()
    return [Point("random", n, c, n * c // m, m, seed=column.seed, **vars(rate)) for rate in rates]

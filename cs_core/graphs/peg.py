"""Progressive edge growth (Hu, Eleftheriou and Arnold), kept exactly (c, d)-regular.

Each new edge goes to the farthest check that has room. The last edges have little choice and
close short cycles, so edges then trade ends to remove those, shortest first.

Effort is counted in steps, never in time. Changing a limit on it changes a seed's graph.
"""

from collections import deque
from typing import Any

import numpy as np

from cs_core.graphs import peg_kernels
from cs_core.graphs.graph import Graph
from cs_core.graphs.peg_kernels import FAR
from cs_core.randomness import Draws

MAX_PEG_EDGES = 200_000
MAX_PLAIN_EDGES = 600
"""Up to here plain Python is done before numba would have loaded."""

_GROWTH_STEPS = 300_000_000
_TRADING_STEPS = 150_000_000
_TRADING_SEARCHES = 200_000
_CHECK_WINDOW = 256
_PARTNER_WINDOW = 4096


def peg_graph(n: int, c: int, d: int, seed: int) -> Graph:
    draws = Draws(seed, "peg graph")
    draft = _Draft(n, c, d, plain=n * c <= MAX_PLAIN_EDGES)
    _grow(draft, draws)
    if c > 1 and d > 1:
        _remove_short_cycles(draft, draws)
    return draft.graph()


def without_short_cycles(graph: Graph, girth: int, seed: int) -> Graph:
    """A regular graph after the trades that raise it to this girth, as far as effort allows."""
    assert graph.regular_degrees is not None
    n, (c, d) = graph.n, graph.regular_degrees
    draft = _Draft(n, c, d, plain=n * c <= MAX_PLAIN_EDGES)
    for variable, check in zip(graph.edge_variable, graph.edge_check, strict=True):
        draft.join(int(variable), n + int(check))
    _remove_short_cycles(draft, Draws(seed, "girth"), girth)
    return draft.graph()


class _Draft:
    """A graph under construction, in the layout the kernels read."""

    def __init__(self, n: int, c: int, d: int, plain: bool) -> None:
        self.n, self.c, self.d, self.m, self.edges = n, c, d, n * c // d, n * c
        self.plain = plain
        self.kernels = peg_kernels.PLAIN if plain else peg_kernels.compiled()
        self.links = self.store(np.zeros(2 * self.edges))
        self.first = self.store(np.r_[np.arange(n) * c, self.edges + np.arange(self.m) * d])
        self.degree = self.store(np.zeros(n + self.m))
        self.steps = self.searches = 0

    def graph(self) -> Graph:
        table = np.asarray(self.links[: self.edges]).reshape(self.n, self.c)
        return Graph.from_table(table - self.n, self.m)

    def store(self, values: Any) -> Any:
        """Plain Python is quickest on lists, and numba on arrays."""
        array = values.astype(np.int32)
        return array.tolist() if self.plain else array

    def neighbours(self, node: int) -> list[int]:
        run = self.links[self.first[node] : self.first[node] + self.degree[node]]
        return list(run if self.plain else run.tolist())

    def join(self, variable: int, check: int) -> None:
        for node, neighbour in ((variable, check), (check, variable)):
            self.links[self.first[node] + self.degree[node]] = neighbour
            self.degree[node] += 1

    def cut(self, variable: int, check: int) -> None:
        for node, neighbour in ((variable, check), (check, variable)):
            run = self.neighbours(node)
            self.links[self.first[node] + run.index(neighbour)] = run[-1]
            self.degree[node] -= 1


class _Search:
    """The distance to each node, and the number of shortest paths, as of the last run."""

    def __init__(self, draft: _Draft) -> None:
        self.draft, self.reached = draft, 0
        self.distance, self.paths, self.queue = (
            draft.store(np.full(draft.n + draft.m, FAR)) for _ in range(3)
        )

    def run(self, source: int, radius: int = FAR, max_steps: int = FAR) -> None:
        draft = self.draft
        arrays = draft.links, draft.first, draft.degree, self.distance, self.paths, self.queue
        self.reached, steps = draft.kernels.search(*arrays, self.reached, source, radius, max_steps)
        draft.steps += steps
        draft.searches += 1

    def cycles_closed(self, variable: int, check: int, length: int) -> int:
        """How many cycles of this length the absent edge would close; FAR if a shorter one."""
        self.run(variable, length - 1)
        if self.distance[check] == FAR:
            return 0
        return int(self.paths[check]) if self.distance[check] == length - 1 else FAR


def _grow(draft: _Draft, draws: Draws) -> None:
    """Give each variable in turn its c checks.

    No edge need ever repeat as long as no check lacks more edges than there are variables
    left (Gale and Ryser), so a check on that brink is served first.
    """
    n, c, d = draft.n, draft.c, draft.d
    search = _Search(draft)
    with_room, count = draft.store(n + draws.permutation(draft.m)), draft.m
    starts = draws.integers(FAR, draft.edges).tolist()
    for edge, start in enumerate(starts):
        variable = edge // c
        search.run(variable, max_steps=_GROWTH_STEPS // draft.edges)
        due = d - (n - variable)
        window = count if due >= 0 else _CHECK_WINDOW
        place = draft.kernels.farthest(
            with_room, count, start, window, due, draft.degree, search.distance
        )
        check = int(with_room[place])
        draft.join(variable, check)
        if draft.degree[check] == d:
            count -= 1
            with_room[place] = with_room[count]


def _remove_short_cycles(draft: _Draft, draws: Draws, girth: int = FAR) -> None:
    """Clear the cycles of length 4, then 6, and so on, until the effort allowed is spent."""
    max_steps = draft.steps + min(3 * draft.edges**2, _TRADING_STEPS)
    max_searches = draft.searches + min(20 * draft.edges, _TRADING_SEARCHES)
    searches = _Search(draft), _Search(draft)
    for length in range(4, min(girth, 2 * min(draft.n, draft.m) + 1), 2):
        # The latest edges are the likeliest to lie on short cycles. A cycle has two edges at
        # each of its variables, so one edge of every variable can be passed over.
        suspects = deque(
            (variable, check)
            for variable in reversed(range(draft.n))
            for check in draft.neighbours(variable)[1:]
        )
        while suspects:
            if draft.steps > max_steps or draft.searches > max_searches:
                return
            variable, check = suspects.popleft()
            if check in draft.neighbours(variable):
                suspects.extend(_trade(draft, variable, check, length, searches, draws))


def _trade(
    draft: _Draft,
    variable: int,
    check: int,
    length: int,
    searches: tuple[_Search, _Search],
    draws: Draws,
) -> list[tuple[int, int]]:
    """If the edge is on a cycle of this length, try to trade its check for another edge's.

    A trade stands if it closes no shorter cycle, and no more of this length than it opens:
    even trades move a cycle to where it may be removed. Returns the edges still in doubt.
    """
    near, far = searches
    draft.cut(variable, check)
    opened = near.cycles_closed(variable, check, length)
    if not opened:
        draft.join(variable, check)
        return []

    far.run(check, length - 1)
    window = min(draft.edges, _PARTNER_WINDOW)
    scan = draft.n, draft.c, variable, draws.integer(draft.edges), window, length - 1
    link = draft.kernels.best_partner(
        draft.links, *scan, near.distance, near.paths, far.distance, far.paths
    )
    draft.steps += window
    if link >= 0:
        partner, their_check = link // draft.c, int(draft.links[link])
        # One edge at a time, so that a cycle through both is counted once.
        draft.cut(partner, their_check)
        opened += near.cycles_closed(partner, their_check, length)
        closed = near.cycles_closed(variable, their_check, length)
        draft.join(variable, their_check)
        closed += near.cycles_closed(partner, check, length)
        if closed <= opened:
            draft.join(partner, check)
            return [(variable, their_check), (partner, check)] if closed else []
        draft.cut(variable, their_check)
        draft.join(partner, their_check)
    draft.join(variable, check)
    return [(variable, check)]

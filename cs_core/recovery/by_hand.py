"""The algorithm one message at a time, in any order, on exact whole-number measurements."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cs_core.arrays import Floats
from cs_core.graphs.graph import Graph
from cs_core.recovery.algorithm import Bounds


class Message(NamedTuple):
    check: int
    variable: int
    side: str
    """The bound it offers: "upper" or "lower"."""


def unknown(graph: Graph) -> Bounds:
    return Bounds(np.zeros(graph.n), np.full(graph.n, np.inf))


def messages(graph: Graph) -> Iterator[Message]:
    for side in ("upper", "lower"):
        for check in range(graph.m):
            for variable in graph.variables_of(check).tolist():
                yield Message(check, variable, side)


def terms(graph: Graph, bounds: Bounds, message: Message) -> dict[int, float]:
    """What the check takes out of its sum: the opposite bound of each other variable."""
    opposite = bounds.lower if message.side == "upper" else bounds.upper
    members = graph.variables_of(message.check).tolist()
    return {i: float(opposite[i]) for i in members if i != message.variable}


def offer(graph: Graph, y: Floats, bounds: Bounds, message: Message) -> float:
    return float(y[message.check]) - sum(terms(graph, bounds, message).values())


def send(graph: Graph, y: Floats, bounds: Bounds, message: Message) -> Bounds:
    """The variable keeps the offer only if it is tighter than its bound."""
    lower, upper = bounds.lower.copy(), bounds.upper.copy()
    own, tighter = (upper, min) if message.side == "upper" else (lower, max)
    own[message.variable] = tighter(own[message.variable], offer(graph, y, bounds, message))
    return Bounds(lower, upper)


def shortest_finish(graph: Graph, x: Floats, bounds: Bounds) -> list[Message] | None:
    """The fewest messages that pin every variable, or None if no messages can.

    A message moves one bound, so each wrong bound costs at least one. This plan spends exactly
    one on each, by sending only offers that equal x. Such an offer needs the bounds it takes out
    to be right already, so the other offers never open a way that this one misses.
    """
    y, plan = graph.rows @ x, []
    # Small sums first, as a person would: a sum of 0 needs no thought.
    in_order = sorted(messages(graph), key=lambda message: y[message.check])
    while (bounds.lower < bounds.upper).any():
        for message in in_order:
            is_wrong = getattr(bounds, message.side)[message.variable] != x[message.variable]
            if is_wrong and offer(graph, y, bounds, message) == x[message.variable]:
                break
        else:
            return None
        plan.append(message)
        bounds = send(graph, y, bounds, message)
    return plan

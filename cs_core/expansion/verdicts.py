"""What a profile proves, and the expansion of one chosen set."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from itertools import accumulate
from typing import Any

from cs_core.arrays import members
from cs_core.errors import InputError, real_number, whole_number
from cs_core.expansion.entry import ProfileEntry
from cs_core.graphs.arguments import variable_set
from cs_core.graphs.graph import Graph, require_graph

HALF = Fraction(1, 2)


class Outcome(StrEnum):
    CERTIFIED = "certified"
    REFUTED = "refuted"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class ExpansionVerdict:
    """Whether a graph is a (size, ratio)-expander, from ``judge_expansion``.

    Attributes
    ----------
    verdict : {"certified", "refuted", "unknown"}
        Proved, disproved by ``witness``, or left open by the profile.
    witness : tuple of int or None
        If refuted, a set that expands too little.
    at_least, at_most : Fraction
        The worst ratio of any set up to the size asked for lies between these.
    """

    verdict: Outcome
    witness: tuple[int, ...] | None
    at_least: Fraction
    at_most: Fraction


@dataclass(frozen=True)
class Certificate:
    """The graph is a (size, ratio)-expander, so Theorem 1 recovers every k-sparse signal."""

    k: int
    size: int | None
    ratio: Fraction | None
    epsilon: Fraction | None
    is_final: bool
    """No longer search, and no larger size, could raise k."""


@dataclass(frozen=True)
class SetExpansion:
    members: tuple[int, ...]
    unique: tuple[int, ...]
    """The checks that see exactly one member."""
    shared: tuple[int, ...]
    """The checks that see two or more."""
    neighbours: int
    edges: int
    ratio: Fraction | None


def judge_expansion(
    profile: Sequence[ProfileEntry], size: int, ratio: float | Fraction
) -> ExpansionVerdict:
    """Whether every set of up to ``size`` variables reaches ``ratio`` checks an edge, or more.

    A graph in which they all do is a (size, ratio)-expander. The verdict rests on the profile's
    worst ratios; nothing more is searched.

    Parameters
    ----------
    profile : sequence of ProfileEntry
        What ``expansion_profile`` returned.
    size : int
        The largest set, 1 or more. A size past the profile's end is never certified for a
        positive ratio.
    ratio : float or Fraction
        From 0 to 1. A float stands for the simple fraction that rounds to it: 0.8 is 4/5.

    Returns
    -------
    ExpansionVerdict
        Its ``.verdict`` is ``certified``, ``refuted`` (see ``.witness``) or ``unknown`` (see
        ``.at_least`` and ``.at_most``).

    Raises
    ------
    InputError
        If ``profile`` does not hold an entry for each size from 1, or a number is out of range.

    Examples
    --------
    >>> import cs_core as cs
    >>> profile = cs.expansion_profile(cs.make_graph("array", n=49, c=4, d=7), max_size=4)
    >>> print(cs.judge_expansion(profile, 3, 0.75).verdict)
    certified
    >>> found = cs.judge_expansion(profile, 4, 0.75)
    >>> print(found.verdict, len(found.witness), found.at_most)
    refuted 4 5/8
    """
    size, wanted = whole_number("size", size, 1), _fraction(ratio)
    entries = _require_profile(profile)[:size]
    worst = min(entries, key=lambda entry: entry.worst_ratio)
    at_least = min(e.ratio_at_least for e in entries) if len(entries) == size else Fraction(0)
    if worst.worst_ratio < wanted:
        return ExpansionVerdict(Outcome.REFUTED, worst.worst_set, at_least, worst.worst_ratio)
    outcome = Outcome.CERTIFIED if at_least >= wanted else Outcome.UNKNOWN
    return ExpansionVerdict(outcome, None, at_least, worst.worst_ratio)


def certified_k(graph: Graph, profile: Sequence[ProfileEntry]) -> Certificate | None:
    """The largest k that Theorem 1 covers from proved bounds. None if the graph is irregular."""
    entries = _require_profile(profile)
    if require_graph(graph).regular_degrees is None:
        return None
    k, size, ratio = _best_cover((entry.ratio_at_least for entry in entries), graph.n)
    hoped_for, _, _ = _best_cover((entry.ratio for entry in entries), graph.n)
    larger_sizes_fail = len(entries) == graph.n or any(entry.ratio <= HALF for entry in entries)
    epsilon = None if ratio is None else ratio - HALF
    return Certificate(k, size, ratio, epsilon, larger_sizes_fail and hoped_for == k)


def measure_set(graph: Graph, variables: Iterable[int]) -> SetExpansion:
    """The checks of a set of variables, given as indices or as a mask."""
    mask = variable_set("variables", variables, graph)
    seen = graph.count_at_checks(mask)
    unique, shared = members(seen == 1), members(seen > 1)
    neighbours, edges = len(unique) + len(shared), int(seen.sum())
    ratio = Fraction(neighbours, edges) if edges else None
    return SetExpansion(members(mask), unique, shared, neighbours, edges, ratio)


def _best_cover(ratios: Iterable[Fraction], n: int) -> tuple[int, int | None, Fraction | None]:
    """(k, s, α) with the largest k < sα and α > ½, at the smallest s that gives it."""
    best: tuple[int, int | None, Fraction | None] = (0, None, None)
    for size, worst in enumerate(accumulate(ratios, min), 1):
        # No set is larger than n, so what holds up to n holds up to any size.
        k = n if size == n else math.ceil(size * worst) - 1
        if worst > HALF and k > best[0]:
            best = (k, size, worst)
    return best


def _fraction(ratio: Any) -> Fraction:
    """A float stands for the simple fraction that rounds to it: 0.8 is 4/5, not a hair more."""
    number = real_number("ratio", ratio, 0, 1)
    if isinstance(ratio, Fraction):
        return ratio
    simple = Fraction(number).limit_denominator()
    return simple if float(simple) == number else Fraction(number)


def _require_profile(profile: Any) -> Sequence[ProfileEntry]:
    if not (
        isinstance(profile, Sequence)
        and profile
        and all(isinstance(e, ProfileEntry) and e.size == size for size, e in enumerate(profile, 1))
    ):
        raise InputError(
            "profile must hold one entry a size, from 1. Pass what expansion_profile returned."
        )
    return profile

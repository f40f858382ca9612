"""The proof of Theorem 2 (nearly sparse signals), evaluated on one run."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from cs_core.arrays import members
from cs_core.expansion.profile import ProfileEntry
from cs_core.expansion.verdicts import HALF
from cs_core.graphs.graph import Graph
from cs_core.proofs.hypothesis import Hypothesis, judge_hypothesis
from cs_core.proofs.inequality import Inequality, compare, shown
from cs_core.proofs.layers import Layers, peel
from cs_core.proofs.matching import Matching, best_matching, boundary, delta_matching
from cs_core.proofs.shortfall import Shortfall
from cs_core.recovery.results import Trace

LEAST_ITERATIONS = 3
"""A run that stands still sooner is held, so that its limit can be seen."""


@dataclass(frozen=True)
class Contraction:
    """e_2t+2(head) ≤ shrink·before + spill·tail_error.

    It holds on any graph in which the head has a (½+ε)-matching. A certified graph has one
    if checks may be split into fractions, which the counting allows. So it holds at the
    certified ε even where the matching shown had its share rounded down.
    """

    before: float
    """e_2t(head)."""
    tail_error: float
    """e_2t(tail)."""
    shrink: float
    """(1−2ε)/(1+2ε)."""
    spill: float
    """2d/(1+2ε)."""
    inequality: Inequality


@dataclass(frozen=True)
class Theorem2:
    head: tuple[int, ...]
    """The k largest entries, ties going to the lower index."""
    tail: float
    """The sum of the other entries."""
    hypothesis: Hypothesis
    errors: tuple[float, ...]
    """‖x − lower‖₁ after steps 0, 2, 4, …, to the end of the run or the last layer."""
    bound: float | None
    """(1 + d/2ε)·tail, if certified."""
    epsilon: Fraction | None
    """The ε of the lemmas: the certified one, else the largest that a matching gives this head."""
    layers: Layers
    boundary: tuple[int, ...]
    matching: Matching
    """At δ = ½ + ε. Without an ε, the failed attempt at the least share above c/2."""
    contractions: tuple[Contraction, ...]
    """One between each two errors. Empty without an ε."""
    final: Inequality | None
    """The last error ≤ the bound, if certified. A run that was cut short may not be there yet."""


def theorem2(
    graph: Graph,
    x: Any,
    k: int,
    profile: Sequence[ProfileEntry] | None = None,
    run: Trace | None = None,
) -> Theorem2:
    """What Theorem 2 guarantees for x, and its lemmas on the noiseless run.

    Without a profile, expansion is searched for about a second at most.

    >>> from cs_core import make_graph, make_signal
    >>> graph = make_graph("array", n=121, c=5, d=11)
    >>> report = theorem2(graph, make_signal("compressible", n=121, k=1, decay=6), 1)
    >>> print(report.hypothesis.verdict, report.epsilon, report.final.holds)
    certified 2/5 True
    """
    shortfall = Shortfall(graph, x, k, run)
    head = shortfall.head
    hypothesis = judge_hypothesis(graph, head, _size_needed, profile)
    epsilon = hypothesis.epsilon
    if epsilon is not None:
        matching = delta_matching(graph, head, HALF + epsilon)
    else:
        matching = best_matching(graph, head)
        if matching.checks is not None and matching.share:
            epsilon = Fraction(matching.share, shortfall.c) - HALF

    peeled = peel(shortfall)
    last = max(shortfall.iterations, len(peeled.layers) - 1, LEAST_ITERATIONS)
    errors = tuple(float(shortfall.after(t).sum()) for t in range(last + 1))
    bound = final = None
    if hypothesis.epsilon is not None:
        factor = 1 + shortfall.d / (2 * hypothesis.epsilon)
        bound = shown(factor * shortfall.tail)
        slack = factor * shortfall.slack(slice(None))
        final = compare(errors[-1], "≤", factor * shortfall.tail, slack)
    return Theorem2(
        members(head),
        float(shortfall.tail),
        hypothesis,
        errors,
        bound,
        epsilon,
        peeled,
        boundary(graph, head),
        matching,
        () if epsilon is None else tuple(_contraction(shortfall, t, epsilon) for t in range(last)),
        final,
    )


def _size_needed(k: int, epsilon: Fraction) -> int:
    return k // (2 * epsilon) + 1


def _contraction(shortfall: Shortfall, t: int, epsilon: Fraction) -> Contraction:
    head = shortfall.head
    before, tail_error = shortfall.total(t, head), shortfall.total(t, ~head)
    shrink, spill = (1 - 2 * epsilon) / (1 + 2 * epsilon), 2 * shortfall.d / (1 + 2 * epsilon)
    slack = shortfall.slack(head)
    limit = shrink * before + spill * tail_error
    inequality = compare(shortfall.total(t + 1, head), "≤", limit, slack)
    return Contraction(float(before), float(tail_error), float(shrink), float(spill), inequality)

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
    """The proof of Theorem 2 on one run, from ``theorem2``.

    Attributes
    ----------
    head : tuple of int
        Where the k largest entries are, ties going to the lower index.
    tail : float
        The sum of the other entries.
    hypothesis
        Whether the graph expands as the theorem needs: ``.verdict`` and ``.epsilon``, as in
        ``Theorem1``.
    errors : tuple of float
        ‖x − lower‖₁ after steps 0, 2, 4, …, at least to the end of the run and the last layer.
    bound : float or None
        (1 + d/2ε)·tail, if certified.
    contractions : tuple
        One between each two errors. Its ``.inequality``, with ``.left``, ``.right`` and
        ``.holds``, bounds the head's error by the errors of the iteration before. Empty if
        neither a certificate nor a matching gives an ε.
    """

    head: tuple[int, ...]
    tail: float
    hypothesis: Hypothesis
    errors: tuple[float, ...]
    bound: float | None
    epsilon: Fraction | None
    """The ε of the lemmas: the certified one, else the largest that a matching gives this head."""
    layers: Layers
    boundary: tuple[int, ...]
    matching: Matching
    """At δ = ½ + ε. Without an ε, the failed attempt at the least share above c/2."""
    contractions: tuple[Contraction, ...]
    final: Inequality | None
    """The last error ≤ the bound, if certified. A run that was cut short may not be there yet."""


def theorem2(
    graph: Graph,
    x: Any,
    k: int,
    profile: Sequence[ProfileEntry] | None = None,
    run: Trace | None = None,
) -> Theorem2:
    """What Theorem 2 guarantees for a nearly sparse signal, and its lemmas on the noiseless run.

    The theorem: on a regular (⌊k/2ε + 1⌋, ½+ε)-expander, ‖x − lower‖₁ ends at or below
    (1 + d/2ε)·tail, where the tail is the sum of all but the k largest entries of x.

    Parameters
    ----------
    graph : Graph
        The matrix A. An irregular graph refutes the hypothesis, but its run is still judged.
    x : array_like, shape (n,)
        A nonnegative signal.
    k : int
        The size of the head, which is the k largest entries: from 0 to n.
    profile : sequence of ProfileEntry, optional
        This graph's ``expansion_profile``. Without it, expansion is searched for about a second
        at most.
    run : Trace, optional
        ``trace(graph, graph.matrix @ x)``, to save running it again.

    Returns
    -------
    Theorem2
        Whether the ``.hypothesis`` is certified, and the run's ``.errors`` beside the theorem's
        ``.bound``.

    Raises
    ------
    InputError
        If x is not n finite numbers of 0 or more, k is out of range, or ``profile`` or ``run``
        is seen to belong to another graph or signal.

    See Also
    --------
    layers, delta_matching, witness_tree : The lemmas, one at a time.

    Examples
    --------
    >>> import cs_core as cs
    >>> graph = cs.make_graph("array", n=121, c=5, d=11)
    >>> x = cs.make_signal("compressible", n=121, k=1, decay=6)
    >>> report = cs.theorem2(graph, x, 1, cs.expansion_profile(graph, max_size=4))
    >>> print(report.hypothesis.verdict, report.hypothesis.epsilon)
    certified 2/5
    >>> report.errors[-1] <= report.bound
    True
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

"""Whether a graph expands enough for a theorem to cover k entries, with any ε > 0."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

import numpy as np

from cs_core.arrays import Mask, members
from cs_core.errors import InputError
from cs_core.expansion.profile import ProfileEntry, expansion_profile
from cs_core.expansion.verdicts import HALF, Outcome, judge_expansion, measure_set
from cs_core.graphs.graph import Graph
from cs_core.recovery.supports import wrong_sets

SizeNeeded = Callable[[int, Fraction], int]
"""For k and ε: the size up to which sets must have ½ + ε checks an edge."""

_DEFAULT_SIZES = 12
_DEFAULT_SECONDS = 1.0


@dataclass(frozen=True)
class Hypothesis:
    """Whether the graph is the (size, ratio)-expander that a theorem needs.

    A smaller ε asks a lower ratio of larger sets, so no hypothesis is the weakest. When
    unknown, size and ratio belong to the largest ε not yet ruled out. When refuted, they
    belong to an ε just above 0, and the witness breaks them.
    """

    verdict: Outcome
    epsilon: Fraction | None
    """If certified, the largest ε that the proved bounds give."""
    size: int
    ratio: Fraction
    witness: tuple[int, ...] | None
    """If refuted on a regular graph, a set with at most ½ a check an edge."""
    reason: str


def judge_hypothesis(
    graph: Graph, chosen: Mask, size_needed: SizeNeeded, profile: Sequence[ProfileEntry] | None
) -> Hypothesis:
    """The verdict for k = the number chosen. The run on those variables can refute it too."""
    k = int(chosen.sum())
    if profile is not None:
        _require_own_profile(graph, profile)
    if graph.regular_degrees is None:
        return _irregular(graph, k, size_needed)
    if poor := _poor_set_of_run(graph, chosen):
        return _refuted(graph, k, size_needed, poor)
    if profile is None:
        sizes = min(size_needed(k, Fraction(1, 8)), _DEFAULT_SIZES)
        profile = expansion_profile(graph, sizes, seconds=_DEFAULT_SECONDS)

    def best(ratios: Iterable[Fraction], reaches_all: bool) -> tuple[int, Fraction] | None:
        for size, worst in enumerate(accumulate(ratios, min), 1):
            if worst <= HALF:
                break
            needed = size_needed(k, worst - HALF)
            if needed <= size or (reaches_all and size == len(profile)):
                return needed, worst
        return None

    if proved := best((entry.ratio_at_least for entry in profile), len(profile) == graph.n):
        size, ratio = proved
        reason = (
            f"Every set of size up to {min(size, graph.n):,} is proved to reach at least {ratio} "
            f"times as many checks as it has edges, so the theorem covers k = {k:,} "
            f"with ε = {ratio - HALF}."
        )
        return Hypothesis(Outcome.CERTIFIED, ratio - HALF, size, ratio, None, reason)
    # Sizes past the profile may, for all it says, expand as well as its worst set.
    if hoped := best((entry.ratio for entry in profile), True):
        size, ratio = hoped
        floors = accumulate((entry.ratio_at_least for entry in profile), min)
        reach = sum(floor >= ratio for floor in floors)
        reason = (
            f"For k = {k:,} it would do if every set of size up to {size:,} reached at least "
            f"{ratio} times as many checks as it has edges, but that is proved only up to size "
            f"{reach}, and no set found rules it out."
        )
        return Hypothesis(Outcome.UNKNOWN, None, size, ratio, None, reason)
    return _refuted(graph, k, size_needed, next(e.witness for e in profile if e.ratio <= HALF))


def _poor_set_of_run(graph: Graph, support: Mask) -> tuple[int, ...]:
    """At most 2k variables with ratio ≤ ½, from the first iteration with ε_t ≤ 0, if any.

    Every set between W and T has just the checks of W. So for each ε, T or a part of it of
    size ⌊2|W|/(1+2ε) + 1⌋ expands too little, and neither theorem asks for smaller sets.
    """
    for W, _ in wrong_sets(graph, support):
        V = graph.count_at_checks(W) > 0
        T = graph.per_variable(np.logical_and, V[graph.edge_check], True)
        if W.any() and 2 * V.sum() <= graph.variable_degrees[T].sum():
            T[np.flatnonzero(T & ~W)[W.sum() :]] = False
            return members(T)
    return ()


def _refuted(graph: Graph, k: int, size_needed: SizeNeeded, witness: tuple[int, ...]) -> Hypothesis:
    found = measure_set(graph, witness)
    edges = int(graph.variable_degrees[0]) * max(2 * k, len(witness))
    ratio = Fraction(edges // 2 + 1, edges)
    size = max(min(size_needed(k, ratio - HALF), graph.n), len(witness))
    reason = (
        f"A set of {len(witness):,} variables reaches only {found.neighbours:,} "
        f"check{'' if found.neighbours == 1 else 's'} with its {found.edges:,} edges, "
        "where the theorem needs more than half"
    )
    if len(witness) > size_needed(k, HALF):
        reason += ", and smaller sets rule out any ε that asks only about smaller sizes"
    reason += f", so no ε > 0 covers k = {k:,}."
    return Hypothesis(Outcome.REFUTED, None, size, ratio, witness, reason)


def _irregular(graph: Graph, k: int, size_needed: SizeNeeded) -> Hypothesis:
    c, d = (
        " to ".join(map(str, dict.fromkeys((degrees.min(), degrees.max()))))
        for degrees in (graph.variable_degrees, graph.check_degrees)
    )
    degrees = f"variables have degree {c} and checks have degree {d}"
    reason = f"The theorem needs a regular graph, but here {degrees}."
    epsilon = Fraction(1, 4)
    return Hypothesis(Outcome.REFUTED, None, size_needed(k, epsilon), HALF + epsilon, None, reason)


def _require_own_profile(graph: Graph, profile: Sequence[ProfileEntry]) -> None:
    judge_expansion(profile, 1, HALF)  # Refuses what is not a profile at all.
    last = profile[-1]
    if (
        max(last.witness) >= graph.n
        or measure_set(graph, last.witness).neighbours != last.neighbours
    ):
        raise InputError("profile describes another graph. Pass expansion_profile(graph).")

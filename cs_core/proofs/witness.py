"""Theorem 2's third lemma: a variable's error is bounded by errors two checks away."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

from cs_core.arrays import Floats
from cs_core.errors import InputError, whole_number
from cs_core.graphs.graph import Graph
from cs_core.proofs.inequality import Inequality, compare
from cs_core.proofs.matching import Matching, best_matching, with_boundary
from cs_core.proofs.shortfall import Shortfall
from cs_core.recovery.results import Trace


@dataclass(frozen=True)
class Branch:
    """Another variable of the root's check, and the check chosen to bound it from above."""

    variable: int
    check: int
    leaves: tuple[int, ...]
    errors: tuple[float, ...]
    """The leaves' errors after step 2t."""


@dataclass(frozen=True)
class WitnessTree:
    """The errors that bound one variable's, from ``witness_tree``.

    Attributes
    ----------
    root : int
        The variable.
    check : int
        The check chosen to bound it from below.
    branches : tuple
        One for each other variable of that check, with that ``.variable``, the ``.check`` chosen
        to bound it from above, that check's other variables as ``.leaves``, and their ``.errors``
        after step 2t.
    inequality
        The root's error after step 2t + 2 (``.left``) is at most the sum over the leaves, with
        repeats (``.right``). It ``.holds`` on every graph, whichever checks are chosen.
    follows_proof : bool
        The checks are the tightest that the proof's rule allows, not the tightest of all. The
        rule needs a root in the head, and a matching.
    """

    root: int
    check: int
    branches: tuple[Branch, ...]
    inequality: Inequality
    follows_proof: bool


def witness_tree(
    graph: Graph,
    x: Any,
    k: int,
    variable: int,
    iteration: int,
    run: Trace | None = None,
    matching: Matching | None = None,
) -> WitnessTree | None:
    """The tree that bounds a variable's error by the errors two checks away, an iteration earlier.

    An error is how far a lower bound falls short of x, in the noiseless run.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    x : array_like, shape (n,)
        A nonnegative signal.
    k : int
        The size of the head, which is the k largest entries: from 0 to n.
    variable : int
        The root, from 0 to n − 1.
    iteration : int
        t, 0 or more. The leaves' errors are those after step 2t, and the root's after step 2t + 2.
    run : Trace, optional
        ``trace(graph, graph.matrix @ x)``, to save running it again.
    matching : Matching, optional
        A ``delta_matching`` of the head, used if the root is in the head. Without it, the one
        with the largest share is found.

    Returns
    -------
    WitnessTree or None
        The root's ``.check``, its ``.branches`` and the ``.inequality`` that they give. None if
        the variable is in no check.

    Raises
    ------
    InputError
        If x is not n finite numbers of 0 or more, a number is out of range, or ``run`` or
        ``matching`` is seen to belong to another signal.

    Examples
    --------
    >>> import cs_core as cs
    >>> graph = cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1]])
    >>> tree = cs.witness_tree(graph, [9, 0, 1], k=1, variable=0, iteration=0)
    >>> [(branch.variable, branch.leaves) for branch in tree.branches]
    [(1, (2,))]
    >>> tree.inequality.left, tree.inequality.right, tree.inequality.holds
    (1.0, 1.0, True)
    """
    shortfall = Shortfall(graph, x, k, run)
    root = whole_number("variable", variable, 0, graph.n - 1)
    t = whole_number("iteration", iteration, 0)
    if not graph.variable_degrees[root]:
        return None
    rule = _proof_rule(shortfall, matching) if shortfall.head[root] else None
    check, branches = _tightest(
        graph, shortfall.after(t), root, rule or (lambda i: graph.checks_of(i).tolist())
    )
    total = sum(Fraction(error) for branch in branches for error in branch.errors)
    error = float(shortfall.after(t + 1)[root])
    inequality = compare(error, "≤", total, shortfall.slack(root))
    return WitnessTree(root, check, branches, inequality, rule is not None)


def _proof_rule(
    shortfall: Shortfall, matching: Matching | None
) -> Callable[[int], Sequence[int]] | None:
    """The checks a variable may use: its matched ones, or else those that miss the head."""
    graph = shortfall.graph
    if matching is None:
        matching = best_matching(graph, shortfall.head)
    elif not (
        isinstance(matching, Matching)
        and matching.variables == with_boundary(graph, shortfall.head)
    ):
        raise InputError("matching belongs to another set. Pass the head's, or leave it out.")
    own = matching.checks
    if own is None or matching.share == 0:
        return None
    is_clean = graph.count_at_checks(shortfall.head) == 0
    return lambda i: own.get(i) or [j for j in graph.checks_of(i).tolist() if is_clean[j]]


def _tightest(
    graph: Graph, errors: Floats, root: int, allowed: Callable[[int], Sequence[int]]
) -> tuple[int, tuple[Branch, ...]]:
    @cache
    def load(check: int) -> float:
        return float(errors[graph.variables_of(check)].sum())

    def others(check: int, variable: int) -> list[int]:
        return sorted(i for i in graph.variables_of(check).tolist() if i != variable)

    def cost(check: int) -> float:
        return sum(min(map(load, allowed(i))) - errors[i] for i in others(check, root))

    def branch(variable: int) -> Branch:
        check = min(allowed(variable), key=load)
        leaves = others(check, variable)
        return Branch(variable, check, tuple(leaves), tuple(errors[leaves].tolist()))

    top = min(allowed(root), key=cost)
    return top, tuple(map(branch, others(top, root)))

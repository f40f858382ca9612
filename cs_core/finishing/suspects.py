"""``suspect_checks``: which sums to doubt when no x fits y."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from cs_core.arrays import members
from cs_core.budget import Budget
from cs_core.finishing.error_bounds import least_noise
from cs_core.finishing.exact import UndecidedError
from cs_core.finishing.hitting import Checks, Search, disjoint_count
from cs_core.finishing.results import Suspects
from cs_core.finishing.stages import default_budget, last_answer
from cs_core.graphs.graph import Graph
from cs_core.recovery.problem import Problem

MAX_TIES = 20
_QUICK_FIT_CHECKS = 2000


def suspect_checks(
    graph: Graph, y: Any, noise: Any = 0, *, seconds: float | None = None
) -> Suspects:
    """Find the fewest sums to leave out so that some x ≥ 0 fits, and the least noise that would do.

    One bad sum puts many checks in conflict, but is usually the only one whose removal ends them
    all. A bad sum that some other x happens to fit cannot be found: y is then consistent.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    y : array_like, shape (m,)
        The measurements, as in ``recover``.
    noise : float or array_like of shape (m,), default 0
        The most by which a good measurement can be off: one number for all, or one a check.
    seconds : float, optional
        A time limit, 10 by default.

    Returns
    -------
    Suspects
        ``.checks`` to leave out, any ``.ties``, and ``.least_noise``. Both cures work even if time
        ran out, but ``.exact`` is then False unless no fewer checks will do.

    Raises
    ------
    InputError
        If ``recover`` would refuse y or ``noise``, or if ``seconds`` is negative.

    See Also
    --------
    finish : Whether y is inconsistent at all.

    Examples
    --------
    One variable is measured three times:

    >>> import cs_core as cs
    >>> found = cs.suspect_checks(cs.Graph.from_matrix([[1], [1], [1]]), [4, 7, 4])
    >>> found.checks, found.exact, found.least_noise
    ((1,), True, 1.5)
    """
    return search_suspects(graph, y, noise, default_budget(seconds))


def search_suspects(graph: Graph, y: Any, noise: Any, budget: Budget) -> Suspects:
    """``suspect_checks`` on a budget."""
    problem = Problem.checked(graph, y, noise)
    sizes = np.abs(problem.y)
    checks = members(sizes > problem.noise)
    of_zero = Suspects(checks, not checks, float(sizes.max()), all_ties=not checks)
    return last_answer(of_zero, _stages(Search(problem), of_zero, budget), budget)


def _stages(search: Search, found: Suspects, budget: Budget) -> Iterator[tuple[str, Suspects]]:
    """The stages that may run long get only a share of the time, so that each has its turn."""
    if search.will_do(frozenset(), budget):
        found = replace(found, checks=(), exact=True, all_ties=True)
    else:
        found = _at_least(found, disjoint_count(search.conflicts))
    is_large = search.problem.graph.m > _QUICK_FIT_CHECKS
    for from_fit, share in ((False, 0.3), (True, 0.6)) if is_large else ((True, 0.6),):
        if found.exact:
            break
        yield "Looking for the sums that do not fit", found
        with suppress(UndecidedError):
            for guess in search.guesses(from_fit, budget.part(share)):
                if len(guess) < len(found.checks):
                    found = replace(found, checks=tuple(sorted(guess)))
                found = _at_least(found, disjoint_count(search.conflicts))
                yield f"Looking for fewer suspects than {len(found.checks):,}", found
    yield "Looking for the least error bound that explains y", found
    with suppress(UndecidedError):
        noise = least_noise(search.problem, budget.part(1 if found.all_ties else 0.7))
        found = replace(found, least_noise=noise, noise_is_least=True)
    while not found.all_ties and len(found.ties) < MAX_TIES:
        yield f"Trying every way to leave out {found.at_least:,} of the sums", found
        answers = {frozenset(found.checks)} if found.exact else set()
        for answer in search.answers(found.at_least, budget):
            answers.add(answer)
            found = _ranked(search, found, answers)
            yield "Looking for answers that tie", found
            if len(answers) > MAX_TIES + 1:
                break
        else:
            found = (
                replace(found, all_ties=True) if answers else _at_least(found, found.at_least + 1)
            )
    yield "Finished", found


def _at_least(found: Suspects, size: int) -> Suspects:
    size = max(size, found.at_least)
    return replace(found, at_least=size, exact=size == len(found.checks))


def _ranked(search: Search, found: Suspects, answers: set[Checks]) -> Suspects:
    # The only answer that was never tried is the one that x = 0 fits.
    ranks = sorted((search.nonzeros.get(answer, 0), tuple(sorted(answer))) for answer in answers)
    first, *ties = (checks for _, checks in ranks)
    return replace(found, checks=first, exact=True, ties=tuple(ties[:MAX_TIES]))

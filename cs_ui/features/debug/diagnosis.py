"""Which case a run is, and what the searches find out about it. None of it needs x."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any

import numpy as np

from cs_core import Graph, recovers
from cs_core.arrays import Floats, Mask, members
from cs_core.budget import Budget
from cs_core.experiments.graph_density import search_threshold
from cs_core.experiments.typical import RATE
from cs_core.failures.census import Census
from cs_core.failures.stall import explain_stall
from cs_core.finishing.error_bounds import least_factor
from cs_core.finishing.finish import search_finish
from cs_core.finishing.results import Finish, Suspects
from cs_core.finishing.suspects import search_suspects
from cs_core.graphs.structure import Structure
from cs_core.mending import load
from cs_core.mending.clearing import Level, smaller_errors, undecided
from cs_core.mending.repairs import defective, flaws
from cs_core.recovery.pools import to_retest
from cs_core.recovery.results import Recovery, Status
from cs_core.recovery.run import recover_plainly
from cs_ui.features.debug.figures import MOST_EDGES
from cs_ui.figures.narration import is_approximation
from cs_ui.figures.success import Rates, success_curve
from cs_ui.scenario.scenario import Scenario

LP_SECONDS = 20
SECONDS = 10
THRESHOLD_SECONDS = 3
WELL_UNDER = 0.7
"""Of the threshold."""


class Case(Enum):
    HEALTHY = auto()
    DEFECT = auto()
    FAILING_SET = auto()
    TOO_DENSE = auto()
    NOISE = auto()
    INCONSISTENT = auto()


@dataclass(frozen=True, eq=False)
class Diagnosis:
    """A part is None, or empty, if the case has no use for it or it is not yet known."""

    case: Case
    shape: Structure
    signal: Floats | None = None
    """x, or else a sparse signal close to y."""
    core: tuple[int, ...] = ()
    """The variables that exact sums leave open."""
    k: int = 0
    is_k_estimated: bool = False
    threshold: float | None = None
    """As a number of nonzeros."""
    sampled: tuple[int, int] | None = None
    """How many random signals with k nonzeros recover, and of how many."""
    curve: Rates = ()
    more: load.MoreChecks | None = None
    levels: tuple[Level, ...] = ()
    finish: Finish | None = None
    census: Census | None = None
    suspects: Suspects | None = None
    least_factor: float | None = None
    without_suspects: Recovery | None = None
    is_over: bool = False
    """Every search has had its time."""

    @property
    def sure_signal(self) -> Floats | None:
        """x, or the only signal that fits y."""
        return None if self.is_k_estimated else self.signal


def diagnose(scenario: Scenario, budget: Budget) -> Diagnosis:
    """The budget hears of the case first, and then of each detail."""
    found = _classify(scenario, budget)

    def record(**parts: Any) -> None:
        nonlocal found
        found = replace(found, **parts)
        budget.report(budget.message, found)

    record()
    graph, x = scenario.graph, scenario.x
    if found.case is Case.INCONSISTENT:
        record(**_suspects(scenario, budget))
    elif found.case is Case.NOISE and found.signal is not None:
        budget.report("Trying smaller errors")
        how = x is not None, scenario.is_pooled, budget.within(SECONDS)
        record(levels=smaller_errors(graph, scenario.history.stated, found.signal, *how))
    elif found.case is Case.TOO_DENSE:
        record(curve=success_curve(graph, budget.within(SECONDS)))
        if not is_approximation(scenario.history):
            budget.report("Counting the checks that it would take")
            supports = load.random_supports(graph.n, found.k)
            needed = None if found.sure_signal is None else found.sure_signal > 0
            record(more=load.search_more_checks(graph, supports, needed, budget.within(SECONDS)))
    elif found.case is Case.FAILING_SET and found.threshold is None:
        record(threshold=_threshold(graph, budget))
    if scenario.stall and found.case is not Case.INCONSISTENT:
        record(finish=finish_run(scenario, budget, tighten=False))
    return replace(found, is_over=True)


def finish_run(scenario: Scenario, budget: Budget, tighten: bool = True) -> Finish:
    """A stall of a known x is the graph's doing, so it is judged on exact sums."""
    graph, x = scenario.graph, scenario.x
    y, noise = (graph.rows @ x, 0.0) if scenario.stall else (scenario.y, scenario.noise)
    watched = budget.within(
        LP_SECONDS, lambda best: budget.report(budget.message, best) if tighten else None
    )
    return search_finish(graph, y, noise, watched, tighten)


def undecided_in(scenario: Scenario) -> Mask:
    history = scenario.history
    lower, upper = history.trace.lower[-1], history.trace.upper[-1]
    if scenario.is_pooled:
        return to_retest(lower, upper)
    least_sums = scenario.y - scenario.noise
    return undecided(scenario.graph, least_sums, lower, history.trace.pinned, scenario.x)


def is_matrix_alone(scenario: Scenario) -> bool:
    """The signal is then made up, and the visitor's question is about all signals."""
    settings = scenario.settings
    return bool(
        settings.matrix and not settings.vectors and settings.x is None and not settings.leave_out
    )


def is_large(graph: Graph, core: tuple[int, ...]) -> bool:
    """Most of the graph, or too much to draw."""
    return len(core) > graph.n / 2 or bool(graph.variable_degrees[list(core)].sum() > MOST_EDGES)


def _classify(scenario: Scenario, budget: Budget) -> Diagnosis:
    graph, history, status = scenario.graph, scenario.history, scenario.history.trace.status
    found = Diagnosis(Case.INCONSISTENT, flaws(graph))
    if status == Status.INCONSISTENT:
        return found
    # Message passing can end without seeing that no signal fits.
    if status != Status.RECOVERED and (scenario.x is None or not history.x_fits):
        stage = budget.within(LP_SECONDS)
        finish = search_finish(graph, scenario.y, scenario.noise, stage, tighten=False)
        if finish.verdict == "inconsistent":
            return found
        found = replace(found, finish=None if scenario.stall else finish)
    found = _with_stall(scenario, found, budget)

    # With no signal to try, nothing shows that exact sums would stall too.
    is_unsure = found.signal is None and not history.problem.is_exact
    flawed = set() if scenario.is_pooled else set(defective(found.shape))
    at_fault = len(flawed.intersection(found.core))
    if is_large(graph, found.core) and 2 * at_fault <= len(found.core):
        budget.report("Trying random signals")
        outcomes = recovers(graph, load.random_supports(graph.n, found.k))
        sampled = int(outcomes.sum()), len(outcomes)
        found = replace(found, threshold=_threshold(graph, budget), sampled=sampled)
        is_near = found.threshold is not None and found.k > WELL_UNDER * found.threshold
        if outcomes.mean() < (RATE if is_near else 0.5) and not (is_unsure and outcomes.any()):
            return replace(found, case=Case.TOO_DENSE)
    found = replace(found, core=()) if is_unsure else found
    if found.core and not scenario.is_pooled:
        return replace(found, case=Case.DEFECT if at_fault else Case.FAILING_SET)
    if history.problem.is_noisy and history.x_fits and undecided_in(scenario).any():
        return replace(found, case=Case.NOISE)
    ended_well = history.x_fits and status in (Status.RECOVERED, Status.BOUNDED)
    is_defective = flawed and ended_well and not scenario.settings.leave_out
    return replace(found, case=Case.DEFECT if is_defective else Case.HEALTHY)


def _with_stall(scenario: Scenario, found: Diagnosis, budget: Budget) -> Diagnosis:
    """The signal, its k, and what exact sums of it leave open."""
    graph, history, finish = scenario.graph, scenario.history, found.finish
    if scenario.x is not None:
        core = scenario.stall.members if scenario.stall else ()
        return replace(found, signal=scenario.x, core=core, k=int(np.count_nonzero(scenario.x)))
    run, signal = history.trace, finish.signals[0] if finish and finish.signals else None
    is_unique = finish is not None and finish.verdict == "unique"
    if signal is not None and history.problem.is_noisy:
        signal = _sparser(scenario, signal, budget)
    is_stalled = run.status == Status.STALLED
    core = members(~run.pinned) if is_stalled else ()
    if signal is not None and not (run.pinned.all() or (is_stalled and history.problem.is_exact)):
        stall = explain_stall(graph, signal > 0)
        core = stall.members if stall else ()
    k = max(
        load.estimated_k(graph, scenario.y, history.problem.noise), int((run.lower[-1] > 0).sum())
    )
    if is_unique and signal is not None:
        k = int(np.count_nonzero(signal))
    return replace(found, signal=signal, core=core, k=k, is_k_estimated=not is_unique)


def _sparser(scenario: Scenario, signal: Floats, budget: Budget) -> Floats:
    """A linear program spends the slack in y on entries that need not be there.

    So the sure nonzeros are tried alone, and failing that the entries under δ are dropped.
    """
    graph, history = scenario.graph, scenario.history
    if (sure := np.flatnonzero(history.trace.lower[-1] > 0)).size:
        alone = Graph.from_matrix(graph.rows[:, sure])
        fit = search_finish(
            alone, scenario.y, scenario.noise, budget.within(SECONDS), tighten=False
        )
        if fit.signals:
            return np.bincount(sure, fit.signals[0], graph.n).astype(float)
    above_noise = np.where(signal > np.max(history.stated.noise), signal, 0.0)
    return above_noise if above_noise.any() else signal


def _threshold(graph: Graph, budget: Budget) -> float | None:
    share = search_threshold(graph, budget.within(THRESHOLD_SECONDS))
    return None if share is None else share * graph.n


def _suspects(scenario: Scenario, budget: Budget) -> dict[str, Any]:
    graph, given = scenario.graph, scenario.history.stated
    suspects = search_suspects(graph, scenario.y, scenario.noise, budget.within(SECONDS))
    parts: dict[str, Any] = {"suspects": suspects}
    if 0 < len(suspects.checks) < graph.m - len(given.left_out):
        fewer = replace(given, left_out=(*given.left_out, *suspects.checks))
        parts["without_suspects"] = recover_plainly(*fewer.posed(graph))
    if scenario.is_pooled:
        unscaled = replace(given, factor=1.0).posed(graph)
        parts["least_factor"] = least_factor(*unscaled, budget.within(SECONDS))
    return parts

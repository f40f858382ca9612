"""One sentence a step, computed from the run."""

import numpy as np

from cs_core.recovery.history import History
from cs_core.recovery.results import Status
from cs_ui.player.deck import Step
from cs_ui.text import counted, glossed, listed, number, toned, variable

LISTING = (
    "<i>start</i> lower = 0, upper = ∞",
    "<i>odd step</i> upper = min (y − others’ lower)",
    "<i>even step</i> lower = max (0, y − others’ upper)",
    "<i>stop</i> when they meet, or nothing moves",
)
_W = glossed("W", "The variables whose lower bound is still below the true value")


def narrate(history: History) -> list[Step]:
    last = history.trace.last_step
    steps = [Step("start", _opening(history), 0)]
    for step in range(1, last + 1):
        label = f"iteration {(step + 1) // 2}, {'upper' if step % 2 else 'lower'}"
        if step < last:
            steps.append(Step(label, _what_moved(history, step), 2 - step % 2))
        else:
            good = history.trace.status in (Status.RECOVERED, Status.BOUNDED)
            steps.append(Step(label, verdict(history), 3, "settled" if good else "alarm"))
    return steps


def verdict(history: History) -> str:
    trace, graph = history.trace, history.problem.graph
    after = f"after {counted(trace.iterations, 'iteration')}"
    unsettled = counted(int((~trace.pinned).sum()), "variable")
    widest = number(float((trace.upper[-1] - trace.lower[-1]).max()))
    match trace.status:
        case Status.RECOVERED:
            nonzeros = counted(int((trace.lower[-1] > 0).sum()), "nonzero")
            return (
                f"{toned('settled', 'Recovered')} {after}: every lower bound has met its upper "
                f"bound, so the {counted(graph.m, 'sum')} allow just one signal of "
                f"{counted(graph.n, 'entry', 'entries')}, with {nonzeros}."
            )
        case Status.BOUNDED:
            return (
                f"{toned('settled', 'Bounded')} {after}: noise keeps the bounds from meeting, "
                f"but no interval is wider than {widest}, which the noise accounts for."
            )
        case Status.INCONSISTENT:
            names = "check" if len(trace.conflicts) == 1 else "checks"
            return (
                f"{toned('alarm', 'Inconsistent')}: the bounds contradict {names} "
                f"{listed(trace.conflicts, 6)}, so no nonnegative signal gives this y "
                "within the stated noise."
            )
        case Status.ITERATION_LIMIT:
            return (
                f"{toned('alarm', 'Stopped')} {after}, the most shown here: {unsettled} "
                f"remain open, by up to {widest}, and their bounds are still creeping."
            )
    return f"{toned('alarm', 'Stalled')} {after}: {_why_stalled(history, unsettled, widest)}"


def _why_stalled(history: History, unsettled: str, widest: str) -> str:
    if history.x is not None and history.x.all():
        error, total = number(history.errors[0][-1]), number(history.x.sum())
        return (
            "no entry is exactly 0, so the bounds cannot meet. Taken as an estimate, "
            f"the lower bounds miss {error} of the signal’s total of {total}."
        )
    if not history.problem.is_exact:
        return f"no offer improves any bound, leaving {unsettled} open by up to {widest}."
    unmeasured = np.flatnonzero(history.problem.graph.variable_degrees == 0)
    if unmeasured.size:
        return f"{unsettled} left open. No check measures {variable(unmeasured[0])} at all."
    return (
        f"no offer improves any bound. Each check next to the {unsettled} still open sees "
        "at least two of them, and cannot tell how its sum is split."
    )


def _opening(history: History) -> str:
    graph = history.problem.graph
    return (
        f"All we know is that the {counted(graph.n, 'variable')} are at least 0, and "
        f"{counted(graph.m, 'sum')} of them, called <b>checks</b>. So each starts between 0 "
        "and ∞. Press <kbd>→</kbd> to squeeze."
    )


def _what_moved(history: History, step: int) -> str:
    moves, is_odd = history.moves[step], step % 2 == 1
    side, source = ("upper", "lower") if is_odd else ("lower", "upper")
    count = len(moves.variables)
    verb = ("fall" if is_odd else "rise") + ("s" if count == 1 else "")
    moved = toned(side, f"{counted(count, f'{side} bound')} {verb}")
    sentence = f"Each check takes the others’ {source} bounds out of its sum, and {moved}"
    if count:
        at = np.argmax(moves.after if step == 1 else np.abs(moves.after - moves.before))
        sentence += (
            f": check {moves.checks[at]} {'pushes' if is_odd else 'lifts'} "
            f"{variable(moves.variables[at])} from {number(moves.before[at])} "
            f"to {number(moves.after[at])}"
        )
    return f"{sentence}, {_progress(history, step)}."


def _progress(history: History, step: int) -> str:
    if history.x is None:
        return f"leaving {counted(int(history.open_counts[step]), 'variable')} open"
    sizes = history.wrong_counts[step % 2]
    before, after = int(sizes[step - 1]), int(sizes[step])
    if before == after:
        return f"leaving their total error at {number(history.errors[step % 2][step])}"
    if step % 2:
        return f"leaving {after:,} still too high"
    return f"and {_W}, the set still too low, shrinks from {before:,} to {after:,}"

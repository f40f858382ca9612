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
    "<i>stop</i> when they meet or cross, or nothing moves",
)
_W = glossed("W", "The variables whose lower bound is still below the true value")
CLOSE_SHARE = 0.2
"""A dense signal counts as approximated if the lower bounds miss at most this share of it."""


def narrate(history: History) -> list[Step]:
    last = history.trace.last_step
    steps = [Step("start", _opening(history), 0)]
    for step in range(1, last + 1):
        label = f"iteration {(step + 1) // 2}, {'upper' if step % 2 else 'lower'}"
        if step < last:
            steps.append(Step(label, _what_moved(history, step), 2 - step % 2))
        else:
            steps.append(Step(label, verdict(history), 3, _tone(history)))
    return steps


def is_approximation(history: History) -> bool:
    """A dense signal cannot be pinned down, so standing still close to it is no failure."""
    if history.x is None or not history.is_dense or history.misled_counts[-1]:
        return False
    is_close = history.errors[0][-1] <= CLOSE_SHARE * history.x.sum()
    return history.trace.status == Status.STALLED and bool(is_close)


def _tone(history: History) -> str:
    ended_well = history.trace.status in (Status.RECOVERED, Status.BOUNDED)
    is_good = (ended_well and not history.misled_counts[-1]) or is_approximation(history)
    return "settled" if is_good else "alarm"


def verdict(history: History) -> str:
    trace, graph = history.trace, history.problem.graph
    after = f"after {counted(trace.iterations, 'iteration')}"
    unsettled = counted(int((~trace.pinned).sum()), "variable")
    widest = number(float((trace.upper[-1] - trace.lower[-1]).max()))
    if history.misled_counts[-1] and trace.status != Status.INCONSISTENT:
        return (
            f"{toned('alarm', 'Misled')}: the run ends {after} and no check objects, but δ was "
            f"understated, and the bounds on {counted(int(history.misled_counts[-1]), 'variable')} "
            "exclude the true value."
        )
    if is_approximation(history):
        return f"{toned('settled', 'Approximated')} {after}: {_estimate(history)}"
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
            links = [_check_link(j) for j in trace.conflicts]
            return (
                f"{toned('alarm', 'Inconsistent')}: the bounds contradict {names} "
                f"{listed(links, 6)}, so no nonnegative signal gives this y "
                f"within the stated δ = {number(history.problem.noise.max())}."
            )
        case Status.ITERATION_LIMIT:
            return (
                f"{toned('alarm', 'Stopped')} {after}, the most shown here: {unsettled} "
                f"remain open, by up to {widest}, and their bounds are still creeping."
            )
    return f"{toned('alarm', 'Stalled')} {after}: {_why_stalled(history, unsettled, widest)}"


def _check_link(j: int) -> str:
    plain = "padding:0;border:0;background:none;text-decoration:underline dotted"
    return f'<button data-node="c{j}" aria-label="check {j}" style="{plain}">{j}</button>'


def _estimate(history: History) -> str:
    assert history.x is not None
    error, total = history.errors[0][-1], history.x.sum()
    return (
        "no entry is exactly 0, so the bounds cannot meet. Taken as an estimate, the lower bounds "
        f"miss {number(error)} of the signal’s total of {number(total)}, "
        f"or {number(100 * error / total)}%."
    )


def _why_stalled(history: History, unsettled: str, widest: str) -> str:
    if history.is_dense and history.stalls_without_noise:
        return _estimate(history)
    if not history.problem.is_exact:
        left = f"{unsettled} open by up to {widest}"
        cause = "noise" if history.is_noisy else "rounding"
        if history.stalls_without_noise is None:
            return f"no offer improves any bound, leaving {left}."
        if history.stalls_without_noise:
            return f"no offer improves any bound, leaving {left}. It stalls without {cause} too."
        return (
            f"{cause} builds up from check to check and hides some nonzeros, leaving {left}. "
            "No failing set is to blame: exact sums would recover this signal."
        )
    unmeasured = np.flatnonzero(history.problem.graph.variable_degrees == 0)
    if unmeasured.size:
        return f"{unsettled} left open. No check measures {variable(unmeasured[0])} at all."
    return (
        f"no offer improves any bound. Each check next to the {unsettled} still open sees "
        "at least two of them, and cannot tell how its sum is split."
    )


def _opening(history: History) -> str:
    graph, noise = history.problem.graph, history.problem.noise.max()
    within = f", each to within ±{number(noise)}" if noise else ""
    return (
        f"All we know is that the {counted(graph.n, 'variable')} are at least 0, and "
        f"{counted(graph.m, 'sum')} of them, called <b>checks</b>{within}. So each starts "
        "between 0 and ∞. Press <kbd>→</kbd> to squeeze."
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
    if before == after or history.is_noisy:
        return f"leaving their total error at {number(history.errors[step % 2][step])}"
    if step % 2:
        return f"leaving {after:,} still too high"
    return f"and {_W}, the set still too low, shrinks from {before:,} to {after:,}"

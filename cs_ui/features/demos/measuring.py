"""What the picture and the flows share: the graph, the run, and the gauge against the threshold."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from cs_core import make_graph, threshold
from cs_core.arrays import Floats
from cs_core.recovery.algorithm import Bounds
from cs_core.recovery.problem import Problem
from cs_core.recovery.results import Status
from cs_core.recovery.run import until_done
from cs_core.recovery.verdict import judge
from cs_ui.figures.narration import step_label
from cs_ui.player import palette
from cs_ui.player.deck import Step, View
from cs_ui.player.figure import Figure, axis, box, filled, hidden_axis, label, layout, polylines
from cs_ui.text import counted, glossed, numbers, percent, toned

SIDE = 288
N = SIDE * SIDE
"""2¹⁰·3⁴, which many check degrees divide."""
C = 4
DEGREES = {round(100 * C / d): d for d in (64, 48, 36, 32, 27, 24, 18, 16, 12, 9, 8)}
"""The check degree for each number of sums on offer, as a rounded percentage of N."""
MOST_NONZEROS = 16_000
MOST_ITERATIONS = 50
THRESHOLD = glossed(
    "threshold",
    "Where a very large random graph of this shape stops recovering. "
    "This one may stop a little before or after it.",
)

Frame = TypeVar("Frame")


@dataclass(frozen=True)
class Run(Generic[Frame]):
    k: int
    sums: int
    """A key of ``DEGREES``."""
    frames: list[Frame]
    open_counts: list[int]
    """How many variables' bounds still differ after each step."""
    status: Status

    @property
    def last_step(self) -> int:
        return len(self.frames) - 1


def sum_count(sums: int) -> int:
    return N * C // DEGREES[sums]


def sums_label(sums: int) -> str:
    return f"{sum_count(sums):,} ({percent(sum_count(sums) / N)})"


def capacity(sums: int) -> int:
    """The threshold, as a number of nonzeros."""
    return int(threshold(C, DEGREES[sums]) * N)


def measure(x: Floats, sums: int, keep: Callable[[Bounds], Frame]) -> Run[Frame]:
    """Recover x, keeping only what is drawn of each step: a whole trace can pass 100 MB."""
    graph = make_graph("random", n=N, c=C, d=DEGREES[sums], seed=0)
    problem = Problem.checked(graph, graph.rows @ x)
    frames, open_counts = [], []
    for bounds in until_done(problem, MOST_ITERATIONS):
        frames.append(keep(bounds))
        open_counts.append(int((bounds.lower < bounds.upper).sum()))
    status = judge(problem, bounds, len(frames) - 1).status
    return Run(int((x > 0).sum()), sums, frames, open_counts, status)


def as_steps(sentences: list[str], status: Status) -> list[Step]:
    *steps, last = (Step(step_label(step), sentence) for step, sentence in enumerate(sentences))
    return [*steps, replace(last, tone="settled" if status == Status.RECOVERED else "alarm")]


def unfinished(run: Run[Frame], noun: str) -> str:
    """How a run that did not recover ended. ``noun`` names a variable."""
    left = f"with {counted(run.open_counts[-1], noun)} open."
    if run.status == Status.STALLED:
        return f"{toned('alarm', 'Stalled')} {left}"
    return f"{toned('alarm', 'Stopped')} after {run.last_step} steps, the most shown here, {left}"


def against_threshold(run: Run[Frame], nonzeros: str, sums: str) -> str:
    """Which side of the threshold a run is on. Neither side promises how a finite graph ends."""
    most = capacity(run.sums)
    if run.k <= most:
        but = ", but a finite graph can stall sooner" if run.status == Status.STALLED else ""
        return f"{run.k:,} {nonzeros} is within the {THRESHOLD} of {most:,}{but}."
    more = next((more for more in DEGREES if capacity(more) > 1.03 * run.k), None)
    cure = f"; {sum_count(more):,} {sums} raise it to {capacity(more):,}" if more else ""
    return f"{run.k:,} {nonzeros} is past the {THRESHOLD} of {most:,}{cure}."


def gauge_view(k: int, sums: int, nonzeros: str) -> View:
    limit, share = threshold(C, DEGREES[sums]), k / N
    end = min(max(2 * limit, 1.15 * share), 1)
    figure = Figure(
        layout(
            (10, 16, 2, 20),
            xaxis=axis((0, end), showgrid=False, tickformat=".1~%", fixedrange=True),
            yaxis=hidden_axis((0, 3), fixedrange=True),
        )
    )
    figure.add("recovers", **polylines([box(0, limit, 0, 1.2)]), **filled(palette.SETTLED_TINT))
    figure.add("stalls", **polylines([box(limit, end, 0, 1.2)]), **filled(palette.ALARM_TINT))
    figure.add_line("threshold", palette.INK, 1.5, x=[limit, limit], y=[0, 1.2])
    # In ink: green would promise recovery to a run that stalls just short of the threshold.
    pointer = {"symbol": "triangle-down", "size": 15, "color": palette.INK}
    figure.add("share", x=[share], y=[1.55], mode="markers", marker=pointer, cliponaxis=False)
    anchor = "left" if share < 0.2 * end else "right" if share > 0.8 * end else "center"
    share_shown, limit_shown = numbers(100 * share, 100 * limit)
    notes = figure.layout["annotations"] = [
        label(f"<b>{share_shown}% {nonzeros}</b>", share, 2.5, palette.INK, xanchor=anchor),
        label("mostly stalls", (limit + end) / 2, 0.6, palette.ALARM),
    ]
    if limit > 0.4 * end:
        notes.append(label("mostly recovers", limit / 2, 0.6, palette.SETTLED))
    title = f"The {THRESHOLD}: {limit_shown}%"
    return View("gauge", title, {"gauge": figure})

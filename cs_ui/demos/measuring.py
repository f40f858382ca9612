"""What both demos share: the graph, the run, and the gauge against the threshold."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from cs_core import make_graph, threshold
from cs_core.arrays import Floats
from cs_core.recovery.algorithm import Bounds
from cs_core.recovery.problem import Problem
from cs_core.recovery.results import Status
from cs_core.recovery.run import until_done
from cs_core.recovery.verdict import judge
from cs_ui import palette
from cs_ui.figures.figure import Figure, axis, box, filled, hidden_axis, label, layout, strokes
from cs_ui.player.deck import Step, View
from cs_ui.text import glossed

SIDE = 288
N = SIDE * SIDE
"""2¹⁰·3⁴, which many check degrees divide."""
C = 4
DEGREES = {round(100 * C / d): d for d in (64, 48, 36, 32, 27, 24, 18, 16, 12, 9, 8)}
"""The check degree for each number of sums on offer, as a rounded percentage of N."""
MOST_NONZEROS = 16_000
MOST_ITERATIONS = 50
THRESHOLD = glossed(
    "threshold", "The most nonzeros that a large random graph of this shape recovers"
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
    steps = []
    for step, sentence in enumerate(sentences):
        name = f"iteration {(step + 1) // 2}, {'upper' if step % 2 else 'lower'}"
        ending = "settled" if status == Status.RECOVERED else "alarm"
        tone = ending if step == len(sentences) - 1 else ""
        steps.append(Step(name if step else "start", sentence, tone=tone))
    return steps


def why_unfinished(run: Run[Frame], nonzeros: str, sums: str) -> str:
    """Where a run that did not recover lies against the threshold, and what would cure it."""
    most = capacity(run.sums)
    if run.k <= most:
        return (
            f"{run.k:,} {nonzeros} is just under the {THRESHOLD} of {most:,}, where a graph of "
            "finite size can go either way."
        )
    enough = next((more for more in DEGREES if capacity(more) > 1.03 * run.k), None)
    cure = f"; {sum_count(enough):,} {sums} should do" if enough else ""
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
    figure.add("recovers", **strokes([box(0, limit, 0, 1.2)]), **filled(palette.SETTLED_TINT))
    figure.add("stalls", **strokes([box(limit, end, 0, 1.2)]), **filled(palette.ALARM_TINT))
    edge = {"color": palette.INK, "width": 1.5}
    figure.add("threshold", x=[limit, limit], y=[0, 1.2], mode="lines", line=edge)
    colour = palette.SETTLED if share <= limit else palette.ALARM
    pointer = {"symbol": "triangle-down", "size": 15, "color": colour}
    figure.add("share", x=[share], y=[1.55], mode="markers", marker=pointer, cliponaxis=False)
    anchor = "left" if share < 0.2 * end else "right" if share > 0.8 * end else "center"
    figure.layout["annotations"] = [
        label(f"<b>{share:.1%} {nonzeros}</b>", share, 2.5, colour, xanchor=anchor),
        label("stalls", (limit + end) / 2, 0.6, palette.ALARM),
        *([label("recovers", limit / 2, 0.6, palette.SETTLED)] if limit > 0.18 * end else []),
    ]
    title = f"The {THRESHOLD} is {limit:.1%} {nonzeros}"
    return View("gauge", title, {"gauge": figure})

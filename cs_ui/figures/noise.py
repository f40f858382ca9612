"""How the final width of the bounds grows with the noise."""

import math
from collections.abc import Sequence

from cs_core.experiments.noise import Width
from cs_core.recovery.results import Status
from cs_ui.player import palette
from cs_ui.player.figure import Figure, Spec, axis, label
from cs_ui.text import number


def add_widths(figure: Figure, widths: Sequence[Width], noise: float) -> None:
    """The right half of the W view, on log scales, with a line at the current noise."""
    shown = [run for run in widths if 0 < run.mean < math.inf]
    levels, means = [run.noise for run in shown], [run.mean for run in shown]
    figure.layout["xaxis2"] = _decades([*levels, noise], "noise δ", domain=(0.6, 1), anchor="y2")
    figure.layout["yaxis2"] = _decades(means or [1], "final width, mean", anchor="x2")
    on = {"xaxis": "x2", "yaxis": "y2"}
    here, (bottom, top) = math.log10(noise), figure.layout["yaxis2"]["range"]
    figure.add_line(
        "current noise", palette.SELECTED, 1.5, "dot", x=[here, here], y=[bottom, top], **on
    )
    place = {"xref": "x2", "yref": "y2", "xanchor": "right", "yanchor": "top"}
    figure.layout["annotations"] = [
        label(f"δ = {number(noise)}", here, top, palette.SELECTED, **place)
    ]
    figure.add("width course", **_points(shown), mode="lines", line={"color": palette.EDGE}, **on)
    for role, is_bounded, symbol, colour in (
        ("bounded widths", True, "circle", palette.SETTLED),
        ("open widths", False, "square", palette.MUTED),
    ):
        runs = [run for run in shown if (run.status == Status.BOUNDED) == is_bounded]
        figure.add(
            role,
            **_points(runs),
            mode="markers",
            marker={"symbol": symbol, "color": colour, "size": 8},
            hoverinfo="text",
            hovertext=[
                f"δ = {number(run.noise)}: {run.status.replace('_', ' ')}<br>"
                f"mean {number(run.mean)}, widest {number(run.widest)}"
                for run in runs
            ],
            **on,
        )


def _points(runs: Sequence[Width]) -> Spec:
    return {
        "x": [math.log10(run.noise) for run in runs],
        "y": [math.log10(run.mean) for run in runs],
    }


def _decades(values: Sequence[float], title: str, **more: object) -> Spec:
    low, high = math.log10(min(values)), math.log10(max(values))
    pad = max(0.2, 0.6 - (high - low) / 2)
    powers = range(math.ceil(low - pad), math.floor(high + pad) + 1)
    names = [f"{10.0**p:g}" if abs(p) < 4 else f"10<sup>{p}</sup>" for p in powers]
    return axis((low - pad, high + pad), title, tickvals=list(powers), ticktext=names, **more)

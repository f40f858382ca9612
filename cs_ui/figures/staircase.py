"""Density evolution as a staircase between its rule and the diagonal."""

import numpy as np

from cs_core.arrays import Floats
from cs_core.experiments.density import evolution, next_share
from cs_ui.figures import charts
from cs_ui.player import palette
from cs_ui.player.figure import Figure


def staircase(c: int, d: int, p: float) -> Figure:
    figure, w = diagonal(p), np.linspace(0, min(1.08 * p, 1), 150)
    figure.add_line("rule", palette.INK, 2.5, x=w, y=next_share(c, d, p, w))
    add_stairs(figure, evolution(c, d, p)[0])
    return figure


def diagonal(p: float) -> Figure:
    figure = charts.chart(
        charts.span([p], "w in this iteration"), charts.span([p], "w in the next")
    )
    ends = [0, min(1.08 * p, 1)]
    charts.add_guide(figure, ends, ends)
    return figure


def add_stairs(figure: Figure, chances: Floats) -> None:
    corners = np.repeat(chances, 2)
    figure.add_line("stairs", palette.LOWER, 2, x=corners[:-1], y=corners[1:])

"""Small charts and tallies as plain HTML, the same on screen and on paper (web/diagrams.css)."""

import math
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from cs_ui.features.lessons.questions import Diagram
from cs_ui.player.deck import Key
from cs_ui.text import number

_GLYPHS = {"line": "━", "dashed": "╌", "bars": "▮", "spans": "│", "dots": "●", "discs": "●"}
_MOST_TICKS = 5


class Series(NamedTuple):
    kind: Literal["line", "dashed", "bars", "spans", "dots", "discs"]
    tone: str
    meaning: str
    points: Sequence[tuple[float, float]]
    """Spans take them in pairs. Bars are labelled with their heights."""


class Row(NamedTuple):
    """Some nodes, and the tokens that each holds."""

    caption: str
    shape: Literal["variable", "check"]
    nodes: Sequence[tuple[int, str]]
    """Each one's number of tokens, and its colour."""


def tally(*rows: Row, note: str = "") -> Diagram:
    def line(row: Row) -> str:
        nodes = "".join(
            f'<span class="sq-{tone}" data-shape="{row.shape}">{"<i></i>" * tokens}</span>'
            for tokens, tone in row.nodes
        )
        return f'<div><p>{row.caption}</p><div aria-hidden="true">{nodes}</div></div>'

    ending = f"<p><b>{note}</b></p>" if note else ""
    return Diagram(f'<div class="sq-tally">{"".join(map(line, rows))}{ending}</div>')


def chart(x_title: str, y_title: str, *series: Series, x_most: float = 0) -> Diagram:
    """Both axes start at 0. A chart with bars has their labels in place of a scale."""
    xs, ys = zip(*(point for each in series for point in each.points), strict=True)
    has_bars = any(each.kind == "bars" for each in series)
    x_most, y_most = max(x_most, *xs), max(ys)
    margin = 0.6 if has_bars else 0

    def place(x: float, y: float) -> tuple[float, float]:
        across, up = (x + margin) / (x_most + 2 * margin), y / (1.08 * y_most)
        return round(100 * across, 2), round(100 - 100 * up, 2)

    def label(kind: str, x: float, y: float, value: float) -> str:
        style = "left:{}%;top:{}%".format(*place(x, y))
        return f'<span data-label="{kind}" style="{style}">{number(value)}</span>'

    def path(each: Series) -> str:
        points = each.points
        if each.kind == "bars":
            corners = ((-0.35, 0), (-0.35, 1), (0.35, 1), (0.35, 0))
            points = [(x + across, y * up) for x, y in points for across, up in corners]
        run = {"bars": 4, "spans": 2, "dots": 1, "discs": 1}.get(each.kind, len(points))
        moves = "".join(
            "{}{} {}".format("L" if at % run else "M", *place(*point)) + ("h0" if run == 1 else "")
            for at, point in enumerate(points)
        )
        return f'<path class="sq-{each.tone}" data-kind="{each.kind}" d="{moves}"/>'

    labels = [label("x", x, 0, x) for x in (range(int(x_most) + 1) if has_bars else _ticks(x_most))]
    labels += [] if has_bars else [label("y", 0, y, y) for y in _ticks(y_most)]
    labels += [label("bar", x, y, y) for s in series if s.kind == "bars" for x, y in s.points]
    meanings = "; ".join(each.meaning for each in series)
    return Diagram(
        f'<div class="sq-chart" role="img" aria-label="{y_title} against {x_title}: {meanings}">'
        f'<span>{y_title}</span><div><svg viewBox="0 0 100 100" preserveAspectRatio="none">'
        f"{''.join(map(path, series))}</svg>{''.join(labels)}</div><span>{x_title}</span></div>",
        [Key(_GLYPHS[each.kind], each.tone, each.meaning) for each in series],
    )


def points(ys: Iterable[float]) -> list[tuple[float, float]]:
    return [(at, float(y)) for at, y in enumerate(ys)]


def _ticks(most: float) -> list[float]:
    power = 10.0 ** math.floor(math.log10(most / _MOST_TICKS))
    gap = next(power * times for times in (1, 2, 5, 10) if most / (power * times) <= _MOST_TICKS)
    return [round(at * gap, 6) for at in range(int(most / gap) + 1)]

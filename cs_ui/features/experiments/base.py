"""What the page needs of an experiment, and its results as CSV."""

import csv
import io
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cs_core.budget import Budget
from cs_ui.player.deck import Deck, Grid, Panel, Step, View
from cs_ui.text import glossed

Row = Mapping[str, Any]
LIFT = glossed("lift", "Many copies of a graph, with each edge’s copies shuffled among them")


@dataclass(frozen=True)
class Experiment:
    key: Hashable
    """Everything that the result depends on."""
    run: Callable[[Budget], Any]
    show: Callable[[Any], Deck]
    rows: Callable[[Any], Iterable[Row]]
    seconds: float = 30


def still_deck(
    story: str, sentence: str, views: Sequence[View], grid: Grid, *panels: Panel
) -> Deck:
    """A deck of one step, whose grid gains the sentence on top."""
    width = len(grid.areas[0].split())
    grid = Grid((" ".join(["say"] * width), *grid.areas), grid.columns, f"auto {grid.rows}")
    return Deck(story, [Step("", sentence)], views, grid, panels)


def as_csv(rows: Iterable[Row], settings: Row) -> str:
    """Every row carries the settings, so that files can be joined. No user's text goes in."""
    full = [{**settings, **row} for row in rows]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in full for name in row)))
    writer.writeheader()
    writer.writerows(full)
    return text.getvalue()

"""A deck: everything the player shows, for every step, as plain data."""

import base64
import json
import math
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cs_ui.player import palette
from cs_ui.player.figure import Figure


@dataclass(frozen=True)
class Option:
    """A menu in a view's header. The link remembers it by ``name``."""

    name: str
    label: str
    choices: Mapping[str, str]
    default: str


@dataclass(frozen=True)
class Key:
    """A legend entry: a glyph in a palette colour, and what it means."""

    glyph: str
    tone: str
    meaning: str


@dataclass(frozen=True)
class View:
    """One panel. With several figures, its first option chooses among them."""

    name: str
    title: str
    figures: Mapping[str, Figure]
    options: Sequence[Option] = ()
    legend: Sequence[Key] = ()
    area: str = ""
    """A place in the grid that views take turns in, each when a step names it."""


@dataclass(frozen=True)
class LiveView:
    """A view that a module draws, and that answers the hand: see web/live_view.js."""

    name: str
    title: str
    module: str
    data: Mapping[str, Any]
    legend: Sequence[Key] = ()
    area: str = ""


@dataclass(frozen=True)
class Panel:
    """A panel of HTML: one text for all steps, or one a step. Escape anything a user wrote.

    A click on an element with ``data-node`` selects that node, or else is reported: see events.py.
    """

    name: str
    html: Sequence[str]


@dataclass(frozen=True)
class Step:
    label: str
    sentence: str
    """HTML. Escape anything a user wrote."""
    line: int | None = None
    """The line of the listing to light."""
    tone: str = ""
    view: str = ""
    """The view whose turn it is in a shared area."""


@dataclass(frozen=True)
class Grid:
    """A CSS grid over the views' and panels' names, and "say", "listing" and "inspector"."""

    areas: Sequence[str]
    columns: str
    rows: str


@dataclass(frozen=True)
class Deck:
    story: str
    """A new deck with the same story keeps the viewer's step, selection and zoom."""
    steps: Sequence[Step]
    views: Sequence[View | LiveView]
    grid: Grid
    panels: Sequence[Panel] = ()
    listing: Sequence[str] = ()
    opens_at: int = 0
    run: Mapping[str, Any] | None = None
    """The numbers behind the envelopes and the inspector: see ``run_data``."""
    selected: str | None = None
    editable: bool = False
    paints_early: bool = False
    """Show it before Plotly has started. All its traces must be of a kind that painter.js knows."""
    noun: str = "Step"
    """What the player calls each of ``steps``. A proof has slides."""
    styles: str = ""
    """CSS of its own."""
    cramped_grid: Grid | None = None
    """Fewer of ``grid``'s areas, for presenting in a window too small for all of them at 18 px."""
    names: Mapping[str, Sequence[str]] | None = None
    """The user's names for the nodes, which the player puts in place of indices: see names.py."""
    colours: Mapping[str, tuple[str, str]] = field(default_factory=lambda: palette.THEMES)

    def encode(self) -> bytes:
        """Deflated JSON, which the browser inflates by itself."""
        plain = _plain(self)
        if self.names is None:
            del plain["names"]
        text = json.dumps(plain, separators=(",", ":"), allow_nan=False)
        return zlib.compress(text.encode(), 3)


def live_modules(deck: bytes) -> list[str]:
    """Those that an encoded deck's views name."""
    views = json.loads(zlib.decompress(deck))["views"]
    return [view["module"] for view in views if "module" in view]


def packed(values: NDArray[Any]) -> dict[str, str]:
    """A long array as bytes, in the smallest type that holds it exactly."""
    with np.errstate(invalid="ignore", over="ignore"):
        dtype = next(
            (t for t in ("u1", "i2", "i4", "f4") if np.array_equal(values.astype(t), values)), "f8"
        )
    return {
        "dtype": dtype,
        "bdata": base64.b64encode(values.astype("<" + dtype).tobytes()).decode(),
    }


def _plain(value: Any) -> Any:
    if isinstance(value, str | int) or value is None:
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, np.ndarray | np.generic):
        return _plain(value.tolist())
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if is_dataclass(value):
        return {f.name: _plain(getattr(value, f.name)) for f in fields(value)}
    return [_plain(item) for item in value]

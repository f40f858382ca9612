"""What each case gives the page: its sentence, pictures and paragraphs, and its cures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cs_ui.player.deck import View


@dataclass(frozen=True)
class Cure:
    label: str
    """Of its button. Nodes are written as indices."""
    gloss: str
    changes: Mapping[str, Any]
    outcome: str
    """What the page says once it is taken."""


@dataclass(frozen=True)
class Account:
    sentence: str
    views: Sequence[View]
    """The main one, and perhaps a second to go under it."""
    sections: Sequence[str]
    cures: Sequence[Cure] = ()
    """The one that fits best comes first."""
    tone: str = "alarm"
    selected: str | None = None
    """The node whose arithmetic is shown, in place of a second view."""


def section(title: str, *paragraphs: str) -> str:
    """Empty paragraphs are left out, and a table stands as it is."""
    parts = (text if text.startswith("<table") else f"<p>{text}</p>" for text in paragraphs if text)
    return f"<h2>{title}</h2>{''.join(parts)}"

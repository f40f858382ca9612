"""The scenario behind each of a tab's history entries, since no link can carry its own data."""

import secrets
from dataclasses import dataclass, field
from typing import NamedTuple

from cachetools import LRUCache

from cs_ui.scenario.settings import Settings

MOST_ENTRIES = 50
"""As many as Chrome and Firefox keep. Any other is read from its link."""


class Moment(NamedTuple):
    settings: Settings
    has_chosen: bool
    """Otherwise each page shows its own example, and all of them are one entry's scenario."""
    undo: list[Settings]
    outcome: str


def _new_name() -> str:
    """Random, since a reloaded tab still has the entries of its earlier visit."""
    return secrets.token_hex(8)


@dataclass
class History:
    entry: str = field(default_factory=_new_name)
    is_change: bool = False
    """Whether the visitor made this entry, rather than arrived or went back to it."""
    gesture: str | None = None
    """The slide that made it, whose further changes add no entries."""
    travel: str = ""
    """The browser's name for the last Back or Forward."""
    moments: LRUCache[str, Moment] = field(default_factory=lambda: LRUCache(MOST_ENTRIES))

    def record(self, moment: Moment, gesture: str | None) -> None:
        """Note what is on screen. If the scenario has changed, that is a new entry."""
        before = self.moments.get(self.entry)
        if before and moment.has_chosen and before.settings != moment.settings:
            if gesture is None or gesture != self.gesture:
                self.entry, self.is_change = _new_name(), True
            self.gesture = gesture
        self.moments[self.entry] = moment

    def return_to(self, travel: str, entry: str) -> Moment | None:
        """None for an entry from before a reload."""
        self.travel, self.entry, self.is_change, self.gesture = travel, entry, False, None
        return self.moments.get(entry)

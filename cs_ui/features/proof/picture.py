"""A slide's picture, which a module draws."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cs_ui.player.deck import Key, LiveView

CHAIN = "features/proof/web/chain.js"
"""Draws a whole proof on one slide."""


@dataclass(frozen=True)
class Picture:
    title: str
    module: str
    data: Mapping[str, Any]
    legend: Sequence[Key] = ()

    def view(self, name: str) -> LiveView:
        return LiveView(name, self.title, self.module, self.data, self.legend, area="stage")

"""A slide's picture, which a module draws."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cs_ui.formulas import math
from cs_ui.player.deck import Key, LiveView


@dataclass(frozen=True)
class Picture:
    title: str
    module: str
    data: Mapping[str, Any]
    legend: Sequence[Key] = ()

    def view(self, name: str) -> LiveView:
        return LiveView(name, self.title, self.module, self.data, self.legend, area="stage")


def chain(theorem: int, links: Sequence[tuple[str, str]], gloss: Key) -> Picture:
    """A whole proof on one slide. Each link is its words and its formula."""
    html = "".join(f"<li><span>{words}</span>{math(formula)}</li>" for words, formula in links)
    data = {"html": html, "theorem": theorem}
    return Picture("The whole proof, on an expander", "features/proof/web/chain.js", data, [gloss])

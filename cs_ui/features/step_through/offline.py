"""A saved scenario's player, as an HTML file or in a notebook."""

from dataclasses import dataclass
from html import escape

from cs_core.files.scenario import SavedScenario
from cs_ui.exports.standalone import deck_html
from cs_ui.features.step_through.deck import step_through_deck
from cs_ui.scenario.own_data import from_saved
from cs_ui.scenario.scenario import build


def saved_html(saved: SavedScenario) -> str:
    deck = step_through_deck(build(from_saved(saved)))
    return deck_html(deck.encode(), {"step": saved.step}, saved.name)


@dataclass(frozen=True, repr=False)
class Notebook:
    """A player that Jupyter shows. The frame keeps its keys and styles to itself."""

    html: str
    height: int

    def _repr_html_(self) -> str:
        style = f"width:100%;height:{self.height}px;border:0"
        return f'<iframe title="Squeeze" style="{style}" srcdoc="{escape(self.html)}"></iframe>'

    def __repr__(self) -> str:
        return "<Squeeze player: show it in a notebook, or save its .html>"

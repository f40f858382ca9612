"""A page that lives in the browser: a module, with the data and the styles that it needs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cs_ui.player import palette
from cs_ui.player.assets import web_file


def player_css(*styles: str) -> str:
    """The styles that every deck and script has, and then these."""
    return "".join(map(web_file, ("player/web/player.css", "player/web/live.css", *styles)))


@dataclass(frozen=True)
class Script:
    """The app and the course site both call the module's default export: see web/mounting.js."""

    module: str
    data: Mapping[str, Any]
    styles: Sequence[str] = ()

    @property
    def css(self) -> str:
        return player_css(*self.styles)

    @property
    def payload(self) -> dict[str, Any]:
        return {**self.data, "colours": palette.THEMES}

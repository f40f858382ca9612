"""Puts a deck on a page, and acts on what the viewer does in it."""

import numpy as np
import streamlit as st

from cs_ui.exports.downloads import DOWNLOADS, download
from cs_ui.figures.pieces import is_node
from cs_ui.player.component import show_player
from cs_ui.player.events import Download, EditSignal, Handlers, Select
from cs_ui.scenario import link
from cs_ui.scenario.scenario import Scenario, build, nonzeros
from cs_ui.scenario.settings import Settings
from cs_ui.shell import downloading, visit


def selected_node(scenario: Scenario) -> str | None:
    node = visit.current().node
    return node if is_node(scenario.graph, node) else None


def play(
    deck: bytes,
    key: str,
    scenario: Scenario,
    last_step: int | None = None,
    picks: Handlers | None = None,
    is_blind: bool = False,
) -> None:
    """Show the page's main player, opened where the link says. A blind one exports no x."""
    start = dict(visit.current().start)
    with st.container(key=f"{key}_notices"):
        if last_step is not None and start.get("step", 0) > last_step:
            st.warning(link.ignored("step", start.pop("step"), f"a step from 0 to {last_step}"))
        if "node" in start and not is_node(scenario.graph, start["node"]):
            st.warning(link.ignored("node", start.pop("node"), "a node of this graph"))
    # The snippet builds x, and so cannot leave it out.
    downloads = {
        kind: name for kind, name in DOWNLOADS.items() if not (is_blind and kind == "python")
    }
    handlers = {**_handlers(scenario.settings, deck, is_blind), **(picks or {})}
    show_player(deck, key, handlers, start, downloads=downloads)


def _handlers(settings: Settings, deck: bytes, is_blind: bool) -> Handlers:
    """These hold settings, not the scenario: Streamlit keeps a closed tab's callbacks a while."""

    def select(event: Select) -> None:
        visit.current().node = event.node

    def send_file(event: Download) -> None:
        if event.kind in DOWNLOADS:
            scenario = build(settings).blind if is_blind else build(settings)
            downloading.offer(*download(event.kind, scenario, event.start, deck))

    def edit(event: EditSignal) -> None:
        x = np.asarray(event.x, dtype=float)
        if x.shape == (settings.n,) and ((x >= 0) & (x <= link.LARGEST_NUMBER)).all():
            visit.change(x=nonzeros(x))

    return {Select: select, Download: send_file, EditSignal: edit}

"""Puts the Playground on the page. All its controls are in the browser."""

import streamlit as st

from cs_core import InputError
from cs_ui.features.playground.boards import LIMITS, TOO_LARGE, own_board, playground_script
from cs_ui.player.component import show_script
from cs_ui.scenario.scenario import build
from cs_ui.shell import options, visit
from cs_ui.shell.page import INSTANCE, MODE
from cs_ui.shell.streamlit_internals import SELECTORS
from cs_ui.shell.widgets import add_styles
from cs_ui.text import escape_markdown


def show_page() -> None:
    with st.container(key="playground_notices"):
        opening = _opening()
    opening["connected"] = SELECTORS["connected"]
    add_styles("shell/web/no_sidebar.css")
    script = playground_script(opening, options.value(MODE), options.value(INSTANCE))
    show_script(script, "playground", on_place_change=_note_place)


def _opening() -> dict[str, object]:
    """The visitor's scenario, if they have chosen one and it is small enough."""
    current = visit.current()
    if not current.has_chosen:
        return own_board(None)
    if current.asked.n > LIMITS["nodes"]:  # Known without building it.
        return own_board(None) | {"notice": TOO_LARGE}
    try:
        return own_board(build(current.asked))
    except InputError as refusal:
        st.warning(f"{escape_markdown(refusal)} An example is shown instead.")
        return own_board(None)


def _note_place() -> None:
    """So that the games at hand follow the one being played, and a return finds the same mode."""
    options.follow(st.session_state.playground["place"], MODE, INSTANCE)

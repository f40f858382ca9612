"""Pieces that every page's controls use: widgets bound to a value, the toolbar, and styles."""

from collections.abc import Callable, Iterable
from typing import Any, Literal

import streamlit as st

from cs_ui.shell.streamlit_internals import styles


def bind(
    name: str, value: Any, on_change: Callable[[Any], None], argument: str = "value"
) -> dict[str, Any]:
    """The arguments that make a widget show ``value`` and report the user's changes.

    When the program changes the value, the widget is replaced rather than updated. Otherwise a
    progress poll already on its way would bring the old value back, as if the user had typed it.
    The value goes in as the default, since one set through session state is sent only once, and
    is lost if a second run overtakes the first.
    """
    state = st.session_state
    version = state.get(f"{name}_version", 0)
    if state.get(f"{name}_{version}", value) != value:
        version = state[f"{name}_version"] = version + 1
    key = f"{name}_{version}"

    def report() -> None:
        # The browser goes on sending a replaced widget's value until the run is over.
        if state.get(f"{name}_version", 0) == version:
            on_change(state[key])

    return {"key": key, argument: value, "on_change": report}


def bind_menu(
    name: str, options: Iterable[Any], value: Any, on_change: Callable[[Any], None]
) -> dict[str, Any]:
    """The same for a selectbox, options included."""
    arguments, choices = bind(name, value, on_change), list(options)
    del arguments["value"]
    index = choices.index(value) if value in choices else None
    return arguments | {"options": choices, "index": index, "filter_mode": None}


def toolbar(gap: Literal["xsmall", "small", "medium"] = "small") -> Any:
    """The row of controls above a page's player."""
    return st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap=gap)


def add_styles(name: str) -> None:
    st.html(f"<style>{styles(name)}</style>")

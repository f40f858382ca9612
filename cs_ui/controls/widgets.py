"""Ties a widget to a value that lives elsewhere."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def tied(name: str, value: Any, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments that make a widget show ``value`` and report the user's changes.

    When the program changes the value, the widget is replaced rather than updated. Otherwise a
    progress poll already on its way would bring the old value back, as if the user had typed it.
    """
    state = st.session_state
    version = state.get(f"{name}_version", 0)
    if state.get(f"{name}_{version}", value) != value:
        version = state[f"{name}_version"] = version + 1
    key = f"{name}_{version}"
    state.setdefault(key, value)
    return {"key": key, "on_change": lambda: on_change(state[key])}

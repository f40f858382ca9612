"""Sidebar widgets that are each tied to one setting."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from cs_ui.scenario import link
from cs_ui.scenario.settings import MAX_NOISE
from cs_ui.shell import visit
from cs_ui.shell.widgets import bind, bind_menu

NOISE_LEVEL: dict[str, Any] = {
    "min_value": 0.0,
    "max_value": MAX_NOISE,
    "step": 0.01,
    "format": "%g",
}


def whole_number(label: str, name: str, gloss: str | None = None) -> None:
    # Limits are left to the library, whose refusal explains itself and offers a cure.
    least = 0 if name == "k" or name.endswith("seed") else 1
    st.number_input(label, least, link.LARGEST_NUMBER, step=1, help=gloss, **bound(name))


def menu(label: str, name: str, kinds: Mapping[str, str], gloss: str) -> None:
    value = getattr(visit.current().asked, name)
    arguments = bind_menu(f"setting_{name}", kinds, value, _setter(name))
    st.selectbox(label, format_func=kinds.__getitem__, help=gloss, **arguments)


def bound(name: str, kind: type | None = None) -> dict[str, Any]:
    """The arguments that tie a widget to a setting."""
    value = getattr(visit.current().asked, name)
    return bind(f"setting_{name}", kind(value) if kind else value, _setter(name))


def _setter(name: str) -> Callable[[Any], None]:
    return lambda new: visit.change_and_fit(name, new)

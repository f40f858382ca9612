"""Choices that belong to one page, such as the theorem shown, kept in the link."""

from collections.abc import Mapping

import streamlit as st

from cs_ui.controls import state
from cs_ui.controls.address_bar import keep_in_link
from cs_ui.controls.widgets import tied
from cs_ui.scenario import link

OPTIONS: dict[str, Mapping[str, str]] = {
    "theorem": {"1": "Theorem 1: sparse", "2": "Theorem 2: nearly sparse"},
    "experiment": {
        "phase": "Phase transition",
        "density": "Density evolution",
        "race": "The race",
        "claims": "The paper’s claims",
        "girth": "The girth conjecture",
        "design": "Design helper",
    },
    "kind": {"sparse": "Sparse signals", "compressible": "Compressible", "noisy": "Noisy"},
    "rate": {"0.9": "90% success", "0.95": "95%", "0.99": "99%"},
}
"""Each parameter's values, with their labels. The first is the default."""


def value(name: str) -> str:
    if "page_options" not in st.session_state:
        parameters = {option: link.choice(values) for option, values in OPTIONS.items()}
        st.session_state.page_options, notices = link.read(st.query_params.to_dict(), parameters)
        state.visit().notices += notices
    chosen: str = st.session_state.page_options.get(name, next(iter(OPTIONS[name])))
    return chosen


def set_value(name: str, chosen: str) -> None:
    st.session_state.page_options[name] = chosen
    state.visit().start = {}


def show_choice(name: str, label: str) -> str:
    st.segmented_control(
        label,
        OPTIONS[name],
        format_func=OPTIONS[name].__getitem__,
        required=True,
        label_visibility="collapsed",
        **tied(f"option_{name}", value(name), lambda chosen: set_value(name, chosen), "default"),
    )
    keep_in_link(name, value(name))
    return value(name)

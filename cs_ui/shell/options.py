"""Choices that are no part of the scenario, such as the theorem shown, kept in the link."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from cs_ui.features.demos.page import PARAMETERS as DEMO_PARAMETERS
from cs_ui.scenario import link
from cs_ui.shell import visit as state
from cs_ui.shell.address_bar import keep_in_link
from cs_ui.shell.widgets import tied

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
    "lesson": {
        "coins": "1. Weighing coins",
        "turns": "2. Bounds take turns",
        "shrinking": "3. Why W shrinks",
        "expander": "4. What an expander is",
        "mending": "5. Failing, and mending",
        "tails": "6. Nearly sparse signals",
        "threshold": "7. The threshold",
        "decoder": "Game: be the decoder",
        "adversary": "Game: be the adversary",
    },
    "demo": {"picture": "A picture", "flows": "Network flows"},
    "picture": {"stars": "Stars", "text": "Text", "own": "Yours"},
    "present": {"0": "", "1": ""},
    "truth": {"shown": "", "hidden": ""},
}
"""Each parameter's values, with their labels. The first is the default."""

INSTANCES = 1_000_000
NUMBERS: dict[str, tuple[link.Parameter, Any]] = {
    "instance": (link.whole(0, INSTANCES - 1), 0),
    "set": (link.Parameter(str, "a list such as 3,17,42"), None),
    **DEMO_PARAMETERS,
}
"""The parameters with no fixed list of values, each with its default."""


def value(name: str) -> Any:
    if "page_options" not in st.session_state:
        parameters = {option: link.choice(values) for option, values in OPTIONS.items()}
        parameters |= {option: parameter for option, (parameter, _) in NUMBERS.items()}
        st.session_state.page_options, notices = link.read(st.query_params.to_dict(), parameters)
        state.visit().notices += notices
    default = NUMBERS[name][1] if name in NUMBERS else next(iter(OPTIONS[name]))
    return st.session_state.page_options.get(name, default)


def linked(name: str) -> Any:
    """The value, which stays in the address bar for as long as each run asks for it."""
    chosen = value(name)
    keep_in_link(name, NUMBERS[name][0].write(chosen) if name in NUMBERS else chosen)
    return chosen


def set_value(name: str, chosen: Any) -> None:
    st.session_state.page_options[name] = chosen
    state.visit().start = {}


def show_choice(name: str, label: str) -> str:
    st.segmented_control(
        label,
        OPTIONS[name],
        format_func=OPTIONS[name].__getitem__,
        required=True,
        wrap=True,
        label_visibility="collapsed",
        **tied(f"option_{name}", value(name), lambda chosen: set_value(name, chosen), "default"),
    )
    return str(linked(name))

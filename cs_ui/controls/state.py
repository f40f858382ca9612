"""One visitor's settings: those asked for, and the last that worked."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from cs_core import InputError
from cs_ui.scenario import link
from cs_ui.scenario.scenario import Scenario, build
from cs_ui.scenario.settings import Settings

_SHAPES_THE_SIGNAL = {"n", "k", "signal", "signal_seed"}


@dataclass
class Visit:
    asked: Settings
    working: Settings = field(default_factory=Settings)
    refusal: InputError | None = None
    """Why ``asked`` cannot be met. The pages go on showing ``working``."""
    notices: list[str] = field(default_factory=list)
    start: dict[str, Any] = field(default_factory=dict)
    """The step, node and view options from the link, until the scenario changes."""
    node: str | None = None


def visit() -> Visit:
    """The URL is read once, on arrival; from then on the browser keeps it up to date."""
    if "visit" not in st.session_state:
        query = st.query_params.to_dict()
        settings, notices = link.read_settings(query)
        start, more_notices = link.read(query, link.PLAYER)
        st.session_state.visit = Visit(
            settings, notices=notices + more_notices, start=start, node=start.get("node")
        )
    current: Visit = st.session_state.visit
    return current


def scenario() -> Scenario:
    current = visit()
    try:
        built = build(current.asked)
    except InputError as refusal:
        current.refusal = refusal
        return build(current.working)
    current.working, current.refusal = current.asked, None
    return built


def change(**values: Any) -> None:
    """Change some settings, dropping any edits by hand that they outdate."""
    if _SHAPES_THE_SIGNAL & values.keys():
        values.setdefault("x", None)
    adopt(replace(visit().asked, **values))


def adopt(settings: Settings) -> None:
    current = visit()
    if replace(settings, x=None) != replace(current.asked, x=None):
        current.node = None
    current.asked, current.notices, current.start = settings, [], {}

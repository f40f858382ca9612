"""One visitor's settings: those asked for, and the last that worked."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import streamlit as st

from cs_core import InputError
from cs_core.files.disk import read_bytes
from cs_ui.scenario import link
from cs_ui.scenario.own_data import OPEN_VARIABLE, open_file
from cs_ui.scenario.scenario import Scenario, build
from cs_ui.scenario.settings import MAX_EDITS, Settings
from cs_ui.text import inert

_SHAPES_THE_SIGNAL = {"n", "k", "signal", "signal_seed", "decay", "vectors"}
_SHAPES_THE_GRAPH = {"n", "c", "d", "family", "seed", "matrix"}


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
    has_chosen: bool = False
    """Until the visitor or their link chooses a scenario, each page opens on its own example."""
    undo: list[Settings] = field(default_factory=list)
    outcome: str = ""
    """What the last search did to the scenario, as HTML."""


def visit() -> Visit:
    """The URL is read once, on arrival; from then on the browser keeps it up to date."""
    if "visit" not in st.session_state:
        query = st.query_params.to_dict()
        settings, notices = link.read_settings(query)
        start, more_notices = link.read(query, link.PLAYER)
        arrival = Visit(
            settings, notices=notices + more_notices, start=start, node=start.get("node")
        )
        arrival.has_chosen = bool(link.SETTINGS.keys() & query.keys())
        if not arrival.has_chosen:
            _open_served_file(arrival, expects_files=link.OWN_DATA in query)
        st.session_state.visit = arrival
    current: Visit = st.session_state.visit
    return current


def _open_served_file(arrival: Visit, expects_files: bool) -> None:
    if path := os.environ.get(OPEN_VARIABLE):
        try:
            arrival.asked, step = open_file(read_bytes(path), Path(path).name)
        except InputError as refusal:
            arrival.notices.append(inert(refusal))
        else:
            arrival.has_chosen = True
            if step:  # Otherwise each page opens where it usually does.
                arrival.start.setdefault("step", step)
    elif expects_files:
        arrival.start = {}
        arrival.notices.append(
            "This link was made with data that a link cannot carry. "
            "Open the files, or their scenario file, with “Open your own data”."
        )


def open_on(example: Settings) -> None:
    if not visit().has_chosen:
        visit().asked = example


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
    if _SHAPES_THE_GRAPH & values.keys():
        values.setdefault("edits", ())
    adopt(replace(visit().asked, **values))


def revise(outcome: str, **values: Any) -> None:
    """Change the scenario on screen in a way that can be undone."""
    current = visit()
    trail = [*current.undo, current.working][-MAX_EDITS:]
    adopt(replace(current.working, **values))
    current.undo, current.outcome = trail, outcome


def can_undo() -> bool:
    return bool(visit().undo or visit().working.edits)


def undo() -> None:
    """After a reload there is no trail, but the link's edits can still be taken back."""
    current = visit()
    *trail, before = current.undo or [replace(current.working, edits=current.working.edits[:-1])]
    adopt(before)
    current.undo = trail


def adopt(settings: Settings) -> None:
    current = visit()
    if replace(settings, x=None) != replace(current.asked, x=None):
        current.node = None
    current.asked, current.notices, current.start = settings, [], {}
    current.has_chosen, current.undo, current.outcome = True, [], ""

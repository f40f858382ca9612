"""One visitor's page, options and settings: those asked for, and the last that worked."""

import os
from collections.abc import Sequence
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
from cs_ui.shell.page import LinkOption, Page
from cs_ui.text import escape_markdown

_SHAPES_THE_SIGNAL = {"n", "k", "signal", "signal_seed", "decay", "vectors"}
_SHAPES_THE_GRAPH = {"n", "c", "d", "family", "seed", "matrix"}


@dataclass
class Visit:
    page: str
    options: dict[str, Any]
    """The value of every page's link options, by name."""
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


def current() -> Visit:
    visit: Visit = st.session_state.visit
    return visit


def enter(page: Page, options: Sequence[LinkOption]) -> None:
    """Call first in every rerun."""
    if "visit" not in st.session_state:
        st.session_state.visit = _arrive(page, options)
    visit = current()
    if visit.page != page.name:
        visit.page, visit.start = page.name, {}  # The link's step counted another page's steps.
    if page.example and not visit.has_chosen:
        visit.asked = page.example(visit.options)


def _arrive(page: Page, options: Sequence[LinkOption]) -> Visit:
    """The URL is read once, on arrival; from then on the browser keeps it up to date."""
    query = st.query_params.to_dict()
    settings, notices = link.read_settings(query)
    start, player_notices = link.read(query, link.PLAYER)
    chosen, option_notices = link.read(query, {each.name: each.parameter for each in options})
    chosen = {each.name: each.default for each in options} | chosen
    arrival = Visit(page.name, chosen, settings, notices=notices + player_notices, start=start)
    arrival.node, arrival.has_chosen = start.get("node"), bool(link.SETTINGS.keys() & query.keys())
    if not arrival.has_chosen:
        _open_served_file(arrival, expects_files=link.OWN_DATA in query)
    arrival.notices += option_notices
    return arrival


def _open_served_file(arrival: Visit, expects_files: bool) -> None:
    if path := os.environ.get(OPEN_VARIABLE):
        try:
            arrival.asked, step = open_file(read_bytes(path), Path(path).name)
        except InputError as refusal:
            arrival.notices.append(escape_markdown(refusal))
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


def build_scenario() -> Scenario:
    visit = current()
    try:
        built = build(visit.asked)
    except InputError as refusal:
        visit.refusal = refusal
        return build(visit.working)
    visit.working, visit.refusal = visit.asked, None
    return built


def change(**values: Any) -> None:
    """Change some settings, dropping any edits by hand that they outdate."""
    if _SHAPES_THE_SIGNAL & values.keys():
        values.setdefault("x", None)
    if _SHAPES_THE_GRAPH & values.keys():
        values.setdefault("edits", ())
    set_settings(replace(current().asked, **values))


def change_undoably(outcome: str, **values: Any) -> None:
    """Change the scenario on screen in a way that can be undone."""
    visit = current()
    trail = [*visit.undo, visit.working][-MAX_EDITS:]
    set_settings(replace(visit.working, **values))
    visit.undo, visit.outcome = trail, outcome


def can_undo() -> bool:
    return bool(current().undo or current().working.edits)


def undo() -> None:
    """After a reload there is no trail, but the link's edits can still be taken back."""
    visit = current()
    *trail, before = visit.undo or [replace(visit.working, edits=visit.working.edits[:-1])]
    set_settings(before)
    visit.undo = trail


def set_settings(settings: Settings) -> None:
    visit = current()
    if replace(settings, x=None) != replace(visit.asked, x=None):
        visit.node = None
    visit.asked, visit.notices, visit.start = settings, [], {}
    visit.has_chosen, visit.undo, visit.outcome = True, [], ""

"""Keeps the settings in the address bar and the browser's history, and offers them as a link.

The browser rewrites the URL itself. Setting ``st.query_params`` would add a history entry for
every change, however small, and would drop the step, which only the browser knows.
"""

from collections.abc import Callable
from urllib.parse import parse_qsl

import streamlit as st

from cs_ui.player.component import mount_script
from cs_ui.scenario import link
from cs_ui.scenario.scenario import Scenario
from cs_ui.shell import visit

_SCRIPT = "shell/web/copy_link.js"


def keep_history(scenario: Scenario | None) -> None:
    """Call on every page: Back may lead from one without a scenario to one with."""
    now = visit.current()
    data = {
        "page": now.page,
        "parameters": scenario and link.write_settings(scenario.settings),
        "entry": now.history.entry,
        "isChange": now.history.is_change,
        "travel": now.history.travel,
        "destination": now.destination,
    }
    mount_script(
        "history", "shell/web/history.js", "unseen_history", data, on_travel_change=_follow_travel
    )


def _follow_travel() -> None:
    match st.session_state.unseen_history.get("travel"):
        case {"id": str(travel), "entry": str(entry), "query": str(query)}:
            visit.return_to(travel, entry, dict(parse_qsl(query[1:], keep_blank_values=True)))


def show_copy_link(save: Callable[[int], None] | None = None) -> None:
    """Where a link cannot carry the scenario, the button calls ``save`` with the step instead."""

    def on_save() -> None:
        if save:
            save(int(st.session_state.copy_link["save"]["step"]))

    data = {"button": "save" if save else "copy"}
    mount_script("link", _SCRIPT, "copy_link", data, on_save_change=on_save)


def keep_in_link(name: str, value: str | None) -> None:
    # Another page or history entry has another URL; naming them makes the script run again.
    now = visit.current()
    data = {"parameters": {name: value}, "page": now.page, "travel": now.history.travel}
    mount_script("link", _SCRIPT, f"unseen_link_{name}", data)

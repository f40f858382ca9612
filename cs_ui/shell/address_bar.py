"""Keeps the settings in the address bar, and offers it as a link.

The browser rewrites the URL in place. Setting ``st.query_params`` would add a history entry
for every change, and would drop the step, which only the browser knows.
"""

from collections.abc import Callable, Mapping

import streamlit as st

from cs_ui.player.component import mount_script

_SCRIPT = "shell/web/copy_link.js"


def show_copy_link(
    parameters: Mapping[str, str | None], page: str, save: Callable[[int], None] | None = None
) -> None:
    """Where a link cannot carry the scenario, the button calls ``save`` with the step instead."""

    def on_save() -> None:
        if save:
            save(int(st.session_state.copy_link["save"]["step"]))

    # Streamlit clears the URL between pages; naming the page makes the script run again.
    data = {"parameters": dict(parameters), "page": page, "button": "save" if save else "copy"}
    mount_script("link", _SCRIPT, "copy_link", data, on_save_change=on_save)


def keep_in_link(name: str, value: str | None, page: str = "") -> None:
    mount_script(
        "link", _SCRIPT, f"unseen_link_{name}", {"parameters": {name: value}, "page": page}
    )

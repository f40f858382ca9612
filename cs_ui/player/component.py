"""Puts the player, or any other script, on a Streamlit page."""

import base64
from collections.abc import Mapping
from typing import Any

import streamlit as st

from cs_ui.player.assets import PLOTLY_BUNDLE, modules_of, served_folder, web_file
from cs_ui.player.events import Handlers, dispatch
from cs_ui.player.script import Script, player_css


def mount_script(
    name: str,
    module: str,
    key: str,
    data: Mapping[str, Any],
    css: str | None = None,
    **callbacks: Any,
) -> None:
    """Call a module's default export as a component. Only the loader travels with the data."""
    component = st.components.v2.component(
        f"squeeze_{name}",
        js=web_file("player/web/loader.js"),
        css=css,
        isolate_styles=False,
    )
    urls = [f"{served_folder()}/{path}" for path in modules_of(module)]
    component(key=key, data={**data, "modules": urls}, **callbacks)


def show_script(script: Script, key: str, **callbacks: Any) -> None:
    data = {**script.payload, "showsFailure": True}
    mount_script(key, script.module, key, data, script.css, **callbacks)


def show_player(
    deck: bytes,
    key: str,
    handlers: Handlers,
    start: Mapping[str, Any] | None = None,
    downloads: Mapping[str, str] | None = None,
) -> None:
    """Show an encoded deck, which fills the rest of the window.

    ``start`` is the step, node and view options to open on. The URL follows them.
    """

    def report() -> None:
        dispatch(st.session_state[key].get("event"), handlers)

    data = {
        "deck": base64.b64encode(deck).decode(),
        "plotly": f"{served_folder()}/{PLOTLY_BUNDLE.name}",
        "start": dict(start or {}),
        "reports": bool(handlers),
        "downloads": dict(downloads or {}),
        "showsFailure": True,
    }
    css = player_css()
    mount_script("player", "player/web/streamlit.js", key, data, css, on_event_change=report)

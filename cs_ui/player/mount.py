"""The player as a Streamlit component."""

import base64
from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from cs_ui.player.assets import PLOTLY_BUNDLE, player_script, served_folder, web_file

Event = Mapping[str, Any]


def show_player(
    deck: bytes,
    key: str,
    on_event: Callable[[Event], None] | None = None,
    start: Mapping[str, Any] | None = None,
    in_link: bool = True,
    downloads: Mapping[str, str] | None = None,
) -> None:
    """Show an encoded deck, which fills the rest of the window.

    ``start`` is the step, node and view options to open on; ``in_link`` keeps them in the URL.
    """

    def report() -> None:
        event = st.session_state[key].get("event")
        if on_event and isinstance(event, Mapping):
            on_event(event)

    mount = st.components.v2.component(
        "squeeze_player",
        js=player_script("streamlit"),
        css=web_file("player.css"),
        isolate_styles=False,
    )
    data = {
        "deck": base64.b64encode(deck).decode(),
        # Inlined in the script instead, the 4.8 MB bundle would travel again with every deck.
        "plotly": f"{served_folder()}/{PLOTLY_BUNDLE.name}",
        "start": dict(start or {}),
        "inLink": in_link,
        "reports": on_event is not None,
        "downloads": dict(downloads or {}),
    }
    mount(key=key, data=data, on_event_change=report)

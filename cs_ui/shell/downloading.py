"""Sends a file that the player asked for to the browser, which saves it."""

import base64
import time

import streamlit as st

from cs_ui.player.component import mount_script

_OFFERED_SECONDS = 15
"""A run can be overtaken by the next, so a file is offered for a while; it is saved only once."""


def offer(name: str, contents: bytes) -> None:
    st.session_state.download = {
        "id": time.monotonic(),
        "name": name,
        "base64": base64.b64encode(contents).decode(),
    }


def deliver() -> None:
    file = st.session_state.get("download")
    if file and time.monotonic() - file["id"] > _OFFERED_SECONDS:
        del st.session_state.download
    elif file:
        mount_script("download", "shell/web/download.js", "unseen_download", file)

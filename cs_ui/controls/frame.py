"""What surrounds every page: the window's title, the styles, and notices about the link."""

import streamlit as st

from cs_ui.controls import state
from cs_ui.player.assets import web_file


def set_up_window() -> None:
    st.set_page_config(
        page_title="Squeeze", page_icon="🗜️", layout="wide", initial_sidebar_state=264
    )
    st.html(f"<style>{web_file('app.css')}</style>")


def show_notices() -> None:
    # Always present, so that a notice coming or going does not remount the player below it.
    with st.container(key="notices"):
        for notice in state.visit().notices:
            st.warning(notice)

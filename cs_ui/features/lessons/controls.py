"""Puts the lessons on the page. All their controls are in the browser."""

import streamlit as st

from cs_ui.features.lessons.page import GAMES, LESSON
from cs_ui.features.lessons.script import lessons_script
from cs_ui.features.lessons.worksheet import worksheet
from cs_ui.player.component import show_script
from cs_ui.shell import downloading, options
from cs_ui.shell.page import INSTANCE, MODE
from cs_ui.shell.streamlit_internals import SELECTORS
from cs_ui.shell.widgets import add_styles


def show_page() -> None:
    if (name := options.value(LESSON)) in GAMES:
        # Coming back here should show a lesson.
        options.set_value(LESSON, LESSON.default)
        options.set_value(MODE, name)
        st.switch_page("pages/playground.py")
    add_styles("shell/web/no_sidebar.css")
    script = lessons_script(name, options.value(INSTANCE), connected=SELECTORS["connected"])
    show_script(script, "lessons", on_place_change=_note_place, on_worksheet_change=_send_worksheet)


def _note_place() -> None:
    """So that the exercises at hand follow the one on screen, and a return finds it again."""
    options.follow(st.session_state.lessons["place"], LESSON, INSTANCE)


def _send_worksheet() -> None:
    try:
        instance = INSTANCE.parameter.read(str(st.session_state.lessons["worksheet"]["instance"]))
    except (ValueError, KeyError, TypeError):
        return
    downloading.offer(f"squeeze-worksheet-{instance}.html", worksheet(instance).encode())

"""What surrounds every page: the window's title, the styles, and notices about the link."""

import streamlit as st

from cs_ui.features.proof.page import EXAMPLES
from cs_ui.player.mount import mount_script
from cs_ui.scenario.presets import PRESETS
from cs_ui.scenario.scenario import Scenario
from cs_ui.shell import options as page_options
from cs_ui.shell import visit as state
from cs_ui.shell.streamlit_internals import CONNECTION_ERROR, SELECTORS, styles
from cs_ui.shell.widgets import add_styles

PAGES = {
    "step_through": "Step through",
    "proof": "Proof",
    "expansion": "Expansion",
    "debug": "Debug a failure",
    "experiments": "Experiments",
    "lessons": "Lessons",
    "demos": "Demos",
}
"""Each page's script in pages/, which is also its path in a link, and its title."""
OWN_SIDEBAR = ("lessons", "demos")
"""These pages bring their own examples, so they get no scenario settings."""


def navigation() -> st.Page:
    st.session_state.has_frame = True
    pages = [
        st.Page(f"pages/{name}.py", title=title, default=name == "step_through")
        for name, title in PAGES.items()
    ]
    return st.navigation(pages, position="top")


def enter_page() -> None:
    """Every page starts here.

    On a fresh server, a folder named pages/ makes Streamlit run a deep link's script without
    app.py. Declaring the navigation turns that routing off, and the rerun goes through app.py.
    """
    if "has_frame" not in st.session_state:
        navigation()
        st.rerun()


def page_scenario() -> Scenario:
    enter_page()
    return state.scenario()


def open_on_example(page: str) -> None:
    """Until the visitor chooses a scenario, each page shows one that suits it."""
    theorem = page_options.value("theorem")
    if st.session_state.setdefault("page", page) != page:
        # The link's step counted another page's steps.
        st.session_state.page, state.visit().start = page, {}
    example = PRESETS["A stall" if page == "debug" else "Typical"].settings
    state.open_on(EXAMPLES[theorem]["Certified"] if page == "proof" else example)


def set_up_window() -> None:
    st.set_page_config(
        page_title="Squeeze", page_icon="🗜️", layout="wide", initial_sidebar_state=264
    )
    add_styles("shell/web/app.css")
    names = {"selectors": SELECTORS, "title": CONNECTION_ERROR}
    mount_script("shell/web/offline.js", "unseen_offline", names, styles("shell/web/offline.css"))


def show_notices() -> None:
    # Always present, so that a notice coming or going does not remount the player below it.
    with st.container(key="notices"):
        for notice in state.visit().notices:
            st.warning(notice)

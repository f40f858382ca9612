"""One rerun: the navigation, the scenario, the sidebar and the notices, and then the page."""

from collections.abc import Sequence
from contextvars import ContextVar

import streamlit as st

from cs_ui.player.component import mount_script
from cs_ui.scenario.scenario import Scenario
from cs_ui.shell import address_bar, downloading, opening, presenting, progress, sidebar, visit
from cs_ui.shell.page import Page, link_options
from cs_ui.shell.server.address import app_folder
from cs_ui.shell.streamlit_internals import CONNECTION_ERROR, SELECTORS, styles
from cs_ui.shell.widgets import add_styles

# A page's script takes no arguments. The session would keep a closed tab's scenario alive.
_scenario: ContextVar[Scenario | None] = ContextVar("scenario")


def run(pages: Sequence[Page], home: Page) -> None:
    """Show the page that was asked for."""
    _set_up_window()
    scripts = [st.Page(f"pages/{p.name}.py", title=p.title, default=p is home) for p in pages]
    script = st.navigation(scripts, position="top")
    page = pages[scripts.index(script)]
    visit.enter(page, link_options(pages))
    scenario = None
    if page.example:
        with st.sidebar, st.spinner("Building the graph…"):
            scenario = visit.build_scenario()
    # Before the player, which would write the new scenario's step into the old one's entry.
    address_bar.keep_history(scenario)
    if scenario:
        sidebar.show_settings(scenario)
    presenting.show_switches(page, scenario)
    # Always present, so that a notice coming or going does not remount the player below it.
    with st.container(key="notices"):
        for notice in visit.current().notices:
            st.warning(notice)
    opening.show_dialog_if_open()
    token = _scenario.set(scenario)
    try:
        script.run()
    finally:
        _scenario.reset(token)
    if scenario is None:
        sidebar.show_link_only()
    downloading.deliver()
    progress.discard_unwanted()


def enter_page() -> Scenario | None:
    """Every page starts here.

    On a fresh server, a folder named pages/ makes Streamlit run a deep link's script without
    app.py. Declaring any navigation turns that routing off, and the rerun goes through app.py.
    """
    try:
        return _scenario.get()
    except LookupError:
        st.navigation(
            [app_folder() / "app.py", *app_folder().glob("pages/*.py")], position="hidden"
        )
        st.rerun()


def page_scenario() -> Scenario:
    """The one scenario of this rerun, for a page that has an example."""
    scenario = enter_page()
    assert scenario is not None
    return scenario


def _set_up_window() -> None:
    st.set_page_config(
        page_title="Squeeze", page_icon="🗜️", layout="wide", initial_sidebar_state=264
    )
    add_styles("shell/web/app.css")
    names = {"selectors": SELECTORS, "title": CONNECTION_ERROR}
    mount_script(
        "offline", "shell/web/offline.js", "unseen_offline", names, styles("shell/web/offline.css")
    )

"""Presenter mode, and hiding the true signal until the reveal. Both live in the link."""

import streamlit as st

from cs_ui.shell import options as page_options
from cs_ui.shell import visit as state
from cs_ui.shell.address_bar import keep_in_link
from cs_ui.shell.widgets import add_styles


def hides_truth() -> bool:
    return page_options.value("truth") == "hidden" and state.scenario().x is not None


def show_switches(page: str) -> None:
    """The buttons at the right of the page's header."""
    is_presenting = page_options.value("present") == "1"
    can_hide = page == "" and state.scenario().x is not None
    is_hiding = can_hide and hides_truth()
    with st.container(key="switches", horizontal=True, gap="xsmall"):
        if can_hide:
            label = "Reveal the true signal" if is_hiding else "Hide the true signal"
            _switch(label, "T", "truth", "shown" if is_hiding else "hidden")
        label = "Stop presenting" if is_presenting else "Present"
        _switch(label, "P", "present", "0" if is_presenting else "1")
        # Streamlit clears the URL between pages; naming the page makes the script run again.
        keep_in_link("present", "1" if is_presenting else None, page)
        keep_in_link("truth", "hidden" if is_hiding else None, page)
        if is_presenting:
            add_styles("shell/web/presenter.css")


def _switch(label: str, key: str, option: str, then: str) -> None:
    st.button(
        label,
        key=f"switch_{option}",
        type="tertiary",
        shortcut=key,
        on_click=page_options.set_value,
        args=(option, then),
    )

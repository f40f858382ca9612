"""Presenter mode, and hiding the true signal until the reveal. Both live in the link."""

import streamlit as st

from cs_ui.scenario.scenario import Scenario
from cs_ui.shell import options
from cs_ui.shell.address_bar import keep_in_link
from cs_ui.shell.page import PRESENT, TRUTH, LinkOption, Page
from cs_ui.shell.widgets import add_styles


def hides_truth(scenario: Scenario) -> bool:
    return options.value(TRUTH) == "hidden" and scenario.x is not None


def show_switches(page: Page, scenario: Scenario | None) -> None:
    """The buttons at the right of the page's header."""
    is_presenting, is_hiding = options.value(PRESENT) == "1", False
    with st.container(key="switches", horizontal=True, gap="xsmall"):
        labels = []
        if page.can_hide_truth and scenario and scenario.x is not None:
            is_hiding = hides_truth(scenario)
            labels.append(_switch(TRUTH, "T"))
        labels.append(_switch(PRESENT, "P"))
        # Their width, for the navigation to keep clear of: letters, key and gap.
        ems = sum(0.39 * len(label) + 2 for label in labels)
        st.html(f"<style>:root {{ --sq-switches: calc({ems:.1f} * var(--sq-chrome)); }}</style>")
        keep_in_link(PRESENT.name, "1" if is_presenting else None)
        keep_in_link(TRUTH.name, "hidden" if is_hiding else None)
        if is_presenting:
            add_styles("shell/web/presenter.css")


def _switch(option: LinkOption, key: str) -> str:
    """Returns its label."""
    now = options.value(option)
    (other,) = option.labels.keys() - {now}
    st.button(
        option.labels[now],
        key=f"switch_{option.name}",
        type="tertiary",
        shortcut=key,
        on_click=options.set_value,
        args=(option, other),
    )
    return option.labels[now]

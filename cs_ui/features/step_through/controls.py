"""The home page, whose only controls are the player's and the sidebar's."""

import streamlit as st

from cs_ui.features.step_through.deck import encoded_step_through
from cs_ui.scenario.scenario import Scenario
from cs_ui.shell import options, visit
from cs_ui.shell.page import PRESENT
from cs_ui.shell.playing import play, selected_node
from cs_ui.shell.presenting import hides_truth
from cs_ui.shell.widgets import add_styles


def show_page(scenario: Scenario) -> None:
    _show_way_in()
    is_blind = hides_truth(scenario)
    deck = encoded_step_through(scenario, selected_node(scenario), is_blind)
    play(deck, "step_through", scenario, scenario.history.trace.last_step, is_blind=is_blind)


def _show_way_in() -> None:
    """Until the visitor or their link chooses a scenario. The container stays, as for notices."""
    add_styles("features/step_through/web/way_in.css")
    with st.container(key="way_in_notices"):
        if not visit.current().has_chosen and options.value(PRESENT) == "0":
            st.page_link("pages/start.py", label="New to this?", icon=":material/school:")

"""The sidebar's two parts that a search fills in: k's marked slider, and the expander line."""

import streamlit as st

from cs_ui.player.component import mount_script
from cs_ui.scenario.scenario import Scenario
from cs_ui.shell import visit
from cs_ui.shell.server.summaries import publish
from cs_ui.shell.streamlit_internals import SELECTORS

_EXPANSION_PATH = "expansion"


def show_k_slider(scenario: Scenario) -> None:
    n = scenario.graph.n

    def slide() -> None:
        match st.session_state.k_slider.get("slide"):
            case {"k": int(k), "gesture": str(gesture)} if 0 <= k <= n:
                visit.slide_k(k, gesture)

    data = {
        "k": scenario.settings.k,
        "summary": publish(scenario.graph),
        "running": SELECTORS["running"],
    }
    mount_script("k_slider", "shell/web/k_slider.js", "k_slider", data, on_slide_change=slide)


def show_expander_line(scenario: Scenario) -> None:
    mount_script(
        "expander_line",
        "shell/web/expander_line.js",
        "expander_line",
        {"summary": publish(scenario.graph), "path": _EXPANSION_PATH},
        on_follow_change=lambda: visit.go_to(_EXPANSION_PATH),
    )

"""Why did it stall, and what would mend it?"""

import streamlit as st

from cs_ui.features.debug import controls as debug
from cs_ui.features.debug.deck import debug_deck, stall_of
from cs_ui.shell import frame
from cs_ui.shell import visit as state
from cs_ui.shell.playing import play

scenario = frame.page_scenario()
stall = stall_of(scenario)
with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"):
    debug.show_actions(scenario, stall)
    ambiguity = debug.ambiguity_of(scenario, stall)
deck = debug_deck(scenario, ambiguity, state.visit().outcome)
play(deck.encode(), "debug", scenario, len(deck.steps) - 1)

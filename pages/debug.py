"""Why did it stall, and what would mend it?"""

import streamlit as st

from cs_ui.controls import debug, frame, state
from cs_ui.controls.playing import play
from cs_ui.decks.debug import debug_deck, stall_of

scenario = frame.page_scenario()
stall = stall_of(scenario)
with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"):
    debug.show_actions(scenario, stall)
    ambiguity = debug.ambiguity_of(scenario, stall)
deck = debug_deck(scenario, ambiguity, state.visit().outcome)
play(deck.encode(), "debug", scenario, len(deck.steps) - 1)

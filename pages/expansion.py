"""Is this graph good enough, and for which k?"""

import streamlit as st

from cs_ui.features.expansion import controls as expansion
from cs_ui.features.expansion.deck import expansion_deck
from cs_ui.shell import frame
from cs_ui.shell.playing import play

scenario = frame.page_scenario()
with st.container(key="toolbar", horizontal=True, vertical_alignment="center"):
    st.markdown("**Pick a set S**", width="content")
    picker = st.container(width=260)
    families = expansion.compared(scenario)
    found = expansion.surveyed(scenario.graph)
with picker:
    members = expansion.chosen_set(found)
deck = expansion_deck(expansion.with_set(found, members), members, families)
play(deck.encode(), "expansion", scenario, picks=expansion.PICKS)

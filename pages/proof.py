"""Why does it work?"""

import streamlit as st

from cs_ui.features.proof import controls as proof
from cs_ui.features.proof.theorem1_deck import theorem1_deck
from cs_ui.features.proof.theorem2_deck import theorem2_deck
from cs_ui.shell import frame
from cs_ui.shell import options as page_options
from cs_ui.shell.playing import play, selected_node

scenario = frame.page_scenario()
toolbar = st.container(key="toolbar", horizontal=True, vertical_alignment="center")
with toolbar:
    theorem = page_options.show_choice("theorem", "Theorem")
    proof.show_examples(theorem)
    profile = proof.searched_profile(scenario.graph)

if scenario.x is None:
    st.info("The proofs follow the errors, so they need the true x. Open one, or try an example.")
elif not scenario.x.any():
    st.info("This signal is all zeros, so there is no error to follow. Raise k, or try an example.")
else:
    if theorem == "1":
        deck, fails = theorem1_deck(scenario, profile)
        if fails:
            toolbar.page_link("pages/debug.py", label="Debug this failure")
    else:
        deck = theorem2_deck(scenario, profile, selected_node(scenario))
    if not scenario.has_exact_sums:
        toolbar.caption("The proofs use the exact sums of x, not this y.", width="content")
    play(deck.encode(), "proof", scenario, len(deck.steps) - 1)

"""The Proof page's controls: the theorem, its examples, and the search behind its hypothesis."""

from functools import partial

import streamlit as st

from cs_ui.features.proof.page import EXAMPLES, THEOREM
from cs_ui.features.proof.theorem1_deck import theorem1_deck
from cs_ui.features.proof.theorem2_deck import theorem2_deck
from cs_ui.scenario import findings, searches
from cs_ui.scenario.scenario import Scenario
from cs_ui.shell import options, progress, visit
from cs_ui.shell.playing import play, selected_node
from cs_ui.shell.widgets import toolbar


def show_page(scenario: Scenario) -> None:
    with (row := toolbar()):
        theorem = options.show_choice(THEOREM, "Theorem")
        _show_examples(theorem)
        work = partial(searches.profile_graph, scenario.graph)
        job = progress.start("profile", ("profile", scenario.graph.digest), work)
        profile = findings.known(scenario.graph, progress.follow(job, "profile")[0]).profile
    if scenario.x is None:
        st.info(
            "The proofs follow the errors, so they need the true x. Open one, or try an example."
        )
        return
    if not scenario.x.any():
        st.info(
            "This signal is all zeros, so there is no error to follow. Raise k, or try an example."
        )
        return
    if theorem == "1":
        deck, fails = theorem1_deck(scenario, profile)
        if fails:
            row.page_link("pages/debug.py", label="Debug this failure")
    else:
        deck = theorem2_deck(scenario, profile, selected_node(scenario))
    if not scenario.has_exact_sums:
        row.caption("The proofs use the exact sums of x, not this y.", width="content")
    # No last step is given, so a link to a slide past the end opens on the last slide.
    play(deck.encode(), "proof", scenario)


def _show_examples(theorem: str) -> None:
    for name, settings in EXAMPLES[theorem].items():
        icon = ":material/play_circle:"
        st.button(name, type="tertiary", icon=icon, on_click=visit.set_settings, args=(settings,))

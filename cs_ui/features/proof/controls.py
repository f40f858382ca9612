"""The Proof page's controls: the theorem, its examples, and the search behind its hypothesis."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from cs_core import Graph
from cs_core.expansion.profile import Entry
from cs_ui.features.proof.page import EXAMPLES
from cs_ui.scenario import findings, searches
from cs_ui.shell import progress
from cs_ui.shell import visit as state


def show_examples(theorem: str) -> None:
    for name, settings in EXAMPLES[theorem].items():
        st.button(
            name,
            type="tertiary",
            icon=":material/play_circle:",
            on_click=state.adopt,
            args=(settings,),
        )


def searched_profile(graph: Graph) -> Sequence[Entry]:
    work = partial(searches.profile_graph, graph)
    job = progress.start("profile", ("profile", graph.digest), work)
    return findings.known(graph, progress.follow(job, "profile")[0]).profile

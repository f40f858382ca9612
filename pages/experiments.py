"""How far does it go, and against what?"""

import streamlit as st

from cs_ui.features.experiments import controls as experiments
from cs_ui.shell import frame
from cs_ui.shell import options as page_options
from cs_ui.shell.playing import play
from cs_ui.shell.widgets import add_styles

scenario = frame.page_scenario()
experiments.leave_if_picked()
add_styles("features/experiments/web/experiments.css")
with st.container(horizontal=True):
    name = page_options.show_choice("experiment", "Experiment")
with st.container(key="toolbar", horizontal=True, vertical_alignment="center"):
    experiment = experiments.set_up(name, scenario)
    found = experiments.run(name, experiment, scenario)
if found is not None:
    deck = experiment.show(found)
    play(deck.encode(), "experiments", scenario, picks=experiments.PICKS)

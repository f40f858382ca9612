"""What does the algorithm do?"""

from cs_ui.controls import frame, presenting
from cs_ui.controls.playing import play, selected_node
from cs_ui.decks.step_through import encoded_step_through

scenario = frame.page_scenario()
deck = encoded_step_through(scenario.settings, selected_node(scenario), presenting.hides_truth())
play(deck, "step_through", scenario, scenario.history.trace.last_step)

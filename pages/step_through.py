"""What does the algorithm do?"""

from cs_ui.features.step_through.deck import encoded_step_through
from cs_ui.shell import frame, presenting
from cs_ui.shell.playing import play, selected_node

scenario = frame.page_scenario()
is_blind = presenting.hides_truth()
deck = encoded_step_through(scenario.settings, selected_node(scenario), is_blind)
play(deck, "step_through", scenario, scenario.history.trace.last_step, is_blind=is_blind)

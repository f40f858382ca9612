"""The home page, whose only controls are the player's and the sidebar's."""

from cs_ui.features.step_through.deck import encoded_step_through
from cs_ui.scenario.scenario import Scenario
from cs_ui.shell.playing import play, selected_node
from cs_ui.shell.presenting import hides_truth


def show_page(scenario: Scenario) -> None:
    is_blind = hides_truth(scenario)
    deck = encoded_step_through(scenario, selected_node(scenario), is_blind)
    play(deck, "step_through", scenario, scenario.history.trace.last_step, is_blind=is_blind)

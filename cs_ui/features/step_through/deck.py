"""The home page's deck: three linked views of one run."""

from dataclasses import replace

from cs_ui.caching import lru_cached
from cs_ui.figures.envelopes import envelope_view
from cs_ui.figures.narration import listing, narrate
from cs_ui.figures.neighbourhood import neighbourhood_view, opening_variable
from cs_ui.figures.pieces import index
from cs_ui.figures.wrong_sets import wrong_set_view
from cs_ui.player.deck import Deck, Grid
from cs_ui.player.names import names_data
from cs_ui.player.run_data import run_data
from cs_ui.scenario.scenario import Scenario

MOST_EDITABLE = 16
GRID = Grid(
    areas=("say listing", "graph inspector", "graph sets", "envelopes sets"),
    columns="62fr 38fr",
    rows="auto 38fr 25fr 37fr",
)
CRAMPED_GRID = Grid(
    ("say say", "graph inspector", "graph envelopes"), "61fr 39fr", "auto 43fr 57fr"
)


def step_through_deck(scenario: Scenario, node: str | None = None, is_blind: bool = False) -> Deck:
    """A blind deck is built from y alone, and no step of it shows what a later one finds."""
    scenario = scenario.blind if is_blind else scenario
    history, graph = scenario.history, scenario.graph
    node = node or opening_variable(history)
    is_small = max(graph.n, graph.m) <= MOST_EDITABLE
    # Changing k, or a value of an editable x, keeps the viewer's step.
    story = replace(scenario.settings, k=0, x=None if is_small else scenario.settings.x)
    return Deck(
        story=f"run {story}",
        steps=narrate(history, index(node) if node[0] == "v" else None),
        views=[
            envelope_view(history),
            neighbourhood_view(history, node),
            wrong_set_view(history, scenario.widths, scenario.settings.noise),
        ],
        grid=GRID,
        cramped_grid=CRAMPED_GRID,
        listing=listing(history),
        run=run_data(history),
        selected=node,
        paints_early=True,
        editable=is_small and scenario.x is not None,
        names=names_data(graph),
    )


@lru_cached(megabytes=100, key=lambda scenario, *view: (scenario.settings, *view))
def encoded_step_through(scenario: Scenario, node: str | None, is_blind: bool = False) -> bytes:
    return step_through_deck(scenario, node, is_blind).encode()

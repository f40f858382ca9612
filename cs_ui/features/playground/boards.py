"""What the Playground opens on, as the plain data that session.js takes."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from cs_ui.features.playground.instances import puzzle, target
from cs_ui.figures.boards import board
from cs_ui.player.script import Script
from cs_ui.scenario import link
from cs_ui.scenario.link import MOST_LINKED_EDGES, MOST_LINKED_NODES, fits_link
from cs_ui.scenario.scenario import Scenario, build
from cs_ui.scenario.settings import Settings
from cs_ui.shell.page import INSTANCES

EXAMPLE = Settings(n=12, c=2, d=3, seed=1, x=((1, 4.0), (3, 7.0), (4, 2.0)))
MOST_VALUE = 99
"""A stalled run's bounds can creep by 1 a step, so large values would make it long."""
LIMITS = {"nodes": MOST_LINKED_NODES, "edges": MOST_LINKED_EDGES, "value": MOST_VALUE}
TOO_LARGE = (
    f"This is an example. Your scenario is past the Playground’s {MOST_LINKED_NODES} variables, "
    f"{MOST_LINKED_NODES} checks or {MOST_LINKED_EDGES} edges."
)
GAMES_AT_HAND = 5
"""Of each kind. They can be played with the server gone."""


def own_board(scenario: Scenario | None) -> dict[str, Any]:
    """The scenario's board, or the example's; and a notice of any way in which they differ."""
    if scenario is None or not fits_link(scenario.whole_graph):
        return own_board(build(EXAMPLE)) | {"notice": TOO_LARGE if scenario else ""}
    graph = scenario.whole_graph
    if scenario.x is None:
        notice = "Your scenario has y but no x, so x starts at 0 here. Drag its dots."
        return {"board": board(graph, np.zeros(graph.n)), "notice": notice}
    x = np.minimum(np.ceil(scenario.x), MOST_VALUE)
    notice = ""
    if not np.array_equal(x, scenario.x):
        notice = f"Your nonzeros keep their places, but as whole numbers from 1 to {MOST_VALUE}. "
    if np.any(scenario.noise) or not scenario.has_exact_sums:
        notice += "The sums here are exact: the noise is left out. "
    if scenario.stated.left_out:
        notice += "Every sum is used here, even those that you left out."
    return {"board": board(graph, x), "notice": notice.strip()}


def games(first: int) -> dict[str, list[dict[str, Any]]]:
    numbers = [(first + ahead) % INSTANCES for ahead in range(GAMES_AT_HAND)]
    return {
        "decoder": [{"instance": at, "board": board(*puzzle(at))} for at in numbers],
        "adversary": [
            {"instance": at, "board": board(*target(at)[:2]), "smallest": target(at)[2]}
            for at in numbers
        ],
    }


def playground_script(opening: Mapping[str, Any], mode: str, instance: int) -> Script:
    data = {
        **opening,
        "mode": mode,
        "instance": instance,
        "games": games(instance),
        "limits": LIMITS,
        "stale": [*link.SETTINGS, *link.PLAYER, link.OWN_DATA],
    }
    return Script(
        "features/playground/web/mount.js", data, ("features/playground/web/playground.css",)
    )

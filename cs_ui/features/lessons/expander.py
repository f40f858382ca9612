"""What an expander is, by picking sets."""

from cs_core import Graph
from cs_core.by_hand import least_expanding
from cs_core.expansion.verdicts import HALF, SetExpansion, measure_set
from cs_ui.features.lessons.arithmetic import equations
from cs_ui.features.lessons.base import (
    Exercise,
    Picked,
    Question,
    random_scenario,
    true_indices,
    written,
)
from cs_ui.features.lessons.staging import lesson_deck
from cs_ui.figures import pieces
from cs_ui.figures.drawing import Scene, spotlight
from cs_ui.figures.sets import set_and_checks
from cs_ui.player.deck import Deck, Step, View
from cs_ui.text import counted, listed

INTRO = (
    "<p>Recovery needs a <b>check</b> (a sum, drawn as a square) that sees only one troublesome "
    "<b>variable</b> (a circle). Which graphs always have one?</p>"
    "<p>Take a set S of variables. Count the <b>edges</b> (lines) that leave it, and the different "
    "checks they reach: its <b>neighbours</b>. Neighbours ÷ edges is its <b>expansion ratio</b>."
    "</p><p>If every neighbour saw two members or more, the ratio would be at most ½. So above ½ "
    "some check is <b>unique</b>: it sees just one.</p>"
    "<p>An <b>expander</b> is a graph in which every small set has a high ratio.</p>"
)
SIZE = 3


def attempt(seed: int) -> Exercise | None:
    # Random graphs have tighter sets than grown ones, so the two give different answers.
    scenario = random_scenario(seed, k=SIZE, family="random" if seed % 4 else "peg")
    graph = scenario.graph
    assert scenario.x is not None
    given = measure_set(graph, true_indices(scenario.x > 0))
    worst = [least_expanding(graph, size) for size in range(1, SIZE + 3)]
    poor = next((found for found in worst if found.neighbours <= HALF * found.edges), None)
    tightest = worst[SIZE - 1]
    if (
        not poor
        or len(poor.members) < SIZE
        or not tightest.neighbours < given.neighbours < 2 * SIZE
    ):
        return None
    largest = len(poor.members) - 1

    def deck(chosen: Picked, shown: bool = False) -> Deck:
        views = [_graph_view(graph, chosen)]
        sentence = f"S holds {written(chosen)}." if chosen else "Each variable has two edges."
        if shown:
            found = measure_set(graph, chosen)
            figure = set_and_checks(graph, found)
            views.append(View("set", "S and its neighbours", {"": figure}))
            sentence = _count(found)
        return lesson_deck(INTRO, [Step("", sentence)], views, equations(scenario, False))

    def rebuttal(chosen: Picked) -> str:
        if len(chosen) != SIZE:
            return f"The set needs {SIZE} members, not {len(chosen)}. {_count(tightest)}"
        return f"{_count(measure_set(graph, chosen))} Compare {_count(tightest)}"

    ratios = listed([f"{found.neighbours}/{found.edges}" for found in worst[:largest]])
    questions = [
        Question(
            f"Let S hold {written(frozenset(given.members))}. How many neighbours has it?",
            float(given.neighbours),
            f"{_count(given)} A shared check counts only once.",
            lambda _: deck(frozenset(given.members)),
            lambda _: deck(frozenset(given.members), shown=True),
        ),
        Question(
            f"An expander is judged by its worst set. Pick {SIZE} variables with as few neighbours "
            "as possible.",
            frozenset(tightest.members),
            f"They have {tightest.neighbours} neighbours for {tightest.edges} edges. Every set of "
            f"{SIZE} was tried, and none has fewer.",
            deck,
            lambda chosen: deck(chosen, shown=True),
            rebuttal=rebuttal,
            accepts=lambda chosen: (
                len(chosen) == SIZE and measure_set(graph, chosen).neighbours == tightest.neighbours
            ),
        ),
        Question(
            "What is the largest size s such that every set of up to s variables has a ratio "
            "above ½? Hint: look for the shortest loop in the graph.",
            float(largest),
            f"The worst ratios for sizes 1 to {largest} are {ratios}. Now take {_count(poor)}",
            lambda _: deck(frozenset()),
            lambda _: deck(frozenset(poor.members), shown=True),
        ),
    ]
    return Exercise(questions, scenario)


def _count(found: SetExpansion) -> str:
    return (
        f"{written(frozenset(found.members))}: {found.edges} edges reach checks "
        f"{listed(sorted(found.unique + found.shared))}, a ratio of {found.neighbours}/"
        f"{found.edges}, with {counted(len(found.unique), 'unique check')}."
    )


def _graph_view(graph: Graph, chosen: Picked) -> View:
    piece = pieces.whole(graph)
    leaving = [(v, c) for v, c in piece.edges if pieces.index(v) in chosen]
    scene = Scene(dict.fromkeys(piece.positions, "check"), leaving, "selected")
    return View("graph", "The graph", {"": spotlight(piece, [scene], chosen)})

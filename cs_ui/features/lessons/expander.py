"""What an expander is, by picking sets; and why W shrinks fast on one."""

from fractions import Fraction
from itertools import combinations

import networkx as nx

from cs_core.by_hand import least_expanding
from cs_core.expansion.verdicts import HALF, SetExpansion, measure_set
from cs_ui.features.lessons.base import SMALL, random_scenario, signal_of, true_indices
from cs_ui.features.lessons.questions import Drawing, Number, Pick, Question, edge, names
from cs_ui.features.lessons.tokens import Tokens, iterations_question
from cs_ui.player.deck import Key
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import T, W, listed, variables

OPENING = (
    f"{W}, the set of variables with a loose lower bound, shrinks whenever some check sees just "
    f"one member of {T}, the variables whose every check sees {W}. But we must choose the graph "
    "before we meet the signal, so that could be any small set.",
    "Which graphs have such a check for <i>every</i> small set? Those in which small sets spread "
    "their edges widely: <b>expanders</b>. This lesson ends with the count that proves Theorem 1.",
)
LEARNT = (
    "In an expander, every set of up to 2k variables reaches at least ½ + ε times as many checks "
    f"as it has edges. {T} is such a set, or 2|W| of its members would have a ratio of ½ at most.",
    f"So of the checks that the c|T| edges of {T} reach, at least 2εc|T| get just one. They free "
    f"at least 2ε|T| variables from {W}.",
    f"So every iteration multiplies the size of {W} by 1 − 2ε or less, and about log k of them "
    "empty it. Then the lower bounds are x, and one more step settles all. That is Theorem 1.",
)
FURTHER = {
    "lessons?lesson=tails": "Short of time? Skip to lesson 6",
    "proof?theorem=1": "Watch the proof of Theorem 1",
    "playground?mode=sets": "Try more sets",
}
SIZE = 3
_TOKENS = (Tokens(4, 4, 12), Tokens(5, 4, 14), Tokens(5, 3, 12), Tokens(6, 4, 18), Tokens(4, 3, 9))
_NONZEROS = (20, 40, 50, 100, 120, 200)


def attempt(seed: int) -> list[Question] | None:
    # Random graphs have tighter sets than grown ones, so the two give different answers.
    scenario = random_scenario(seed, k=SIZE, family="random" if seed % 4 else "peg")
    graph = scenario.graph
    given = measure_set(graph, true_indices(signal_of(scenario) > 0))
    worst = [least_expanding(graph, size) for size in range(1, SIZE + 3)]
    poor = next((found for found in worst if found.neighbours <= HALF * found.edges), None)
    if (
        not poor
        or len(poor.members) < SIZE
        or not worst[SIZE - 1].neighbours < given.neighbours < 2 * SIZE
    ):
        return None
    tokens = _TOKENS[seed % len(_TOKENS)]
    fall = f"The same count holds in every iteration: at least a share 2ε of {W} leaves, for good."
    return [
        _neighbours(scenario, given),
        _worst_set(scenario),
        _largest_size(scenario, worst[: len(poor.members)]),
        tokens.lone_question(),
        tokens.freed_question(),
        tokens.small_question(),
        tokens.formula_question(seed),
        iterations_question(_NONZEROS[seed % len(_NONZEROS)], Fraction(1, 4), fall),
    ]


def _neighbours(scenario: Scenario, given: SetExpansion) -> Question:
    slips = {
        len(given.unique): "That counts only the checks that see one member. The others count too.",
        given.edges: "That is the number of edges. A check that two of them share counts once.",
    }
    return Question(
        idea="The <b>neighbours</b> of a set of variables are the checks that its edges reach.",
        prompt=f"How many neighbours has the set of {variables(given.members)}?",
        reply=Number(given.neighbours, slips),
        hint="Follow each edge of the set to its square, and count the different squares.",
        working=f"{_count(given)}. A shared check counts only once.",
        before=Drawing(
            scenario, "graph", tones=dict.fromkeys(names("v", given.members), "selected")
        ),
        after=Drawing(scenario, "graph", spread=given.members, is_counted=True),
    )


def _worst_set(scenario: Scenario) -> Question:
    checks = [set(scenario.graph.checks_of(i).tolist()) for i in range(SMALL)]
    reach = {
        names("v", chosen): len(set().union(*(checks[i] for i in chosen)))
        for chosen in combinations(range(SMALL), SIZE)
    }
    fewest = min(reach.values())
    slips = {
        chosen: f"Those reach {count} checks. Find three that share more of them."
        for chosen, count in reach.items()
        if count > fewest
    }
    return Question(
        idea="Neighbours ÷ edges is a set’s <b>expansion ratio</b>. A graph is judged by its worst "
        "sets, since the nonzeros could be anywhere.",
        prompt=f"Pick {SIZE} variables with as few neighbours as possible.",
        reply=Pick("variables", [chosen for chosen in reach if chosen not in slips], slips, SIZE),
        working=f"They have {fewest} neighbours for {2 * SIZE} edges. Every set of {SIZE} was "
        "tried, and none has fewer.",
        before=Drawing(scenario, "graph", spread="picks"),
        after=Drawing(scenario, "graph", spread="picks", is_counted=True),
    )


def _largest_size(scenario: Scenario, worst: list[SetExpansion]) -> Question:
    *good, poor = worst
    ratios = listed([f"{found.neighbours}/{found.edges}" for found in good])
    slips = {len(worst): "Some set of that size has a ratio of exactly ½, which is not above it."}
    legend = [Key("━", "selected", "one loop, but not the shortest")]
    return Question(
        idea="If every neighbour saw two members or more, the ratio would be at most ½. So above "
        "½, some check sees just one. A <b>loop</b> is a path that comes back to its start. In "
        "this graph, a loop’s variables send two edges to each of their checks: a ratio of ½.",
        prompt="What is the largest size s such that every set of up to s variables has a ratio "
        "above ½?",
        reply=Number(len(good), slips),
        hint="Find the shortest loop, and count its circles. Every smaller set is above ½.",
        working=f"The worst ratios for sizes 1 to {len(good)} are {ratios}. But take "
        f"{variables(poor.members)}: {_count(poor)}, a ratio of {poor.neighbours}/{poor.edges}.",
        before=Drawing(scenario, "graph", bold=_longer_loop(scenario, len(worst)), legend=legend),
        after=Drawing(scenario, "graph", spread=poor.members, is_counted=True),
    )


def _longer_loop(scenario: Scenario, size: int) -> list[str]:
    """The edges of a loop with more variables than this: an example that is not the answer."""
    checks = scenario.graph.checks_of
    network = nx.Graph((i, SMALL + j) for i in range(SMALL) for j in checks(i).tolist())
    loops = (sorted(i for i in loop if i < SMALL) for loop in nx.simple_cycles(network))
    _, members = min((len(loop), loop) for loop in loops if len(loop) > size)
    return [edge(i, j) for i in members for j in checks(i)]


def _count(found: SetExpansion) -> str:
    return f"{found.edges} edges reach checks {listed(sorted(found.unique + found.shared))}"

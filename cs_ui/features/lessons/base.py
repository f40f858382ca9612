"""What a lesson is: why it matters, a way to turn a seed into questions, and what they teach."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Protocol, TypeVar

from cs_core import Graph, make_graph, make_signal
from cs_core.arrays import Floats, Mask, members
from cs_core.randomness import Draws
from cs_ui.features.lessons.questions import Question
from cs_ui.scenario.scenario import Scenario, nonzeros
from cs_ui.scenario.settings import Settings
from cs_ui.text import listed, number

SMALL = 12
"""The variables in a graph that is worked by hand."""
Found = TypeVar("Found")


class Lesson(Protocol):
    """A module in this folder."""

    @property
    def OPENING(self) -> Sequence[str]:
        """Paragraphs: why it matters, and then the setting."""

    @property
    def LEARNT(self) -> Sequence[str]:
        """The points that it closes with."""

    @property
    def FURTHER(self) -> Mapping[str, str]:
        """Links to other pages, as player/web/links.js takes them, with their words."""

    def attempt(self, seed: int) -> Sequence[Question] | None:
        """None if this seed does not make the point. A change in that changes every link."""


def first_found(attempt: Callable[[int], Found | None], number: int, purpose: str) -> Found:
    """From the first seed that serves, in a stream that the number and the purpose decide."""
    seeds = Draws(number, purpose)
    while True:
        if found := attempt(seeds.integer(10**9)):
            return found


def true_indices(mask: Mask) -> frozenset[int]:
    return frozenset(members(mask))


def written_sum(values: Iterable[float]) -> str:
    return " + ".join(number(float(value)) for value in values)


def written_checks(checks: Iterable[int]) -> str:
    return listed([f"check {j}" for j in sorted(checks)])


def random_scenario(
    seed: int, k: int, n: int = SMALL, c: int = 2, d: int = 3, family: str = "peg"
) -> Scenario:
    """Not through ``build``: rejected seeds would push other visitors' runs out of its cache."""
    return scenario_of(
        make_graph(family, n=n, c=c, d=d, seed=seed), make_signal(n=n, k=k, seed=seed)
    )


def scenario_of(graph: Graph, x: Floats) -> Scenario:
    return Scenario(Settings(n=graph.n, x=nonzeros(x)), graph, x, graph.rows @ x)


def signal_of(scenario: Scenario) -> Floats:
    assert scenario.x is not None
    return scenario.x

"""What a lesson is: an introduction, and a way to turn a seed into questions."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from cs_core import Graph, make_graph, make_signal
from cs_core.arrays import Floats, Mask, members
from cs_ui.player.deck import Deck
from cs_ui.scenario.scenario import Scenario, nonzeros
from cs_ui.scenario.settings import Settings
from cs_ui.text import number, variables

SMALL = 12
"""The variables in a graph that is worked by hand."""
Picked = frozenset[int]
Answer = float | str | Picked
"""Typed, chosen from the options, or picked among a small graph's variables."""


@dataclass(frozen=True)
class Question:
    prompt: str
    """HTML, like every text here but the options. It must read well on paper too."""
    answer: Answer
    working: str
    """The arithmetic that leads to the answer."""
    before: Callable[[Picked], Deck]
    """What the student predicts from. It must not hold the answer."""
    after: Callable[[Picked], Deck]
    options: Sequence[str] = ()
    rebuttal: Callable[[Any], str] | None = None
    """Why this very answer is wrong, where that says more than the working."""
    accepts: Callable[[Any], bool] | None = None
    """For a question with several right answers."""

    def is_right(self, given: Answer) -> bool:
        return self.accepts(given) if self.accepts else given == self.answer

    def response(self, given: Answer) -> str:
        if self.is_right(given):
            return f'<b class="sq-settled">Right: {written(given)}.</b> {self.working}'
        said = f"“{given}”" if self.options else written(given)
        return (
            f'<b class="sq-alarm">Not quite.</b> You said {said}; '
            f"{'one' if self.accepts else 'the'} answer is <b>{written(self.answer)}</b>. "
            f"{self.rebuttal(given) if self.rebuttal else self.working}"
        )


@dataclass(frozen=True)
class Exercise:
    questions: Sequence[Question]
    scenario: Scenario
    """The small graph and its sums, which the worksheet prints."""
    givens: str = ""
    """Whatever else is needed to solve it on paper."""


class Lesson(Protocol):
    """A module in this folder."""

    INTRO: str

    def attempt(self, seed: int) -> Exercise | None:
        """None if this seed does not make the point. A change here changes every link."""


def written(answer: Answer) -> str:
    if isinstance(answer, frozenset):
        return variables(sorted(answer), SMALL) or "none"
    return answer if isinstance(answer, str) else number(answer)


def true_indices(mask: Mask) -> Picked:
    return frozenset(members(mask))


def explain_mistakes(answer: Picked, why: Callable[[int], str]) -> Callable[[Picked], str]:
    """Explains the first two variables that were wrongly picked or left out."""
    return lambda given: " ".join(map(why, sorted(given ^ answer)[:2]))


def rotated(options: Sequence[str], seed: int) -> list[str]:
    """So that the right option is not always in the same place."""
    return [options[(at + seed) % len(options)] for at in range(len(options))]


def written_sum(values: Iterable[float]) -> str:
    return " + ".join(number(float(value)) for value in values)


def random_scenario(
    seed: int, k: int, n: int = SMALL, c: int = 2, d: int = 3, family: str = "peg"
) -> Scenario:
    """Not through ``build``: rejected seeds would push other visitors' runs out of its cache."""
    return scenario_of(
        make_graph(family, n=n, c=c, d=d, seed=seed), make_signal(n=n, k=k, seed=seed)
    )


def scenario_of(graph: Graph, x: Floats) -> Scenario:
    return Scenario(Settings(n=graph.n, x=nonzeros(x)), graph, x, graph.rows @ x)

"""Run a search that improves on its answer, and keep the last one that came in time."""

from collections.abc import Iterator
from contextlib import suppress
from typing import TypeVar

from cs_core.budget import Budget
from cs_core.finishing.exact import UndecidedError
from cs_core.finishing.program import load_solver

T = TypeVar("T")
DEFAULT_SECONDS = 10.0


def default_budget(seconds: float | None) -> Budget:
    return Budget(DEFAULT_SECONDS if seconds is None else seconds)


def last_answer(first: T, stages: Iterator[tuple[str, T]], budget: Budget) -> T:
    """Each stage gives what the search does next, and its answer so far."""
    answers = [first]

    def follow() -> None:
        with suppress(UndecidedError):
            for message, answers[0] in stages:
                budget.report(message, answers[0])

    budget.prepare(load_solver)
    budget.run(follow)
    return answers[0]

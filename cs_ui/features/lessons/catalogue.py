"""The lessons in order, and the questions that each instance number stands for."""

from collections.abc import Sequence

from cs_ui.caching import lru_cached
from cs_ui.features.lessons import (
    coins,
    exam,
    expander,
    mending,
    shrinking,
    tails,
    threshold,
    turns,
)
from cs_ui.features.lessons.base import Lesson, first_found
from cs_ui.features.lessons.questions import Question

LESSONS: dict[str, Lesson] = {
    "coins": coins,
    "turns": turns,
    "shrinking": shrinking,
    "expander": expander,
    "mending": mending,
    "tails": tails,
    "threshold": threshold,
    "test": exam,
}


@lru_cached(megabytes=40, weigh=lambda _: 300_000)
def exercise(name: str, instance: int) -> Sequence[Question]:
    return first_found(LESSONS[name].attempt, instance, f"lesson {name}")

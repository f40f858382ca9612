"""The lessons in order, and the exercise that each instance number stands for."""

from cs_core.randomness import Draws
from cs_ui.caching import lru_cached
from cs_ui.features.lessons import coins, expander, mending, shrinking, tails, threshold, turns
from cs_ui.features.lessons.base import Exercise, Lesson

LESSONS: dict[str, Lesson] = {
    "coins": coins,
    "turns": turns,
    "shrinking": shrinking,
    "expander": expander,
    "mending": mending,
    "tails": tails,
    "threshold": threshold,
}


@lru_cached(megabytes=60, weigh=lambda _: 500_000)
def exercise(name: str, instance: int) -> Exercise:
    """The first seed of the instance's own stream that makes the lesson's point."""
    seeds = Draws(instance, f"lesson {name}")
    while True:
        if found := LESSONS[name].attempt(seeds.integer(10**9)):
            return found

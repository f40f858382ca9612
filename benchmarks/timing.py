"""Timing side by side."""

import math
import time
from collections.abc import Callable


def best_seconds(rounds: int, *jobs: Callable[[], object]) -> list[float]:
    """Each job's best time. The jobs take turns, so a slow spell falls on all alike."""
    best = [math.inf] * len(jobs)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[index] = min(best[index], time.perf_counter() - start)
    return best

"""The designed family against its targets, checked by the complete failing-set search.

Run as ``python -m benchmarks.designed``. Times are of one warm build, PEG start included.
"""

import time

from cs_core import Graph, make_graph
from cs_core.budget import Budget
from cs_core.failures.search import failing_sets_up_to

TARGETS = (((60, 3, 6), 5), ((120, 4, 8), 7))
# The design was tuned on the first five alone.
SEEDS = range(25)


def count_below(graph: Graph, size: int) -> int:
    sets, complete = failing_sets_up_to(graph, size - 1, Budget())
    if not complete:
        raise RuntimeError(f"Too many failing sets below size {size} to count.")
    return len(sets)


def main() -> None:
    make_graph("designed", n=24, c=3, d=6)
    print("(n, c, d)    seed  below  sets in peg  in designed  seconds  CPU seconds  target")
    for (n, c, d), size in TARGETS:
        for seed in SEEDS:
            started, cpu_started = time.perf_counter(), time.process_time()
            designed = make_graph("designed", n=n, c=c, d=d, seed=seed)
            seconds, cpu = time.perf_counter() - started, time.process_time() - cpu_started
            before = count_below(make_graph("peg", n=n, c=c, d=d, seed=seed), size)
            left = count_below(designed, size)
            print(
                f"{(n, c, d)!s:12} {seed:4} {size:6} {before:12} {left:12} {seconds:8.1f} "
                f"{cpu:12.1f}  {'missed' if left else 'met'}",
                flush=True,
            )


if __name__ == "__main__":
    main()

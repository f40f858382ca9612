"""``recover`` and ``recovers`` side by side with SciPy: ``python -m benchmarks.recovery``.

Name sections to run only those: ``ratios``, ``inexact``, ``growth``.
"""

import argparse
import tracemalloc
from functools import partial

import numpy as np
from scipy.optimize import linprog

import cs_core as cs
from benchmarks.timing import best_seconds
from cs_core.arrays import Floats

C, D, DENSITY = 4, 8, 0.1
TRIALS = 10_000


class SparseLoop:
    """The algorithm as sparse products and ``reduceat``, with no input checks and no verdict.

    What depends on the graph alone is prepared in advance, in the types that need no conversion.
    """

    def __init__(self, graph: cs.Graph) -> None:
        self.A = graph.matrix.astype(np.float64)
        self.checks = graph.edge_check.astype(np.intp)
        self.starts = graph.first_edge[:-1].astype(np.intp)

    def __call__(self, y: Floats) -> Floats:
        A, checks, starts = self.A, self.checks, self.starts
        lower = np.zeros(A.shape[1])
        while True:
            upper = lower + np.minimum.reduceat((y - A @ lower)[checks], starts)
            if np.array_equal(lower, upper):
                return lower
            raised = np.maximum(upper + np.maximum.reduceat((y - A @ upper)[checks], starts), 0)
            if np.array_equal(raised, upper) or np.array_equal(raised, lower):
                return raised
            lower = raised


def instance(n: int) -> tuple[cs.Graph, Floats, Floats]:
    graph = cs.make_graph("random", n=n, c=C, d=D, seed=0)
    x = cs.make_signal("sparse", n=n, k=round(DENSITY * n), seed=0)
    return graph, x, np.bincount(graph.edge_check, np.repeat(x, C), graph.m).astype(np.float64)


def require(agrees: object, who: str) -> None:
    if not agrees:
        raise SystemExit(f"{who} gave a wrong answer.")


def report(job: str, ours: float, baseline: float, target: int) -> None:
    ratio = baseline / ours
    print(
        f"{job:32} {ours * 1e3:7.2f} ms against {baseline * 1e3:6.0f} ms: {ratio:7.1f}×, "
        f"target {target}× {'met' if ratio >= target else 'MISSED'}"
    )


def against_linear_program() -> None:
    graph, x, y = instance(10_000)
    A = graph.matrix.astype(np.float64).tocsc()
    solve = partial(linprog, np.ones(graph.n), A_eq=A, b_eq=y, bounds=(0, None), method="highs")
    ours = partial(cs.recover, graph, y)
    require(np.allclose(solve().x, x, atol=1e-6), "linprog")
    require(np.array_equal(ours().lower, x), "recover")
    # Ours is so short that it takes several runs a round to find the caches warm.
    baseline, *tuned = best_seconds(15, solve, *[ours] * 5)
    report("recover, n=10,000, linprog", min(tuned), baseline, 500)


def against_sparse_products() -> None:
    graph, x, y = instance(1_000_000)
    loop, ours = SparseLoop(graph), partial(cs.recover, graph, y)
    require(np.array_equal(loop(y), x), "The sparse loop")
    require(np.array_equal(ours().lower, x), "recover")
    build = partial(cs.make_graph, "random", n=graph.n, c=C, d=D)
    tuned, baseline, product, built = best_seconds(
        7, ours, lambda: loop(y), lambda: loop.A @ x, build
    )
    report("recover, n=1,000,000, SciPy", tuned, baseline, 4)
    print(f"  recover = {tuned / product:.1f} products A·x of {product * 1e3:.1f} ms")
    print(f"  make_graph = {built * 1e3:.0f} ms = {built / baseline:.1f} baseline recoveries")


def against_a_loop_a_trial() -> None:
    graph, x, _ = instance(1_000)
    supports = np.random.default_rng(0).permuted(np.tile(x > 0, (TRIALS, 1)), axis=1)
    loop, signals = SparseLoop(graph), supports.astype(np.float64)
    measured = [loop.A @ signal for signal in signals]

    def one_by_one() -> list[bool]:
        return [np.array_equal(loop(y), x) for x, y in zip(signals, measured, strict=True)]

    ours = partial(cs.recovers, graph, supports)
    require(ours().tolist() == one_by_one(), "recovers")
    baseline, *tuned = best_seconds(4, one_by_one, *[ours] * 5)
    report("recovers, n=1,000, 10,000 trials", min(tuned), baseline, 300)


def ratios() -> None:
    against_linear_program()
    against_sparse_products()
    against_a_loop_a_trial()


def inexact() -> None:
    """Where the bounds cannot meet, the verdict has to explain their width."""
    graph, x, y = instance(1_000_000)
    jobs = {
        "exact": partial(cs.recover, graph, y),
        "rounded outward": partial(cs.recover, graph, graph.rows @ (x * np.pi)),
        "noise 1e-6": partial(cs.recover, graph, y, 1e-6),
    }
    best = best_seconds(3, *jobs.values())
    for name, seconds in zip(jobs, best, strict=True):
        print(f"n=1,000,000, {name:16} {seconds * 1e3:6.0f} ms {seconds / best[0]:5.1f}× exact")


def growth() -> None:
    for n, rounds in ((10**5, 20), (10**6, 7), (10**7, 1)):
        graph, x, y = instance(n)
        ours = partial(cs.recover, graph, y)
        tracemalloc.start()
        result = ours()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        require(np.array_equal(result.lower, x), "recover")
        [seconds] = best_seconds(rounds, ours)
        print(
            f"n={n:<11,} {result.iterations} iterations {seconds * 1e3:7.1f} ms "
            f"({seconds / n * 1e9:.0f} ns a variable), peak {peak / 1e6:.1f} MB"
        )


def main() -> None:
    sections = {"ratios": ratios, "inexact": inexact, "growth": growth}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="section")
    chosen = parser.parse_args().sections or list(sections)
    if not set(chosen) <= set(sections):
        parser.error(f"Use any of: {', '.join(sections)}.")
    graph, _, y = instance(10_000)
    cs.recover(graph, y)  # Loads the kernels, which would otherwise count as memory.
    for name in chosen:
        sections[name]()


if __name__ == "__main__":
    main()

"""How far hardening gets on each public matrix, and what the recount near a change saves.

``python -m benchmarks.hardening [NAME ...] [--seconds S] [--folder F]``. A name is any part of a
file's name. Each result is confirmed by the complete search, which uses no symmetry and no recount.
"""

import argparse
import math
import time
from functools import partial
from itertools import islice
from pathlib import Path

from benchmarks.public_matrices import FOLDER
from benchmarks.timing import best_seconds
from cs_core import Graph, Hardening, harden, read_matrix
from cs_core.budget import Budget
from cs_core.failures.hunt import Hunt
from cs_core.failures.search import MAX_SETS, shared_sweep
from cs_core.graphs.circulants import circulant_size
from cs_core.hardening.moves import after_move, promising_moves
from cs_core.hardening.result import CountedGuarantee
from cs_core.hardening.search import DEFAULT_SECONDS, load_kernels
from cs_core.hardening.tally import Tally
from cs_core.randomness import Draws

NAMES = (
    "WIFI_540_648.alist",
    "CCSDS_64_128.alist",
    "WIMAX_288_576.alist",
    "Alist_N155_M93.txt",
    "MACKAY_504_1008.alist",
    "96.33.964.txt",
)
TARGETS = {("WIFI_540_648.alist", 27): 4, ("CCSDS_64_128.alist", None): 6}
"""The size up to which no set may fail."""
TIMED_CHANGES = 5
MOST_TIMED_SECONDS = 5


def full_search(graph: Graph, size: int, budget: Budget, block: int = 1) -> Tally | None:
    """Every failing set of at most this size, or None if time runs out or one is smaller."""
    sweep = shared_sweep(Hunt(graph, Draws(0, "benchmark"), budget, block), size, MAX_SETS, budget)
    if not sweep.finished or any(len(found) < size for found in sweep.sets):
        return None
    return Tally.of(graph, block, size, sweep.sets, True)


def state(known: CountedGuarantee) -> str:
    if not known.failing.exact or not known.failing.members:
        return f"none up to size {known.failing.clear_up_to}"
    count = f"{'' if known.count_exact else 'at least '}{known.count:,}"
    return f"{count} of size {len(known.failing.members)}"


def confirmation(result: Hardening, seconds: float) -> str:
    """The claim that no small set fails, and then the count, each given its own time."""
    after, clear = result.after, result.after.failing.clear_up_to
    claims = [(f"none up to {clear}", clear, 0)] if clear else []
    claims += [("the count", clear + 1, after.count)] if after.count_exact and after.count else []
    verdicts = []
    for claim, size, count in claims:
        found = full_search(result.graph, size, budget := Budget(seconds))
        verdict = "confirmed" if found and found.count == count else "CONTRADICTED"
        verdicts.append(f"{claim} {'not reached' if not found and budget.ran_out else verdict}")
    return ", ".join(verdicts)


def recount_saving(graph: Graph, block: int, known: CountedGuarantee) -> str:
    """On the first changes tried, each counted to the end, on the same cores."""
    size = known.failing.clear_up_to + 1
    tally = full_search(graph, size, Budget(MOST_TIMED_SECONDS), block)
    if not tally or not tally.count:
        return "not timed, since one full search takes too long"
    moves = promising_moves(tally, known.girth or math.inf, set(), Draws(0, "timing"), Budget())
    local = full = 0.0
    for move in islice(moves, TIMED_CHANGES):
        changed, moved = after_move(graph, move, block), [edge[0] for edge in move]
        near, everywhere = best_seconds(
            1,
            partial(tally.recounted, changed, moved, MAX_SETS, Budget()),
            partial(full_search, changed, size, Budget(), block),
        )
        local, full = local + near, full + everywhere
    if not local:
        return "no change keeps the girth"
    rival = "a full search by orbits" if block > 1 else "a full search"
    return f"{full / local:.1f}× as fast as {rival}, at size {size}"


def measure(name: str, graph: Graph, block: int | None, seconds: float) -> list[str]:
    started = time.perf_counter()
    result = harden(graph, block=block, seconds=seconds)
    taken, before, after = time.perf_counter() - started, result.before, result.after
    lines = [
        f"{name}, {f'block {block}' if block else 'swaps'}: {state(before)} → {state(after)}",
        f"  {len(result.changes)} changes, girth {before.girth} → {after.girth}, "
        f"ended ({result.ending}) after {taken:.1f} s",
        f"  complete search: {confirmation(result, 4 * seconds)}",
    ]
    if before.count_exact:
        lines.append(f"  recount: {recount_saving(graph, block or 1, before)}")
    if target := TARGETS.get((name, block)):
        is_met = after.failing.clear_up_to >= target
        lines.append(f"  target, none up to size {target}: {'met' if is_met else 'MISSED'}")
    return lines


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--seconds", type=float, default=DEFAULT_SECONDS)
    parser.add_argument("--folder", type=Path, default=FOLDER)
    arguments = parser.parse_args()
    parts = [part.lower() for part in arguments.names or [""]]
    if not (names := [name for name in NAMES if any(part in name.lower() for part in parts)]):
        parser.error(f"name any of {', '.join(NAMES)}")
    load_kernels()
    for name in names:
        if not (path := arguments.folder / name).is_file():
            print(f"{name}: absent, skipped")
            continue
        graph = read_matrix(path)
        for block in dict.fromkeys([None, circulant_size(graph)]):
            print(*measure(name, graph, block, arguments.seconds), sep="\n", flush=True)


if __name__ == "__main__":
    main()

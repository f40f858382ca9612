"""When no x fits y: the sums to doubt, and the flags that would cure it."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from cs_core.budget import Budget
from cs_core.finishing.error_bounds import least_factor
from cs_core.finishing.results import Suspects
from cs_core.finishing.suspects import search_suspects
from cs_ui.cli.console import run_until_deadline
from cs_ui.cli.measured import LAST_CYCLE, Measured
from cs_ui.cli.naming import by_index_and_name, check_names
from cs_ui.text import counted, in_full, short_ceiling

SECONDS = 10
HUGE_EDGES, HUGE_SECONDS = 100_000, 2
MOST_IN_A_FLAG = 40
TIES_SHOWN = 5


class Later(NamedTuple):
    """A higher Ct limit, and the fewer suspects that it leaves."""

    limit: int
    checks: tuple[int, ...]


@dataclass(frozen=True)
class Doubts:
    """None stands for what was not found in time."""

    suspects: Suspects | None = None
    least_factor: float | None = None
    later: Later | None = None


def search(measured: Measured, seconds: float | None) -> Doubts:
    if seconds is None:  # Nobody asked for this search, so it must not hold up a huge run.
        seconds = SECONDS if measured.graph.edges <= HUGE_EDGES else HUGE_SECONDS
    budget, graph, given = Budget(seconds), measured.graph, measured.given
    budget.report("Looking for suspects", Doubts())

    def work() -> Doubts:
        found = Doubts()
        if measured.is_pooled:  # Quick, and of most use where the suspects are many.
            unscaled = replace(given, factor=1.0).posed(graph)
            found = Doubts(least_factor=least_factor(*unscaled, budget.part(0.25)))
            budget.report("Looking for suspects", found)
        suspects = search_suspects(*given.posed(graph), budget.part(0.6 if measured.cycles else 1))
        found = replace(found, suspects=suspects)
        budget.report("Looking for suspects", found)
        return replace(found, later=_later(measured, suspects.at_least, budget.part(1)))

    future = run_until_deadline(work, budget)
    return future.result() if future.done() else budget.best


def _later(measured: Measured, to_beat: int, budget: Budget) -> Later | None:
    """The lowest limit of those that leave the fewest suspects, if that is under ``to_beat``.

    A limit that cuts through a weak sample's pools makes its detected ones look like the bad ones.
    """
    if (cycles := measured.cycles) is None:
        return None
    late, best = cycles.values[(cycles.values >= cycles.limit) & (cycles.values < LAST_CYCLE)], None
    for limit in sorted({math.floor(ct) + 1 for ct in late}):
        if not to_beat:
            break
        given = replace(measured.given, y=cycles._replace(limit=limit).loads)
        checks = search_suspects(*given.posed(measured.graph), budget.part(0.5)).checks
        if len(checks) < to_beat:
            best, to_beat = Later(limit, checks), len(checks)
    return best


def _short_list(measured: Measured, doubts: Doubts) -> Suspects | None:
    """Cut short, the search may offer every sum but the zeros. That works, and says nothing."""
    found, kept = doubts.suspects, np.delete(measured.given.y, list(measured.given.left_out))
    most = min(MOST_IN_A_FLAG, int(np.count_nonzero(kept)) - 1)
    return found if found and (found.exact or len(found.checks) <= most) else None


def as_fields(measured: Measured, doubts: Doubts) -> dict[str, Any]:
    found, factor = doubts.suspects, doubts.least_factor
    if measured.is_pooled:
        least = {"least_factor": factor if factor != math.inf else None}
        least["later_ct"] = doubts.later and doubts.later.limit
    else:
        least = {"least_noise": found.least_noise if found and found.noise_is_least else None}
    found = _short_list(measured, doubts)
    return {
        "suspects": found and found.checks,
        "suspect_names": found and check_names(measured.graph, found.checks),
        "suspects_exact": bool(found and found.exact),
        "ties": found.ties if found else [],
        "all_ties": bool(found and found.all_ties),
        **least,
    }


def as_lines(measured: Measured, doubts: Doubts) -> list[str]:
    lines = [
        *_suspect_lines(measured, _short_list(measured, doubts)),
        *_bound_lines(measured, doubts),
    ]
    if later := doubts.later:
        suspects = by_index_and_name(measured.graph, later.checks)
        effect = (
            f"that leaves only {suspects} in doubt" if later.checks else "some x fits every sum"
        )
        lines.insert(
            0,
            f"The limit may be at fault: count the later Ct values, and {effect}. "
            f"Before leaving any pool out, try --ct {later.limit}",
        )
    return [*lines, "Make sure, too, that Y belongs to this matrix and is in its order."]


def _suspect_lines(measured: Measured, found: Suspects | None) -> list[str]:
    graph = measured.graph
    if found is None:
        return ["No short list of suspect sums was found in time. Allow more with --seconds."]
    sums = counted(len(found.checks), "sum")
    claim = "no fewer will do" if found.exact else "fewer may do, but time ran out"
    lines = [
        f"{'Suspect' if len(found.checks) == 1 else 'Suspects'}: "
        f"{by_index_and_name(graph, found.checks)}. Some x fits without {sums}; {claim}."
    ]
    checks = sorted({*measured.given.left_out, *found.checks})
    if len(checks) < graph.m and len(found.checks) <= MOST_IN_A_FLAG:
        lines.append(f"  Rerun with: --leave-out {','.join(map(str, checks))}")
    if found.ties:
        others = counted(len(found.ties), "other answer ties", "other answers tie")
        least = "" if found.all_ties else "At least "
        lines.append(f"{least}{others}, so y alone cannot tell which is right:")
        lines += [f"  {by_index_and_name(graph, tie)}" for tie in found.ties[:TIES_SHOWN]]
        lines += ["  … (--json lists more)"] * (len(found.ties) > TIES_SHOWN)
    elif found.exact and not found.all_ties:
        lines.append("Time ran out before other answers of that size were ruled out.")
    return lines


def _bound_lines(measured: Measured, doubts: Doubts) -> list[str]:
    found, factor = doubts.suspects, doubts.least_factor
    if not measured.is_pooled:
        flag, least = "--noise", found.least_noise if found and found.noise_is_least else None
    elif factor == math.inf:
        return ["A wider factor does not help: none up to 1,000,000 explains y."]
    else:
        flag, least = "--within-factor", factor
    if least is None:
        return []
    typed = in_full(short_ceiling(least))
    return [f"Or keep the sums, with the least error bound that explains them: {flag} {typed}"]

"""What linear programs add to a run, as text and JSON."""

from dataclasses import replace
from typing import Any

import numpy as np

from cs_core import Graph
from cs_core.arrays import Floats
from cs_core.budget import Budget
from cs_core.finishing.finish import search_finish
from cs_core.finishing.results import Finish, Verdict
from cs_core.recovery.results import Recovery
from cs_ui.cli.console import run_until_deadline
from cs_ui.cli.naming import listed_by_name
from cs_ui.text import counted, rounded_up


def search(
    posed: tuple[Graph, Floats, Any], result: Recovery, seconds: float, tighten: bool
) -> Finish:
    budget = Budget(seconds)
    future = run_until_deadline(lambda: search_finish(*posed, budget, tighten), budget)
    found = future.result() if future.done() else budget.best
    found = found or Finish(result.lower, result.upper, Verdict.unknown)
    # Cut short, it may not have caught up with message passing.
    lower, upper = np.maximum(found.lower, result.lower), np.minimum(found.upper, result.upper)
    return replace(found, lower=lower, upper=upper)


def as_fields(found: Finish) -> dict[str, Any]:
    return {
        "verdict": found.verdict.value,
        "proved": found.proved,
        "bounds_exact": found.exact,
        "signals": [x.tolist() for x in found.signals],
    }


def as_line(graph: Graph, found: Finish, is_noisy: bool) -> str:
    if found.verdict == Verdict.unknown:
        return "Finishing: unknown. No verdict was confirmed in time; allow more with --seconds."
    loose = "" if found.exact else " The bounds hold, but tighter ones may: time ran out."
    if found.verdict == Verdict.unique:
        how = "as checked in exact fractions" if found.proved else "up to rounding"
        return f"Finishing: unique. Only one x ≥ 0 fits y, {how}.{loose}"
    if is_noisy:
        tight = loose or " No tighter bounds hold."
        widest = rounded_up((found.upper - found.lower).max())
        return (
            "Finishing: ambiguous. Several signals fit y within the error bound, and no interval "
            f"is wider than {widest}.{tight}"
        )
    differ = np.flatnonzero(np.not_equal(*found.signals)).tolist()
    where = f"{counted(len(differ), 'variable')}: {listed_by_name(differ, graph.variable_names)}"
    return (
        f"Finishing: ambiguous. --json gives two signals that fit y. They differ in {where}.{loose}"
    )

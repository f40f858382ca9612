"""A pooled run's calls, as text and JSON."""

from typing import Any

from cs_core import Graph
from cs_core.arrays import members
from cs_core.recovery.pools import Call, calls
from cs_core.recovery.results import Recovery
from cs_ui.cli.bounds import finite, variables_table
from cs_ui.cli.measured import LAST_CYCLE, Measured
from cs_ui.cli.naming import listed_by_name
from cs_ui.exports.calls import CAVEAT, call_counts
from cs_ui.text import counted, rounded_down, rounded_up

ROWS_SHOWN = 200
INCONSISTENT = "Inconsistent: no x ≥ 0 fits y within the error bound, so no sample is called."
UNCHECKED = (
    "No calls: it could not be confirmed in time that any x ≥ 0 fits y. Allow more with --seconds."
)


def as_lines(graph: Graph, result: Recovery, has_table: bool) -> list[str]:
    found = calls(result.lower, result.upper)
    lines = [f"{counted(graph.n, 'sample')}: {call_counts(result.lower, result.upper)}."]
    if has_table:
        chosen = [
            i for call in (Call.POSITIVE, Call.RETEST) for i in range(graph.n) if found[i] is call
        ]
        rows = {
            i: (found[i], rounded_down(result.lower[i]), rounded_up(result.upper[i]))
            for i in chosen[:ROWS_SHOWN]
        }
        lines += variables_table(graph, ("call", "lower", "upper"), rows)
        if len(chosen) > ROWS_SHOWN:
            rest = f"Of those not clear, the first {ROWS_SHOWN} are shown. "
        else:
            rest = "Every other sample is clear: both its bounds are 0. " * (
                0 < len(chosen) < graph.n
            )
        lines.append(f"{rest}Indices count from 0. -o OUT writes every call.")
    return [*lines, CAVEAT]


def warnings(measured: Measured, result: Recovery) -> list[str]:
    """Of the samples that are clear only by pools within a cycle of the limit."""
    if (cycles := measured.cycles) is None:
        return []
    graph = measured.given.posed(measured.graph)[0]
    is_late = ~cycles.is_detected & (cycles.values > 0) & (cycles.values < cycles.limit + 1)
    is_late &= cycles.values < LAST_CYCLE
    is_dark = ~cycles.is_detected & ~is_late
    doubtful = members((result.upper <= 0) & (graph.rows.T @ is_dark.astype(int) == 0))
    if not doubtful:
        return []
    return [
        "Clear only by pools whose Ct is less than a cycle past the limit: "
        f"{listed_by_name(doubtful, graph.variable_names)}. Compare with --ct {cycles.limit + 1:g}"
    ]


def as_records(graph: Graph, result: Recovery) -> list[dict[str, Any]]:
    names = graph.variable_names or [None] * graph.n
    found = names, calls(result.lower, result.upper), finite(result.lower), finite(result.upper)
    keys = "index", "name", "call", "lower", "upper"
    return [dict(zip(keys, row, strict=True)) for row in zip(range(graph.n), *found, strict=True)]

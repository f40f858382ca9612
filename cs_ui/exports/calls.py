"""A pooled run's calls, counted, and as a table for a spreadsheet."""

from cs_core import Graph
from cs_core.arrays import Floats
from cs_core.recovery.pools import Call, calls
from cs_ui.exports.name_column import name_column
from cs_ui.text import in_full, listed

CAVEAT = "The calls rest on the stated error bound. This is a research tool, and no diagnostic."


def call_counts(lower: Floats, upper: Floats) -> str:
    found = calls(lower, upper)
    return listed([f"{found.count(call):,} {call}" for call in Call])


def calls_csv(graph: Graph, lower: Floats, upper: Floats) -> str:
    title, names = name_column(graph)
    rows = (
        f"{i},{call},{in_full(lower[i])},{in_full(upper[i])}{names[i]}"
        for i, call in enumerate(calls(lower, upper))
    )
    return "\n".join([f"index,call,lower,upper{title}", *rows, ""])

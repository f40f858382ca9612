"""``squeeze recover``: bound x from a matrix and its measurements."""

import argparse
import math
from functools import partial
from typing import Any

import numpy as np

from cs_core import Graph, recover
from cs_core.errors import real_number
from cs_core.files.disk import read_bytes, write_whole
from cs_core.files.matrices import MatrixFile
from cs_core.files.pairing import read_pair
from cs_core.files.vectors import VectorFile, parse_vector
from cs_core.recovery.results import Recovery, Status
from cs_ui.cli import files
from cs_ui.cli.console import columns, emit, run_with_progress, say, strict_json
from cs_ui.cli.naming import listed_by_name, name_fields
from cs_ui.exports.name_column import name_column
from cs_ui.text import counted, in_full, rounded_up

SUMMARY = "bound x from a matrix and measurements y"
SUCCESSES = (Status.RECOVERED, Status.BOUNDED)
ROWS_SHOWN = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    files.add_matrix_arguments(parser)
    parser.add_argument("y", metavar="Y", help="a file with one measurement for each row")
    parser.add_argument("--column", metavar="C", help="the column of Y to read")
    parser.add_argument(
        "--decimal", choices=[".", ","], metavar="MARK", help="Y's decimal mark: . or ,"
    )
    parser.add_argument(
        "--noise",
        type=float,
        metavar="D",
        help="the most any measurement is off by (default: from Y's printed digits)",
    )
    parser.add_argument(
        "-o", dest="out", metavar="OUT", help="write the bounds: CSV, or JSON with --json or .json"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: argparse.Namespace) -> int:
    out, is_stated = arguments.out, arguments.noise is not None
    if is_stated:
        real_number("--noise", arguments.noise, 0, 1e290)
    if out is not None:
        files.check_output(out, arguments.matrix, arguments.y)
    matrix, y = run_with_progress(f"Reading {arguments.matrix}", partial(_read, arguments))
    graph = matrix.graph
    noise = arguments.noise if is_stated else y.noise
    result = run_with_progress("Squeezing the bounds", lambda: recover(graph, y.values, noise))

    if out is not None:
        is_json = arguments.json or out.lower().endswith(".json")
        text = strict_json(as_fields(graph, result, noise)) if is_json else as_csv(graph, result)
        write_whole(out, text.encode())
    if arguments.json:
        emit(strict_json(as_fields(graph, result, noise)))
    else:
        source = (
            "from --noise" if is_stated else "from y's printed digits or type; --noise overrides it"
        )
        say(
            *files.matrix_lines(arguments.matrix, matrix),
            f"{arguments.y}: {y.description}",
            f"Noise bound: {in_full(noise)} ({source}).",
            "",
            verdict(graph, result),
            *(bounds_table(graph, result) if out is None else [f"Wrote {out}."]),
        )
    return 0 if result.status in SUCCESSES else 1


def _read(arguments: argparse.Namespace) -> tuple[MatrixFile, VectorFile]:
    parse_a = files.matrix_parser(arguments)
    how = {"column": arguments.column, "decimal": arguments.decimal}
    parse_y = partial(parse_vector, read_bytes(arguments.y), arguments.y, **how)
    return read_pair(parse_a, parse_y, "y")


def as_fields(graph: Graph, result: Recovery, noise: float) -> dict[str, Any]:
    def finite(values: list[float]) -> list[float | None]:
        return [value if math.isfinite(value) else None for value in values]

    return {
        "status": result.status.value,
        "iterations": result.iterations,
        "noise": noise,
        "lower": finite(result.lower.tolist()),
        "upper": finite(result.upper.tolist()),
        **name_fields(graph),
    }


def as_csv(graph: Graph, result: Recovery) -> str:
    title, names = name_column(graph)
    bounds = enumerate(zip(result.lower.tolist(), result.upper.tolist(), strict=True))
    rows = (f"{i},{in_full(lower)},{in_full(upper)}{names[i]}" for i, (lower, upper) in bounds)
    return "\n".join([f"index,lower,upper{title}", *rows, ""])


def verdict(graph: Graph, result: Recovery) -> str:
    after = f"after {counted(result.iterations, 'iteration')}"
    pinned = f"{result.pinned.sum():,} of {counted(len(result.pinned), 'variable')} pinned"
    match result.status:
        case Status.RECOVERED:
            if (result.lower == result.upper).all():
                return f"Recovered {after}: only one x ≥ 0 fits y."
            return f"Recovered {after}, up to rounding. {_widest(result)}"
        case Status.BOUNDED:
            return f"Bounded {after}: the noise accounts for what is left open. {_widest(result)}"
        case Status.STALLED:
            return f"Stalled {after}: the bounds stopped moving, with {pinned}."
        case Status.ITERATION_LIMIT:
            return f"Stopped at the limit {after}: the bounds were still moving, with {pinned}."
    conflicts = listed_by_name(result.conflicts, graph.check_names)
    where = f" Checks in conflict: {conflicts}." if conflicts else ""
    return (
        f"Inconsistent: no x ≥ 0 fits y within the noise bound.{where} "
        "Check that y belongs to this matrix, or raise --noise."
    )


def _widest(result: Recovery) -> str:
    return f"No interval is wider than {rounded_up((result.upper - result.lower).max())}."


def bounds_table(graph: Graph, result: Recovery) -> list[str]:
    if result.status is Status.INCONSISTENT:
        return []
    if result.status in SUCCESSES:
        chosen, title = np.flatnonzero(result.lower > 0), "Surely above 0"
    else:
        chosen, title = np.flatnonzero(~result.pinned), "Still open"
    rows = [
        (str(i), in_full(result.lower[i]), in_full(result.upper[i])) for i in chosen[:ROWS_SHOWN]
    ]
    table = columns([("index", "lower", "upper"), *rows]) if rows else []
    if table and graph.variable_names:
        # Last and unpadded, so that no name's width can put the numbers out of line.
        names = ["name", *(graph.variable_names[i] for i in chosen[:ROWS_SHOWN])]
        table = [f"{line}  {name}" for line, name in zip(table, names, strict=True)]
    cut = f", the first {ROWS_SHOWN} shown" if len(chosen) > ROWS_SHOWN else ""
    return [
        f"{title}: {counted(len(chosen), 'variable')}{cut}. -o OUT writes every bound.",
        *table,
    ]

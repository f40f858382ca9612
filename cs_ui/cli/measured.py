"""What ``squeeze recover`` is told: the matrix, y, and how far y can be trusted."""

import argparse
import os
from dataclasses import dataclass
from functools import partial
from typing import Any

from cs_core import Graph, InputError
from cs_core.arrays import Floats
from cs_core.errors import real_number
from cs_core.files.disk import read_bytes
from cs_core.files.pairing import read_pair, vector_for
from cs_core.files.request import ReadError
from cs_core.files.vectors import VectorFile, parse_vector
from cs_core.files.vectors.cycles import Cycles, look_likely
from cs_core.recovery.measurements import MAX_FACTOR, Measurements
from cs_core.recovery.pools import checked_ct
from cs_core.recovery.problem import MAX_MAGNITUDE
from cs_ui.cli import files
from cs_ui.cli.leaving_out import left_out
from cs_ui.cli.naming import by_index_and_name, check_names
from cs_ui.text import in_full

LAST_CYCLE = 40
"""From here on, a Ct usually stands for none."""


@dataclass(frozen=True)
class Measured:
    graph: Graph
    given: Measurements
    cycles: Cycles | None
    is_pooled: bool
    lines: list[str]
    """What was read and stated."""
    fields: dict[str, Any]
    """The same for the JSON. It is empty for a plain y."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    files.add_matrix_arguments(parser)
    parser.add_argument("y", metavar="Y", help="a file with one measurement for each row")
    parser.add_argument("--column", metavar="C", help="the column of Y to read")
    parser.add_argument(
        "--decimal", choices=[".", ","], metavar="MARK", help="Y's decimal mark: . or ,"
    )
    parser.add_argument(
        "--noise",
        type=_number_or_file,
        metavar="D",
        help="the most any measurement is off by, or a file with a bound for each "
        "(default: from Y's printed digits)",
    )
    parser.add_argument(
        "--within-factor",
        type=float,
        metavar="F",
        help="each true sum lies from y/F to y*F; call each sample positive, clear or to retest",
    )
    parser.add_argument(
        "--ct",
        type=float,
        metavar="LIMIT",
        help="Y holds PCR cycle thresholds; 0, LIMIT or more, or a word such as Undetermined "
        "means that nothing was detected",
    )
    parser.add_argument(
        "--leave-out",
        action="append",
        default=[],
        metavar="CHECKS",
        help="do not use these sums: indices from 0 or names, as 3,17 or P4 "
        "(name:4 for a name that is a number)",
    )


def _number_or_file(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        if os.path.exists(os.path.expanduser(text)):
            return text
    raise argparse.ArgumentTypeError(f"{text!r} is neither a number, such as 0.5, nor a file.")


def check_arguments(arguments: argparse.Namespace) -> None:
    if isinstance(arguments.noise, float):
        real_number("--noise", arguments.noise, 0, MAX_MAGNITUDE)
    if arguments.within_factor is not None:
        real_number("--within-factor", arguments.within_factor, 1, MAX_FACTOR)
    if arguments.ct is not None:
        checked_ct("--ct", arguments.ct)


def input_paths(arguments: argparse.Namespace) -> list[str]:
    named = (arguments.matrix, arguments.y, arguments.noise)
    return [path for path in named if isinstance(path, str)]


def read(arguments: argparse.Namespace) -> Measured:
    parse_a = files.matrix_parser(arguments)
    how = {"column": arguments.column, "decimal": arguments.decimal, "ct": arguments.ct}
    parse_y = partial(parse_vector, read_bytes(arguments.y), arguments.y, **how)
    matrix, y = read_pair(parse_a, parse_y, "y")
    graph, is_pooled = matrix.graph, arguments.ct is not None or arguments.within_factor is not None
    noise, noise_lines = _noise(arguments, graph, y, is_pooled)
    factor, factor_lines = _factor(arguments, y)
    checks, notes = left_out(graph, arguments.leave_out)
    if not y.cycles and look_likely(y.preview):
        notes.append("Y is headed like Ct values, but was read as sums. If so, add --ct LIMIT.")
    lines = [*files.matrix_lines(arguments.matrix, matrix), f"{arguments.y}: {y.description}"]
    lines += [*noise_lines, *factor_lines]
    fields: dict[str, Any] = {"within_factor": factor, "ct": arguments.ct} if is_pooled else {}
    if checks:
        lines.append(f"Left out: {by_index_and_name(graph, checks, 40)}.")
        fields |= {"left_out": checks, "left_out_names": check_names(graph, checks)}
    if fields:
        fields["notes"] = [y.description, *factor_lines, *notes]
    lines += [f"  Note: {note}" for note in notes]
    given = Measurements(y.values, noise, factor, checks)
    return Measured(graph, given, y.cycles, is_pooled, lines, fields)


def _noise(
    arguments: argparse.Namespace, graph: Graph, y: VectorFile, is_pooled: bool
) -> tuple[float | Floats, list[str]]:
    stated = arguments.noise
    if isinstance(stated, str):
        found = _read_bounds(stated, graph, arguments.decimal)
        return found.values, [f"Noise bounds, from {stated}: {found.description}"]
    if stated is not None:
        return stated, [f"Noise bound: {in_full(stated)} (from --noise)."]
    source = "from y's printed digits or type; --noise overrides it"
    return (0.0, []) if is_pooled else (y.noise, [f"Noise bound: {in_full(y.noise)} ({source})."])


def _read_bounds(path: str, graph: Graph, decimal: str | None) -> VectorFile:
    parse = partial(parse_vector, read_bytes(path), path, decimal=decimal)
    try:
        return vector_for(graph, "noise", parse)
    except ReadError as error:
        if any("column" in choice.options for choice in error.choices):  # --column is Y's.
            raise InputError(f"{error.reason} Head one 'noise', or save it by itself.") from None
        raise


def _factor(arguments: argparse.Namespace, y: VectorFile) -> tuple[float, list[str]]:
    if (factor := arguments.within_factor) is not None:
        return factor, [
            f"Each sum is known within a factor of {in_full(factor)} (from --within-factor)."
        ]
    if y.cycles is None:
        return 1.0, []
    return y.cycles.factor, [
        f"Each sum is taken within a factor of {y.cycles.factor:.6g}, which allows only for the "
        "rounding of each Ct. A real test is further off: state --within-factor, such as 2 for "
        "one cycle either way."
    ]

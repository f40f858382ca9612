"""``squeeze analyze``: what the searches find out about a matrix in a given time."""

import argparse
import hashlib
import os
from collections.abc import Callable
from typing import TypeVar

from cs_core import InputError
from cs_core.budget import Budget
from cs_core.files.disk import read_bytes, write_whole
from cs_core.files.matrices import MatrixFile
from cs_core.survey import DEFAULT_SECONDS, first_look, survey
from cs_ui.cli import files, findings
from cs_ui.cli.console import emit, run_until_deadline, say, strict_json

T = TypeVar("T")
SUMMARY = "report a matrix's cycles, expansion and smallest failing set"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    files.add_matrix_arguments(parser)
    files.add_search_arguments(parser, DEFAULT_SECONDS)
    parser.add_argument(
        "-o", dest="out", metavar="OUT", help="write a report to send, OUT.html; or the JSON"
    )


def run(arguments: argparse.Namespace) -> int:
    seconds, out = files.search_seconds(arguments), arguments.out
    is_json = arguments.json or (out or "").lower().endswith(".json")
    if out is not None:
        files.check_output(out, arguments.matrix)
        if not (is_json or out.lower().endswith((".html", ".htm"))):
            raise InputError(f"-o {out}: end its name in .html for a report, or .json for JSON.")
    matrix = files.load_matrix(arguments)
    if out and not is_json:
        was_stopped = _write_report(arguments, matrix, seconds)
    else:
        found, was_stopped = _on_time(
            lambda start, budget: survey(matrix.graph, budget, start),
            first_look(matrix.graph),
            seconds,
        )
        read = {"format": matrix.format, "notes": list(matrix.notes)}
        if not is_json:
            say(*files.matrix_lines(arguments.matrix, matrix), "", *findings.as_lines(found))
        elif out:
            write_whole(out, strict_json(read | findings.as_fields(found)).encode())
        else:
            emit(strict_json(read | findings.as_fields(found)))
    if was_stopped:
        raise KeyboardInterrupt
    return 0


def _write_report(arguments: argparse.Namespace, matrix: MatrixFile, seconds: float) -> bool:
    """Returns whether Ctrl+C cut the search short."""
    # Imported here so that the other commands do not wait for networkx.
    from cs_ui.exports.report.evidence import Evidence, gather
    from cs_ui.exports.report.origin import Origin, carried
    from cs_ui.exports.report.page import report_html

    graph, path = matrix.graph, os.path.expanduser(arguments.matrix)
    name = os.path.basename(path)
    found, was_stopped = _on_time(
        lambda start, budget: gather(start, budget, lambda old, stage: survey(graph, stage, old)),
        Evidence.of(first_look(graph)),
        seconds,
    )
    if os.path.isfile(path) and not os.path.abspath(path).startswith("/dev/std"):
        notes = tuple(map(files.with_flags, matrix.interpretations))
        digest = hashlib.sha256(read_bytes(path)).hexdigest()
        origin = Origin(name, name, _reading_flags(arguments), notes, digest)
    else:
        origin = carried("A matrix from a pipe", graph)
    write_whole(arguments.out, report_html(graph, found, origin, seconds, was_stopped).encode())
    say(
        *files.matrix_lines(arguments.matrix, matrix),
        "",
        *findings.failing_lines(found.survey.failing, graph.variable_names),
        f"Wrote {arguments.out}: the report{' so far' if was_stopped else ''}, as one page.",
    )
    return was_stopped


def _reading_flags(arguments: argparse.Namespace) -> tuple[str, ...]:
    flags = ["--transpose"] if arguments.transpose else []
    for name in ("format", "variable", "lift"):
        if (value := getattr(arguments, name)) is not None:
            is_like_a_flag = str(value).startswith("-")
            flags += [f"--{name}={value}"] if is_like_a_flag else [f"--{name}", str(value)]
    return tuple(flags)


def _on_time(search: Callable[[T, Budget], T], start: T, seconds: float) -> tuple[T, bool]:
    """The best found, and whether Ctrl+C ended the search.

    On a large graph one step can overrun the budget. It is then left behind.
    """
    budget = Budget(seconds)
    budget.report("Starting", start)
    try:
        future = run_until_deadline(lambda: search(start, budget), budget)
    except KeyboardInterrupt:
        return budget.best, True
    return future.result() if future.done() else budget.best, False

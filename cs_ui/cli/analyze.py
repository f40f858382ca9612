"""``squeeze analyze``: what the searches find out about a matrix in a given time."""

import argparse

from cs_core import Graph
from cs_core.budget import Budget
from cs_core.errors import real_number
from cs_core.survey import Survey, first_look, survey
from cs_ui.cli import files, findings
from cs_ui.cli.console import emit, run_until_deadline, say, strict_json

SUMMARY = "report a matrix's cycles, expansion and smallest failing set"
DEFAULT_SECONDS = 10
MAX_SECONDS = 1_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    files.add_matrix_arguments(parser)
    parser.add_argument(
        "--seconds",
        type=float,
        default=DEFAULT_SECONDS,
        metavar="S",
        help="how long to search (default: %(default)s)",
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: argparse.Namespace) -> int:
    seconds = real_number("--seconds", arguments.seconds, 0, MAX_SECONDS)
    matrix = files.load_matrix(arguments)
    found = survey_on_time(matrix.graph, seconds)
    if arguments.json:
        read = {"format": matrix.format, "notes": list(matrix.notes)}
        emit(strict_json(read | findings.as_fields(found)))
    else:
        say(*files.matrix_lines(arguments.matrix, matrix), "", *findings.as_lines(found))
    return 0


def survey_on_time(graph: Graph, seconds: float) -> Survey:
    """On a large graph one step can overrun the budget. It is then left behind."""
    budget = Budget(seconds)
    budget.report("Starting", first_look(graph))
    search = run_until_deadline(lambda: survey(graph, budget), budget)
    return search.result() if search.done() else budget.best

"""``squeeze generate``: build a regular matrix and write it to a file."""

import argparse
from pathlib import PurePath

from cs_core import Graph, InputError, make_graph
from cs_core.files.matrices import matrix_bytes, write_matrix
from cs_core.graphs.families import FAMILIES
from cs_ui.cli import files
from cs_ui.cli.console import run_with_progress, say

SUMMARY = "build a regular matrix and write it to a file"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for flag, meaning in (
        ("--n", "variables (columns)"),
        ("--c", "ones in each column"),
        ("--d", "ones in each row"),
    ):
        parser.add_argument(flag, type=int, required=True, help=meaning)
    parser.add_argument(
        "--family",
        choices=FAMILIES,
        default="random",
        metavar="F",
        help="%(choices)s (default: %(default)s)",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="default: %(default)s")
    parser.add_argument(
        "-o", dest="out", required=True, metavar="OUT", help="its suffix picks the format"
    )


def check_suffix(out: str) -> None:
    """Try the writer on one entry, since building the real matrix can be slow."""
    try:
        matrix_bytes(Graph.from_matrix([[1]]), PurePath(out).suffix.lower().removeprefix("."))
    except InputError as error:
        raise InputError(f"-o {out}: the suffix picks the format. {error}") from None


def run(arguments: argparse.Namespace) -> int:
    out, family = arguments.out, arguments.family
    files.check_output(out)
    check_suffix(out)
    settings = {name: getattr(arguments, name) for name in ("n", "c", "d", "seed")}
    graph = run_with_progress(
        f"Building the {family} graph", lambda: make_graph(family, **settings)
    )
    write_matrix(graph, out)
    say(f"Wrote {out}: {family} graph, {files.shape(graph)}.")
    return 0

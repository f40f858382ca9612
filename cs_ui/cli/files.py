"""What the commands share: reading a matrix, timing a search, and checking a path to write to."""

import argparse
import os
import re
from collections.abc import Callable
from functools import partial

from cs_core import Graph, InputError
from cs_core.arrays import Indices
from cs_core.errors import real_number
from cs_core.files.disk import read_bytes
from cs_core.files.matrices import FORMATS, MatrixFile, parse_matrix
from cs_core.files.matrices.writing import format_of
from cs_ui.cli.console import run_with_progress
from cs_ui.text import counted

MAX_SECONDS = 1_000_000


def add_matrix_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("matrix", metavar="MATRIX", help="a file with a matrix of 0 and 1")
    parser.add_argument("--transpose", action="store_true", help="swap rows and columns")
    parser.add_argument(
        "--format",
        choices=list(FORMATS),
        metavar="F",
        help="the matrix's format, where its content leaves doubt: %(choices)s",
    )
    parser.add_argument(
        "--variable", metavar="NAME", help="which matrix or sheet to read, of several"
    )
    parser.add_argument(
        "--lift", type=int, metavar="Z", help="MATRIX is a table of shifts, for Z × Z circulants"
    )


def add_search_arguments(parser: argparse.ArgumentParser, seconds: float) -> None:
    parser.add_argument(
        "--seconds",
        type=float,
        default=seconds,
        metavar="S",
        help="how long to search (default: %(default)s)",
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def search_seconds(arguments: argparse.Namespace) -> float:
    return real_number("--seconds", arguments.seconds, 0, MAX_SECONDS)


def matrix_parser(arguments: argparse.Namespace) -> Callable[..., MatrixFile]:
    how = {name: getattr(arguments, name) for name in ("transpose", "format", "variable", "lift")}
    return partial(parse_matrix, read_bytes(arguments.matrix), arguments.matrix, **how)


def load_matrix(arguments: argparse.Namespace) -> MatrixFile:
    return run_with_progress(f"Reading {arguments.matrix}", matrix_parser(arguments))


def matrix_lines(path: str, matrix: MatrixFile) -> list[str]:
    return [
        f"{path}: {matrix.description}",
        *(f"  Note: {with_flags(note)}" for note in matrix.notes),
    ]


def with_flags(message: str) -> str:
    """A reader's message, naming the flags where it names the library's arguments."""
    message = re.sub(
        r'(?<= )(format|variable|decimal|lift)=(?:"([\w.,-]+)"|(?=[Z"]))', r"--\1 \2", message
    )
    message = re.sub(r"(?<= )(format|lift)=(?= )|(?<= )(transpose)=True", r"--\1\2", message)
    message = message.replace("Leave variable out.", "Leave --variable out.")
    message = message.replace("give ct=LIMIT", "give --ct LIMIT")
    return re.sub(r"\b([Ss]et) (column|decimal|variable) to\b", r"\1 --\2 to", message)


def shape(graph: Graph) -> str:
    return (
        f"{counted(graph.m, 'check')} × {counted(graph.n, 'variable')}, "
        f"{counted(graph.edges, 'edge')}"
    )


def degree_range(degrees: Indices) -> list[int]:
    return [int(degrees.min()), int(degrees.max())]


def check_output(path: str, *inputs: str) -> None:
    """Refuse, before any slow work, a path that cannot or must not be written."""
    target = os.path.expanduser(path)
    if not os.path.basename(target) or os.path.isdir(target):
        raise InputError(f"-o {path!r} is not a file's name. Name a file inside a folder.")
    folder = os.path.dirname(target) or os.curdir
    if not os.path.isdir(folder):
        raise InputError(f"-o {path}: there is no folder {folder}. Create it, or pick another.")
    if not os.access(target if os.path.exists(target) else folder, os.W_OK):
        raise InputError(f"-o {path} cannot be written: it is read-only there. Pick another.")
    for source in map(os.path.expanduser, inputs):
        if os.path.isfile(target) and os.path.isfile(source) and os.path.samefile(target, source):
            raise InputError(f"-o {path} would overwrite the input {source}. Pick another name.")


def output_format(path: str) -> str:
    """The format for a matrix, which is asked before any slow work."""
    try:
        return format_of(path)
    except InputError as error:
        raise InputError(f"-o picks the format by its suffix. {error}") from None

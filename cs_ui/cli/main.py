"""Read the command line, and report bad input in one line with exit status 2."""

import argparse
from collections.abc import Sequence
from typing import NoReturn

from cs_core import InputError
from cs_ui.cli import serve


class Parser(argparse.ArgumentParser):
    """A parser whose errors are one line, without the usage above it."""

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {' '.join(message.splitlines())}\n")


def make_parser() -> Parser:
    parser = Parser(
        prog="squeeze",
        description="Serve the Squeeze app and open it in a browser.",
        # An abbreviation that works today would break when a flag is added.
        allow_abbrev=False,
    )
    serve.add_arguments(parser)
    parser.set_defaults(run=serve.run)
    return parser


def main(argv: Sequence[str] | None = None) -> None:
    parser = make_parser()
    arguments = parser.parse_args(argv)
    try:
        arguments.run(arguments)
    except InputError as error:
        parser.error(str(error))
    except KeyboardInterrupt:
        parser.exit(130)

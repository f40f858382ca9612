"""Read the command line, and report bad input in one line with exit status 2."""

import argparse
import sys
from collections.abc import Sequence
from typing import NoReturn

from cs_core import InputError
from cs_ui.cli import analyze, export, generate, harden, recover, serve, site, sweep
from cs_ui.cli.console import INTERRUPTED, PIPE_CLOSED, emit, printable
from cs_ui.cli.files import with_flags
from cs_ui.version import __version__

# Each has SUMMARY, add_arguments(parser), and run(arguments), which returns the exit status.
COMMANDS = {
    "recover": recover,
    "analyze": analyze,
    "harden": harden,
    "generate": generate,
    "export": export,
    "site": site,
    "sweep": sweep,
}


class Parser(argparse.ArgumentParser):
    """A parser whose errors are one line, without the usage above it."""

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(' '.join(message.splitlines()), sys.stderr)}\n")


def make_parser() -> Parser:
    parser = Parser(
        prog="squeeze",
        description="With no command, serve the Squeeze app and open it in a browser.",
        epilog="Exit status: 0 on success, 1 if recovery fails, 2 for bad input.",
        # An abbreviation that works today would break when a flag is added.
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    serve.add_arguments(parser)
    parser.set_defaults(run=serve.run)
    commands = parser.add_subparsers(dest="command", title="commands", metavar="[COMMAND]")
    for name, module in COMMANDS.items():
        command = commands.add_parser(
            name, help=module.SUMMARY, description=module.SUMMARY, allow_abbrev=False
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> None:
    words = list(sys.argv[1:] if argv is None else argv)
    parser = make_parser()
    command = None
    try:
        try:
            arguments = parser.parse_args(words)
            command = arguments.command
            if command not in (None, *words[:1]):
                parser.error(f"{words[0]} is for serving the app. Put {command} first.")
            status = arguments.run(arguments)
        finally:
            emit("")  # argparse leaves its help unflushed.
    except InputError as error:
        parser.error(
            with_flags(str(error)) if command in ("recover", "analyze", "harden") else str(error)
        )
    except MemoryError:
        parser.error("out of memory. Use a smaller matrix.")
    except KeyboardInterrupt:
        parser.exit(INTERRUPTED)
    except BrokenPipeError:
        parser.exit(PIPE_CLOSED)
    if status:
        parser.exit(status)

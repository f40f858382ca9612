"""Print on any console, and show that slow work is going on."""

import json
import os
import shutil
import sys
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, TextIO, TypeVar

from cs_core.budget import Budget, start
from cs_core.errors import InputError

T = TypeVar("T")
GRACE_SECONDS = 0.3
# What a shell reports for a program ended by SIGINT and by SIGPIPE.
INTERRUPTED, PIPE_CLOSED = 130, 141
_REDRAW_SECONDS = 0.1
_PLAIN = {"×": "x", "−": "-", "–": "-", "≥": ">=", "≤": "<=", "±": "+/-", "∞": "inf", "·": "*"}
_PLAIN |= {"²": "^2", "…": "...", "’": "'", "“": '"', "”": '"'}


def printable(line: str, stream: TextIO) -> str:
    """The line in characters that the stream can encode and a terminal will not obey."""
    encoding = getattr(stream, "encoding", None) or "utf-8"

    def spelled(character: str) -> str:
        if character.isprintable() and character.encode(encoding, "ignore"):
            return character
        return _PLAIN.get(character) or ascii(character)[1:-1]

    return "".join(map(spelled, line))


def say(*lines: str) -> None:
    emit("".join(f"{printable(line, sys.stdout)}\n" for line in lines))


def emit(text: str) -> None:
    """Write to stdout now, so that a failure is seen here and not at exit."""
    try:
        print(text, end="", flush=True)
    except OSError as error:
        # Python flushes what is left at exit, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise
        raise InputError(f"cannot print: {error.strerror}. Send the output elsewhere.") from None


def strict_json(fields: dict[str, Any]) -> str:
    return json.dumps(fields, allow_nan=False) + "\n"


def columns(rows: list[tuple[str, ...]]) -> list[str]:
    """An indented table, aligned to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.rjust, row, widths)).rstrip() for row in rows]


def run_with_progress(message: str, task: Callable[[], T]) -> T:
    """Run a task to its end, with progress on a terminal."""
    budget = Budget()
    budget.report(message)
    return run_until_deadline(task, budget).result()


def start_daemon(task: Callable[[], T]) -> Future[T]:
    """Start a task on a daemon thread, which the threads it starts will be too.

    Then neither Ctrl+C nor a deadline has to wait for compiled code to return.
    """
    return start(task, daemon=True)


def run_until_deadline(task: Callable[[], T], budget: Budget) -> Future[T]:
    """Run a task until it ends or overruns its budget, with progress on a terminal."""
    return _watch(start_daemon(task), budget)


def run_until_interrupted(task: Callable[[], T], budget: Budget) -> tuple[T, bool]:
    """(What a task gives, whether Ctrl+C stopped its budget). A second Ctrl+C does not wait."""
    future = start_daemon(task)
    try:
        return _watch(future, budget).result(), False
    except KeyboardInterrupt:
        return future.result(), True


def _watch(future: Future[T], budget: Budget) -> Future[T]:
    shown = ""
    try:
        while wait([future], _REDRAW_SECONDS).not_done:
            if budget.elapsed > budget.seconds + GRACE_SECONDS:
                break
            if sys.stderr and sys.stderr.isatty():
                shown = _redraw(shown, f"{budget.elapsed:.0f} s  {budget.message}")
    finally:
        budget.stop()
        if shown:
            _redraw(shown, "")
    return future


def _redraw(old: str, new: str) -> str:
    # Spaces rub out the old line: not every console knows the escape code for that.
    new = printable(new, sys.stderr)[: shutil.get_terminal_size().columns - 1]
    if new != old:
        print(f"\r{new.ljust(len(old))}\r", end="", file=sys.stderr, flush=True)
    return new

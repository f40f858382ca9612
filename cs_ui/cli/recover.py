"""``squeeze recover``: bound x from a matrix and its measurements."""

import argparse
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from cs_core import recover
from cs_core.errors import real_number
from cs_core.files.disk import write_whole
from cs_core.finishing.results import Finish, Verdict
from cs_core.recovery.results import Recovery, Status
from cs_ui.cli import calls, files, finishing, measured, suspects
from cs_ui.cli.bounds import SUCCESSES, as_csv, as_fields, bounds_table, verdict
from cs_ui.cli.console import emit, run_with_progress, say, strict_json
from cs_ui.cli.measured import Measured
from cs_ui.exports.calls import CAVEAT, calls_csv

SUMMARY = "bound x from a matrix and measurements y"
FINISH_SECONDS = 30


@dataclass(frozen=True)
class Outcome:
    result: Recovery
    """Message passing's; but inconsistent if a linear program finds y so."""
    finish: Finish | None = None
    """With --finish, if y is not inconsistent."""
    doubts: suspects.Doubts | None = None
    has_calls: bool = False

    @property
    def is_unique(self) -> bool:
        return self.finish is not None and self.finish.verdict == Verdict.unique

    @property
    def best(self) -> Recovery:
        """The result with the tightest bounds that were found."""
        if self.finish is None:
            return self.result
        lower, upper = self.finish.lower, self.finish.upper
        pinned = self.result.pinned | (lower == upper)
        return replace(self.result, lower=lower, upper=upper, pinned=pinned)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    measured.add_arguments(parser)
    parser.add_argument(
        "--finish",
        action="store_true",
        help="decide by linear programs what message passing leaves open",
    )
    parser.add_argument(
        "--seconds",
        type=float,
        metavar="S",
        help=f"the time for each search (default: up to {suspects.SECONDS} for suspect sums, "
        f"{FINISH_SECONDS} for finishing)",
    )
    parser.add_argument(
        "-o", dest="out", metavar="OUT", help="write the bounds: CSV, or JSON with --json or .json"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: argparse.Namespace) -> int:
    out = arguments.out
    measured.check_arguments(arguments)
    if arguments.seconds is not None:
        real_number("--seconds", arguments.seconds, 0)
    if out is not None:
        files.check_output(out, *measured.input_paths(arguments))
    read = run_with_progress(f"Reading {arguments.matrix}", partial(measured.read, arguments))
    outcome = _solve(read, arguments.finish, arguments.seconds)
    best = outcome.best

    if out is not None:
        if arguments.json or out.lower().endswith(".json"):
            text = strict_json(_fields(read, outcome, arguments.finish))
        elif outcome.has_calls:
            text = calls_csv(read.graph, best.lower, best.upper)
        else:
            text = as_csv(read.graph, best)
        write_whole(out, text.encode())
    if arguments.json:
        emit(strict_json(_fields(read, outcome, arguments.finish)))
    else:
        written = [] if out is None else [f"Wrote {out}."]
        say(*read.lines, "", *_lines(read, outcome, has_table=out is None), *written)
    is_solved = best.status in SUCCESSES or outcome.is_unique
    return 0 if (outcome.has_calls if read.is_pooled else is_solved) else 1


def _solve(read: Measured, finishes: bool, seconds: float | None) -> Outcome:
    posed = read.given.posed(read.graph)
    result = run_with_progress("Squeezing the bounds", lambda: recover(*posed))
    if result.status is not Status.INCONSISTENT:
        if not (finishes or read.is_pooled):
            return Outcome(result)
        # Bounds on nothing can look sound, so a call also needs some x that fits.
        limit = FINISH_SECONDS if seconds is None else seconds
        found = finishing.search(posed, result, limit, tighten=finishes)
        if found.verdict != Verdict.inconsistent:
            has_calls = read.is_pooled and found.verdict != Verdict.unknown
            return Outcome(result, found if finishes else None, has_calls=has_calls)
    doubts = suspects.search(read, seconds)
    return Outcome(replace(result, status=Status.INCONSISTENT), doubts=doubts)


def _fields(read: Measured, outcome: Outcome, finishes: bool) -> dict[str, Any]:
    fields = as_fields(read.graph, outcome.best, read.given.noise) | read.fields
    if outcome.finish:
        fields |= finishing.as_fields(outcome.finish)
    elif finishes:
        fields["verdict"] = Verdict.inconsistent.value
    if outcome.doubts:
        fields |= suspects.as_fields(read, outcome.doubts)
    if outcome.has_calls:
        fields |= {"suspects": [], "calls": calls.as_records(read.graph, outcome.best)}
        fields["notes"] = [*fields["notes"], *calls.warnings(read, outcome.best)]
    elif read.is_pooled:
        fields["calls"] = None
    return fields | ({"caveat": CAVEAT} if read.is_pooled else {})


def _lines(read: Measured, outcome: Outcome, has_table: bool) -> list[str]:
    graph, best = read.graph, outcome.best
    passed = verdict(graph, outcome.result)
    if outcome.doubts:
        opening = calls.INCONSISTENT if read.is_pooled else passed
        return [opening, *suspects.as_lines(read, outcome.doubts)]
    is_noisy = read.given.factor != 1 or bool(np.any(read.given.noise))
    finished = [finishing.as_line(graph, outcome.finish, is_noisy)] if outcome.finish else []
    if outcome.has_calls:
        return [*finished, *calls.as_lines(graph, best, has_table), *calls.warnings(read, best)]
    if read.is_pooled:
        return [passed, calls.UNCHECKED]
    shown = replace(best, status=Status.RECOVERED) if outcome.is_unique else best
    return [passed, *finished, *(bounds_table(graph, shown) if has_table else [])]

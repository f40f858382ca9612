"""``squeeze harden``: remove a matrix's smallest failing sets, and write the result."""

import argparse
from dataclasses import asdict
from typing import Any

from cs_core import Graph, Hardening, InputError
from cs_core.budget import Budget
from cs_core.experiments.typical import RATE, TypicalK, typical_k
from cs_core.files.disk import write_whole
from cs_core.files.matrices import matrix_bytes
from cs_core.graphs.circulants import circulant_size, require_circulants
from cs_core.hardening.result import CountedGuarantee, Ending
from cs_core.hardening.search import DEFAULT_SECONDS, search_hardening
from cs_ui.cli import files
from cs_ui.cli.console import INTERRUPTED, columns, emit, run_until_interrupted, say, strict_json
from cs_ui.cli.naming import name_fields
from cs_ui.text import counted, girth_text, listed

SUMMARY = "remove a matrix's smallest failing sets, keeping its degrees and girth"
_SAMPLING_SECONDS = 0.5
_ENDINGS = {
    Ending.NOTHING_LEFT: "No failing set is left.",
    Ending.STUCK: "It found no {}change that leaves fewer of the smallest failing sets.",
    Ending.TIME: "The time ran out; a larger --seconds may get further.",
    Ending.STOPPED: "It was stopped, and kept its best so far.",
}

Sampled = list[TypicalK | None]
"""Before and after."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    files.add_matrix_arguments(parser)
    parser.add_argument(
        "-o",
        dest="out",
        required=True,
        metavar="OUT",
        help="its suffix picks the format; .qc is a table of shifts",
    )
    parser.add_argument(
        "--block", type=int, metavar="Z", help="change only the shifts of Z × Z circulants"
    )
    files.add_search_arguments(parser, DEFAULT_SECONDS)


def run(arguments: argparse.Namespace) -> int:
    out, block = arguments.out, arguments.block
    seconds = files.search_seconds(arguments)
    files.check_output(out, arguments.matrix)
    format = files.output_format(out)
    matrix = files.load_matrix(arguments)
    graph, circulants = matrix.graph, circulant_size(matrix.graph)
    check_block(graph, block, circulants, format)
    if format in ("csv", "qc"):  # Their limits are the same before the search as after it.
        matrix_bytes(graph, format, block)
    notes = own_notes(graph, block, circulants)
    if not arguments.json:
        say(*files.matrix_lines(arguments.matrix, matrix), *(f"  Note: {note}" for note in notes))

    budget = Budget(seconds)
    result, is_interrupted = run_until_interrupted(
        lambda: search_hardening(graph, block, budget), budget
    )
    write_whole(out, matrix_bytes(result.graph, format, block))
    sampled: Sampled = [None, None] if is_interrupted else sample(graph, result.graph)
    if arguments.json:
        read = {"format": matrix.format, "notes": [*matrix.notes, *notes], "circulants": circulants}
        emit(strict_json(read | as_fields(result, sampled)))
    else:
        say("", *as_lines(result, sampled), f"Wrote {out}: {files.shape(result.graph)}.")
    return INTERRUPTED if is_interrupted else 0


def check_block(graph: Graph, block: int | None, circulants: int | None, format: str) -> None:
    if block is not None:
        try:
            require_circulants(graph, block)
        except InputError as error:
            message = str(error).replace("block = ", "--block ").replace("block out", "--block out")
            raise InputError(message) from None
    elif format == "qc" and circulants:
        cause = "A .qc file is a table of shifts, and swaps would break the circulants."
        raise InputError(f"{cause} Add --block {circulants}, or end -o in .alist.")


def own_notes(graph: Graph, block: int | None, circulants: int | None) -> list[str]:
    notes = []
    if block == 1:
        notes.append("A 1 × 1 circulant has no other shift. Leave --block out to swap edges.")
    elif circulants and block is None:
        notes.append(
            f"It is quasi-cyclic, made of {circulants} × {circulants} circulants. Swaps break "
            f"that structure; --block {circulants} keeps it."
        )
    if any(graph.names):
        notes.append("OUT has no names. Its rows and columns are in the same order as these.")
    return notes


def sample(before: Graph, after: Graph) -> Sampled:
    if not before.variable_degrees.all():  # Then no signal is recovered.
        return [None, None]
    found = {graph: typical_k(graph, Budget(_SAMPLING_SECONDS)) for graph in {before, after}}
    return [found[before], found[after]]


def as_fields(result: Hardening, sampled: Sampled) -> dict[str, Any]:
    before, after = (
        asdict(known) | {"typical": typical and asdict(typical) | {"rate": RATE}}
        for known, typical in zip((result.before, result.after), sampled, strict=True)
    )
    return {
        "m": result.graph.m,
        "n": result.graph.n,
        "block": result.block,
        "changes": result.changes,
        "before": before,
        "after": after,
        "course": result.course,
        "ending": result.ending,
        **name_fields(result.graph),
    }


def as_lines(result: Hardening, sampled: Sampled) -> list[str]:
    sides, is_measured = (result.before, result.after), bool(result.graph.variable_degrees.all())
    rows = [
        ("", "before", "after"),
        (
            "guarantee, in nonzeros",
            *(guarantee(known) if is_measured else "none" for known in sides),
        ),
        ("smallest failing set", *map(least_size, sides)),
        ("how many of that size", *map(how_many, sides)),
        ("girth (shortest cycle)", *(girth_text(known, "no cycle") for known in sides)),
    ]
    if all(sampled):
        rows.append(("typical k", *(f"{typical.k:,}" for typical in sampled if typical)))
    width = max(len(row[0]) for row in rows)
    return [
        *columns([(name.ljust(width), *cells) for name, *cells in rows]),
        "",
        *change_lines(result),
        *proof_lines(result, sampled[1] if all(sampled) else None),
        _ENDINGS[result.ending].format("further " if result.changes else ""),
    ]


def guarantee(known: CountedGuarantee) -> str:
    return f"{'' if known.failing.exact else 'at least '}{known.failing.clear_up_to:,}"


def least_size(known: CountedGuarantee) -> str:
    members, least = known.failing.members, known.failing.clear_up_to + 1
    if known.failing.exact:
        return f"{least:,}" if members else "none"
    return f"{least:,} to {len(members):,}" if members else f"{least:,} or more"


def how_many(known: CountedGuarantee) -> str:
    if not known.failing.exact:
        return "unknown"
    return f"{'' if known.count_exact else 'at least '}{known.count:,}"


def change_lines(result: Hardening) -> list[str]:
    changes = result.changes
    if not changes:
        is_known = result.before.failing.exact
        why = "" if is_known else " Without the size of the smallest failing set, none is safe."
        return [f"Changes: none.{why}"]
    if result.block is None:
        return [f"Changes: {counted(len(changes), 'swap')}, which --json lists. Degrees are kept."]
    shifts = [f"block ({row}, {column}) from {old} to {new}" for row, column, old, new in changes]
    return [f"Changes: {counted(len(changes), 'shift')}, counting blocks from 0: {listed(shifts)}."]


def proof_lines(result: Hardening, typical: TypicalK | None) -> list[str]:
    failing, lines = result.after.failing, []
    if not result.graph.variable_degrees.all():
        lines.append("A variable is in no check, so no signal is recovered. Add it to two checks.")
    elif failing.clear_up_to:
        most = counted(failing.clear_up_to, "nonzero")
        lines.append(f"Proved: every signal with at most {most} is recovered.")
    if failing.members and not failing.exact:
        found = counted(len(failing.members), "variable")
        lines.append(f"Only found: a failing set of {found}. A smaller one may exist.")
    if typical:
        lines.append(
            f"Only sampled: at least {RATE:.0%} of {typical.trials} random signals with the "
            "typical k of nonzeros are recovered."
        )
    return lines

"""A survey in words and as JSON fields, with what is proved kept apart from what is not."""

from dataclasses import asdict
from typing import Any

from cs_core import Graph
from cs_core.expansion.profile import ProfileEntry
from cs_core.expansion.verdicts import Certificate
from cs_core.experiments.typical import RATE, TypicalK
from cs_core.failures.search import FailingSet
from cs_core.graphs.names import Names
from cs_core.graphs.structure import Structure
from cs_core.survey import Survey
from cs_ui.cli.console import columns
from cs_ui.cli.files import degree_range, shape
from cs_ui.cli.naming import listed_by_name, name_fields
from cs_ui.figures.expansion import PROFILE_HEADER, profile_rows
from cs_ui.text import counted, girth_text, span

OUT_OF_TIME = "not found in the time given; raise --seconds"
UNMEASURED = "none: with an unmeasured variable, no signal is recovered"
_ENTRY_FIELDS = (
    "size",
    "at_least",
    "neighbours",
    "exact",
    "witness",
    "worst_set",
    "worst_is_exact",
)


def as_fields(found: Survey) -> dict[str, Any]:
    graph, certificate = found.graph, found.certificate
    return {
        "m": graph.m,
        "n": graph.n,
        "edges": graph.edges,
        "variable_degrees": degree_range(graph.variable_degrees),
        "check_degrees": degree_range(graph.check_degrees),
        "structure": found.structure and asdict(found.structure),
        "profile": [_entry_fields(entry) for entry in found.profile],
        "theorem1": certificate and {"k": certificate.k, "final": certificate.is_final},
        "failing_set": found.failing and asdict(found.failing),
        "typical": found.typical and asdict(found.typical) | {"rate": RATE},
        **name_fields(graph),
    }


def _entry_fields(entry: ProfileEntry) -> dict[str, Any]:
    fields = {name: getattr(entry, name) for name in _ENTRY_FIELDS}
    return fields | {
        name: float(getattr(entry, name)) for name in ("worst_ratio", "ratio_at_least")
    }


def as_lines(found: Survey) -> list[str]:
    graph = found.graph
    variables, checks = (
        span(*degree_range(degrees)) for degrees in (graph.variable_degrees, graph.check_degrees)
    )
    is_measured = bool(graph.variable_degrees.all())
    return [
        f"Shape: {shape(graph)}.",
        f"Degrees: variables {variables}, checks {checks}.",
        f"Girth (shortest cycle): {girth(found.structure)}.",
        f"Flaws: {flaws(graph, found.structure)}.",
        "",
        "Expansion, as the fewest checks that a set reaches, and the fewest for each of its edges:",
        *columns([PROFILE_HEADER, *profile_rows(found.profile)]),
        "",
        f"Theorem 1: {theorem(found.certificate)}.",
        *failing_lines(found.failing, graph.variable_names),
        f"Typical k: {typical(found.typical) if is_measured else UNMEASURED}.",
    ]


def girth(structure: Structure | None) -> str:
    return girth_text(structure, "none, the graph has no cycle") if structure else OUT_OF_TIME


def flaws(graph: Graph, structure: Structure | None) -> str:
    if structure is None:
        return "not looked for in the time given; raise --seconds"
    kinds = (
        (structure.repeated_columns, "group of equal columns", "groups of equal columns"),
        (structure.unmeasured, "unmeasured variable", ""),
        (structure.measured_once, "variable measured once", "variables measured once"),
        (structure.empty_checks, "empty check", ""),
    )
    sides = [graph.variable_names] * 3 + [graph.check_names]
    found = [
        f"{counted(len(at), *noun)} ({listed_by_name(at, names, 4)})"
        for (at, *noun), names in zip(kinds, sides, strict=True)
        if at
    ]
    if structure.four_cycles:
        found.append(counted(structure.four_cycles, "4-cycle"))
    words = "; ".join(found) or "none found"
    return words if structure.four_cycles is not None else f"{words}; 4-cycles were not counted"


def theorem(certificate: Certificate | None) -> str:
    if certificate is None:
        return "does not apply, since the matrix is not regular"
    more = "" if certificate.is_final else " (from the bounds proved so far)"
    if certificate.k == 0:
        return f"covers no k above 0{more}"
    return f"guarantees k = {certificate.k}{more}"


def failing_lines(failing: FailingSet | None, names: Names | None = None) -> list[str]:
    if failing is None:
        return [f"Failing set: {OUT_OF_TIME}."]
    clear = failing.clear_up_to
    if failing.members is None:
        if failing.exact:
            return ["Failing set: there is none, so every signal is recovered."]
        lines = [f"Failing set: {OUT_OF_TIME}."]
    else:
        members = listed_by_name(failing.members, names, 12)
        found = f"{counted(len(failing.members), 'variable')} ({members})"
        lines = [
            f"Smallest failing set: {found}."
            if failing.exact
            else f"A failing set: {found}. The search was cut short, so a smaller one may exist."
        ]
    if clear:
        lines.append(
            f"  Proved: every signal with at most {counted(clear, 'nonzero')} is recovered."
        )
    return lines


def typical(found: TypicalK | None) -> str:
    if found is None:
        return OUT_OF_TIME
    return (
        f"{found.k:,} (sampled: at least {RATE:.0%} of {found.trials} random signals "
        "with that many nonzeros are recovered)"
    )

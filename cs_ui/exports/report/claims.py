"""Every claim that a report makes, with how far it can be trusted and how it was reached."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import accumulate
from typing import NamedTuple

from cs_core.expansion.verdicts import HALF
from cs_core.experiments.typical import RATE
from cs_ui.exports.report.evidence import Evidence
from cs_ui.exports.report.verdicts import unmeasured
from cs_ui.text import counted, percent, span, table, variables

_OUT_OF_TIME = "Time ran out."


class Status(StrEnum):
    PROVED = "proved"
    FOUND = "found"
    SAMPLED = "sampled"
    ESTIMATED = "estimated"
    UNKNOWN = "unknown"


class Claim(NamedTuple):
    text: str
    status: Status
    method: str


def claims(found: Evidence) -> list[Claim]:
    parts = (_failing_sets, _random_signals, _expansion, _theorem, _structure)
    return [claim for part in parts for claim in part(found)]


def claims_html(found: Evidence) -> str:
    rows = [
        (text, f'<b class="status {status}">{status}</b>', method)
        for text, status, method in claims(found)
    ]
    return f'<div class="claims">{table(("claim", "status", "method"), rows)}</div>'


def _failing_sets(found: Evidence) -> Iterator[Claim]:
    census, failing = found.census, found.census.failing
    if lost := unmeasured(found):
        method = f"No check measures {variables(lost, 1)}, so an upper bound stays at ∞."
        yield Claim("No signal is recovered.", Status.PROVED, method)
        return
    if failing.members is None and failing.exact:
        yield Claim("Every signal is recovered.", Status.PROVED, "No set of any size fails.")
        return
    if clear := failing.clear_up_to:
        text = f"Every signal with at most {counted(clear, 'nonzero')} is recovered."
        yield Claim(text, Status.PROVED, f"A complete search of the sets of up to {clear:,}.")
    if failing.members:
        size = len(failing.members)
        text = f"Some signals with {counted(size, 'nonzero')} are not recovered."
        yield Claim(text, Status.PROVED, f"An example: {variables(failing.members, 6)}.")
        sets = f"{counted(census.count, 'failing set')} of size {size:,}."
        if census.exact:
            yield Claim(f"It has exactly {sets}", Status.PROVED, "A complete listing.")
        else:
            yield Claim(f"It has at least {sets}", Status.FOUND, "No complete listing was made.")
    if not failing.exact:
        text = f"Whether every signal with {counted(clear + 1, 'nonzero')} is recovered."
        yield Claim(text, Status.UNKNOWN, _OUT_OF_TIME)


def _random_signals(found: Evidence) -> Iterator[Claim]:
    if unmeasured(found):
        return
    if typical := found.survey.typical:
        share = f"{'At least' if typical.k else 'Under'} {RATE:.0%}"
        text = f"{share} of signals with {counted(typical.k or 1, 'nonzero')} are recovered."
        yield Claim(text, Status.SAMPLED, f"{typical.trials} random signals, from fixed seeds.")
    else:
        yield Claim("How many nonzeros usually work.", Status.UNKNOWN, _OUT_OF_TIME)
    if found.threshold is None:
        yield Claim("The threshold.", Status.UNKNOWN, _OUT_OF_TIME)
    else:
        text = f"The threshold is k/n = {percent(found.threshold)}."
        method = "Density evolution, which describes a very large graph of this pattern."
        yield Claim(text, Status.ESTIMATED, method)


def _expansion(found: Evidence) -> Iterator[Claim]:
    profile = found.survey.profile
    floors = [*accumulate((entry.ratio_at_least for entry in profile), min)]
    if size := sum(floor > HALF for floor in floors):
        text = (
            f"Every set of up to {counted(size, 'variable')} has an expansion ratio of at least "
            f"{floors[size - 1]}."
        )
        yield Claim(text, Status.PROVED, "A complete search or a proved bound, size by size.")
    if poor := next((entry for entry in profile if entry.worst_ratio <= HALF), None):
        text = f"A set of {counted(poor.size, 'variable')} has a ratio of only {poor.worst_ratio}."
        yield Claim(text, Status.PROVED, f"An example: {variables(poor.worst_set, 6)}.")
    if sizes := [entry.size for entry in profile if not entry.worst_is_exact]:
        which = "size" if len(sizes) == 1 else f"{len(sizes)} sizes, from"
        text = f"The exact worst ratio at {which} {span(sizes[0], sizes[-1])}."
        yield Claim(text, Status.UNKNOWN, "It lies between a proved bound and the worst set found.")


def _theorem(found: Evidence) -> Iterator[Claim]:
    certificate, name = found.survey.certificate, "Theorem 1 of Chandar, Shah and Wornell"
    if certificate is None:
        yield Claim(f"{name} does not apply.", Status.PROVED, "The matrix is not regular.")
    elif certificate.k:
        method = f"Sets of up to {certificate.size} have a ratio of at least {certificate.ratio}."
        more = "" if certificate.is_final else " It may cover more."
        text = f"{name} covers up to {counted(certificate.k, 'nonzero')}."
        yield Claim(text, Status.PROVED, method + more)
    elif certificate.is_final:
        yield Claim(f"{name} covers no nonzero.", Status.PROVED, "Small sets expand too little.")
    else:
        yield Claim(f"What {name} covers.", Status.UNKNOWN, "Too little expansion is proved.")


def _structure(found: Evidence) -> Iterator[Claim]:
    structure = found.survey.structure
    if block := found.census.block:
        text = f"It is quasi-cyclic, in blocks of {block:,} × {block:,}."
        yield Claim(text, Status.PROVED, "Shifting within every block leaves the matrix the same.")
    if structure is None:
        yield Claim("Its girth and its defects.", Status.UNKNOWN, _OUT_OF_TIME)
        return
    if structure.girth_exact:
        text = f"Its girth is {structure.girth}." if structure.girth else "It has no cycle."
        yield Claim(text, Status.PROVED, "A complete search for cycles.")
    else:
        text = f"Its girth is at most {structure.girth}."
        yield Claim(text, Status.FOUND, "The shortest cycle met before time ran out.")
    repeats = sum(len(group) - 1 for group in structure.repeated_columns)
    weak = len(structure.unmeasured) + len(structure.measured_once)
    text = (
        f"It has {counted(repeats, 'repeated column')}, and {counted(weak, 'variable')} in "
        "under two checks."
    )
    yield Claim(text.replace(" 0 ", " no "), Status.PROVED, "Every column was looked at.")

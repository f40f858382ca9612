"""A report's opening: what is guaranteed, what usually works, what is wrong and what to do."""

import re
from collections.abc import Iterator

from cs_core.arrays import members
from cs_core.experiments.typical import RATE
from cs_core.survey import DEFAULT_SECONDS
from cs_ui.exports.report.evidence import Evidence
from cs_ui.exports.report.naming import as_text
from cs_ui.exports.report.origin import REPORT_FILE, Origin
from cs_ui.figures.census import census_sentence
from cs_ui.figures.expansion import structure_flaws
from cs_ui.text import counted, variables

_LONGER = 6
"""How many times as long a search to suggest."""


def verdicts_html(found: Evidence, origin: Origin, seconds: float) -> str:
    parts = {
        "What is guaranteed": f"<p>{guaranteed(found)}</p>",
        "What usually works": f"<p>{usual(found)}</p>",
        "What is wrong": f"<p>{wrong(found)}</p>",
        "What to do next": "".join(_next_steps(found, origin, seconds)),
    }
    rows = (f"<div><dt>{title}</dt><dd>{html}</dd></div>" for title, html in parts.items())
    return f'<dl class="verdicts">{"".join(rows)}</dl>'


def commands_html(*commands: str) -> str:
    """A line is not broken inside a flag."""
    text = re.sub(r"(?<= )--?[a-z]+", r"<span>\g<0></span>", as_text("\n".join(commands)))
    return f"<pre>{text}</pre>"


def unmeasured(found: Evidence) -> tuple[int, ...]:
    return members(found.survey.graph.variable_degrees == 0)


def guaranteed(found: Evidence) -> str:
    size, failing = found.census.size, found.census.failing
    if lost := unmeasured(found):
        return f"<b>No signal is recovered</b>, since no check measures {variables(lost, 3)}."
    if size is None and failing.exact:
        return "<b>Every signal is recovered</b>, however many nonzeros it has."
    if size == 1:
        return "<b>Only the zero signal is sure</b>: a single nonzero can stall the algorithm."
    if failing.clear_up_to:
        sure = (
            f"<b>Every signal with at most {counted(failing.clear_up_to, 'nonzero')} is "
            "recovered</b>, whatever the places and the values."
        )
    else:
        sure = "<b>No guarantee was proved</b> in the time given."
    if size is None:
        return f"{sure} No signal that fails has been found so far."
    if failing.exact:
        return f"{sure} That is the limit: some signals with {size:,} are not."
    return f"{sure} Some signals with {size:,} nonzeros fail. The exact limit is unknown."


def usual(found: Evidence) -> str:
    typical, n = found.survey.typical, found.survey.graph.n
    if unmeasured(found):
        return "Nothing, until every variable is measured."
    if found.census.failing.exact and not found.census.size:
        return "Every signal."
    if typical is None:
        return "Not known: there was no time to sample enough random signals."
    if typical.k == 0:
        return (
            f"<b>Not even one nonzero</b>: under {RATE:.0%} of {typical.trials} random signals "
            "with one were recovered."
        )
    return (
        f"<b>Random signals with up to {counted(typical.k, 'nonzero')}</b> among the "
        f"{counted(n, 'variable')}: at least {RATE:.0%} of {typical.trials} such signals were "
        "recovered. That is a sample, and no guarantee."
    )


def wrong(found: Evidence) -> str:
    structure, census = found.survey.structure, found.census
    sentences = []
    if structure and (flaws := structure_flaws(structure)):
        sentences.append(f"<b>The matrix has defects</b>: {'; '.join(flaws)}.")
    if census.size and not unmeasured(found):
        sets = census_sentence(census).replace("At least", "at least")
        sentences.append(
            f"It has {sets}. The algorithm stalls whenever all the variables of such a set are "
            "nonzero."
        )
    if structure is None:
        sentences.append("There was no time to look for defects.")
    if not sentences:
        is_sure = census.failing.exact
        return (
            "Nothing: no defect, and no failing set."
            if is_sure
            else "Nothing has been found so far."
        )
    return " ".join(sentences)


def _next_steps(found: Evidence, origin: Origin, seconds: float) -> Iterator[str]:
    structure, census, lost = found.survey.structure, found.census, unmeasured(found)
    if lost:
        them = "it" if len(lost) == 1 else "them"
        yield f"<p>Add {variables(lost, 3)} to some checks, or take {them} out of the matrix.</p>"
    if structure and structure.repeated_columns:
        yield "<p>Give each repeated column different checks, or merge those variables.</p>"
    if structure and structure.measured_once and census.size:
        yield f"<p>Add {variables(structure.measured_once, 3)} to a second check.</p>"
    if lost:
        return
    if not census.failing.exact:
        longer = f"{max(_LONGER * seconds, DEFAULT_SECONDS):.0f}"
        words = "A longer search may prove more"
        command = origin.command("analyze", "--seconds", longer, "-o", REPORT_FILE)
    elif census.size:
        block = ("--block", str(census.block)) if census.block else ()
        kept = f", and the {census.block:,} × {census.block:,} circulants" if block else ""
        words = f"Try to rewire the smallest failing sets away. This keeps every degree{kept}"
        command = origin.command("harden", *block, "--seconds", "30", "-o", "hardened.mtx")
    else:
        yield "<p>Nothing is needed: no signal fails.</p>"
        return
    yield f"<p>{words}:</p>{commands_html(command)}"
    if not origin.sha256:
        yield f'<p><a href="#again">How to get {as_text(origin.file)}</a> is shown below.</p>'

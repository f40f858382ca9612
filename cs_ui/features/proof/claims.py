"""How a proof's claims are written: what holds in this run, apart from what is guaranteed."""

from html import escape

from cs_core import Graph
from cs_core.expansion.verdicts import measure_set
from cs_core.proofs.hypothesis import Hypothesis
from cs_core.proofs.inequality import Inequality
from cs_ui.figures.sets import set_and_checks
from cs_ui.player.deck import View
from cs_ui.text import counted, number, numbers, toned

_VERDICTS = {
    "certified": toned("settled", "Hypothesis certified."),
    "refuted": toned("alarm", "Hypothesis refuted."),
    "unknown": toned("muted", "Hypothesis unknown."),
}


def outcome(holds: bool) -> str:
    return toned("settled", "✓ holds") if holds else toned("alarm", "✗ fails")


def sides(values: Inequality) -> list[str]:
    """Left and right, so that the outcome can be read from them."""
    left, right = numbers(values.left, values.right)
    misses = values.left < values.right if values.relation == "≥" else values.left > values.right
    if values.holds and misses:
        right += " − rounding" if values.relation == "≥" else " + rounding"
    return [left, right]


def claim(name: str, formula: str, values: Inequality | bool) -> str:
    """A formula, and under it the same with this run's numbers."""
    if isinstance(values, bool):
        filled_in = outcome(values)
    else:
        left, right = sides(values)
        filled_in = f"{left} {escape(values.relation)} {right} {outcome(values.holds)}"
    return f'<p class="sq-claim" data-claim="{name}">{formula}<br><span>{filled_in}</span></p>'


def section(title: str, *body: str) -> str:
    paragraphs = (
        part if part.startswith(("<p", "<table")) else f"<p>{part}</p>" for part in body if part
    )
    return f'<div class="sq-box"><h2>{title}</h2>{"".join(paragraphs)}</div>'


def guaranteed(hypothesis: Hypothesis, *claims: str, in_full: bool = False) -> str:
    """The claims are printed only under a certified hypothesis."""
    status = _VERDICTS[hypothesis.verdict]
    if hypothesis.verdict == "refuted" and hypothesis.witness is None:
        status = toned("muted", "The theorem does not apply.")
    if in_full:
        status += " " + hypothesis.reason.replace("<", "&lt;")
    if hypothesis.epsilon is None or hypothesis.verdict != "certified":
        so = "So the theorem promises nothing here." if hypothesis.witness else ""
        if hypothesis.verdict == "unknown":
            so = "So it is not known whether the theorem applies."
        return section("Guaranteed on this graph", f"{status} {so}")
    epsilon = f"ε = {number(hypothesis.epsilon)}."
    return section(
        "Guaranteed on this graph", status if in_full else f"{status} {epsilon}", *claims
    )


def weak_set_view(graph: Graph, name: str, title: str, members: tuple[int, ...]) -> View:
    chosen = measure_set(graph, members)
    reach = "reaches" if len(members) == 1 else "reach"
    sizes = (
        f"{counted(len(members), 'variable')} {reach} only {counted(chosen.neighbours, 'check')}"
    )
    return View(name, f"{title}: {sizes}", {"": set_and_checks(graph, chosen)}, area="stage")

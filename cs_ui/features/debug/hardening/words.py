"""What hardening achieved, with what is proved kept apart from what is only found."""

from collections.abc import Sequence

from cs_core import Graph, recovers
from cs_core.arrays import members
from cs_core.experiments.phase import Rate
from cs_core.hardening.result import CountedGuarantee, Ending, Hardening
from cs_core.mending.guarantee import smallest_found
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import counted, girth_text, glossed, listed, percent, table, toned, variables

CIRCULANTS = glossed("circulants", "Square blocks in which each row is the one above, shifted by 1")


def working(found: Hardening) -> str:
    method = "Pairs of edges swap ends, so every degree is kept."
    if block := found.block:
        method = (
            f"The matrix is quasi-cyclic: only the shifts of its {block:,} × {block:,} "
            f"{CIRCULANTS} change, so it stays so. The switch lets any edges swap instead."
        )
    failing = found.after.failing
    if failing.members and failing.exact:
        size = counted(len(failing.members), "variable")
        left = f"{'' if found.after.count_exact else 'at least '}{found.after.count:,} left"
        return f"<b>Removing the failing sets</b> of {size}: {left}. {method}"
    proved = f" None has {failing.clear_up_to:,} or fewer variables." if failing.clear_up_to else ""
    which = "next" if found.changes else "smallest"
    return f"<b>Looking for the {which} failing sets.</b>{proved} {method}"


def outcome(found: Hardening) -> str:
    before, after = found.before, found.after
    if lost := members(found.graph.variable_degrees == 0):
        return (
            f"<b>No signal recovers</b>, since no check measures {variables(lost, 2)}. "
            "Hardening keeps every degree, so it cannot cure that."
        )
    if not found.changes:
        if before.failing.exact and not before.failing.members:
            return "<b>Nothing to harden.</b> It is proved that every signal recovers."
        return f"<b>Nothing improved.</b> {_why_nothing(found)}"
    size, sure = smallest_found(before.failing), after.failing.clear_up_to
    if sure >= size:
        signals = f"with up to {counted(sure, 'nonzero')} " if sure < found.graph.n else ""
        return (
            f"{toned('settled', 'Hardened')}: it is proved that every signal {signals}recovers. "
            f"Before, some with {size:,} stalled."
        )
    sets = f"failing sets of {counted(int(size), 'variable')}"
    if before.count_exact and after.count_exact:
        fall = f"from {before.count:,} to {after.count:,}"
        return f"<b>Fewer stalls, but the same guarantee</b>: the {sets} fell {fall}."
    return f"<b>No better guarantee is proved.</b> Some {sets} went, but the count is incomplete."


def _why_nothing(found: Hardening) -> str:
    if found.ending == Ending.STUCK:
        if found.block:
            return "No shift that was tried helps. Without “Keep the circulants”, a swap might."
        return "No swap that was tried removes failing sets without harm."
    ended = "Time ran out" if found.ending == Ending.TIME else "It was stopped"
    if found.before.failing.exact:
        return f"{ended} before a change was found that helps."
    return f"{ended} before the smallest failing sets were known, and it changes nothing till then."


def typical(before: Sequence[Rate], after: Sequence[Rate]) -> str:
    """A difference counts only where the two confidence intervals do not overlap."""
    pairs = list(zip(before, after, strict=True))
    differences = {
        "better": [(old, new) for old, new in pairs if new.low > old.high],
        "worse": [(old, new) for old, new in pairs if new.high < old.low],
    }
    parts = []
    for word, own in differences.items():
        if own:
            old, new = max(own, key=lambda pair: abs(pair[0].successes - pair[1].successes))
            was, now = (percent(rate.successes / rate.trials) for rate in (old, new))
            parts.append(f"<b>{word}</b> at k = {old.k:,}, where {now} recover against {was}")
    if parts:
        return f"Random signals do {', and '.join(parts)}."
    return "Random signals do no measurably better or worse." if pairs else ""


def comparison(scenario: Scenario, found: Hardening, is_over: bool) -> str:
    """Before and after, as a table; one column if nothing has changed."""
    sides = [(scenario.whole_graph, found.before), (found.graph, found.after)]
    sides = sides[: 2 if found.changes else 1]
    rows = [
        ["always recovers", *(_guarantee(graph, side) for graph, side in sides)],
        ["smallest failing sets", *(_smallest(side) for _, side in sides)],
        [
            "girth",
            *(girth_text(side, "no cycle" if side.girth_exact else "unknown") for _, side in sides),
        ],
    ]
    first, last = smallest_found(found.before.failing), found.after.failing.clear_up_to
    if found.changes and found.before.count_exact and first <= last:
        rows.insert(1, [f"sets of size {first}", f"{found.before.count:,}", toned("settled", "0")])
    notes = [_changes(scenario.whole_graph, found)] if found.changes else []
    if found.changes and found.ending == Ending.STUCK:
        notes.append("It ended when no change that it tried helped further.")
    if is_over and scenario.x is not None:
        verdicts = (recovers(graph, [scenario.x > 0])[0] for graph, _ in sides)
        cells = (
            toned("settled", "recovers") if ok else toned("alarm", "stalls") for ok in verdicts
        )
        is_plain = scenario.has_exact_sums and not scenario.history.is_noisy
        is_plain &= scenario.graph == scenario.whole_graph
        rows.append(["this signal" + ("" if is_plain else ", from all its exact sums"), *cells])
    elif is_over and found.changes:
        notes.append(
            "Your y belongs to the old matrix. Using this one sets it aside till you undo."
        )
    names = ("before", "after" if is_over else "so far") if found.changes else ("this matrix",)
    return table(("", *names), rows) + "".join(f"<p><small>{note}</small></p>" for note in notes)


def _guarantee(graph: Graph, side: CountedGuarantee) -> str:
    if not graph.variable_degrees.all():
        return "<b>no signal</b>"
    failing = side.failing
    if failing.clear_up_to >= graph.n:
        return "<b>every signal</b><br><small>proved</small>"
    if not failing.exact and not failing.clear_up_to:
        return "unknown"
    proof = "proved, tight" if failing.exact else "proved; may be higher"
    return f"<b>k ≤ {failing.clear_up_to:,}</b><br><small>{proof}</small>"


def _smallest(side: CountedGuarantee) -> str:
    failing = side.failing
    if failing.members is None:
        return "none" if failing.exact else "none found"
    proof = "more may exist" if failing.exact else "smaller may exist"
    proof = "complete search" if side.count_exact else f"found; {proof}"
    return f"<b>{side.count:,}</b> of size {len(failing.members):,}<br><small>{proof}</small>"


def changes_made(found: Hardening) -> str:
    return counted(len(found.changes), "new shift" if found.block else "swap")


def _changes(original: Graph, found: Hardening) -> str:
    made = f"<b>{changes_made(found)}</b>, with every degree kept"
    if not found.block:
        moved = abs(found.graph.rows - original.rows).sum() // 2
        return f"{made}: {moved:,} of {found.graph.edges:,} edges differ."
    shifts = [
        f"{old} → {new} in block ({row}, {column})" for row, column, old, new in found.changes
    ]
    return f"{made}: {listed(shifts, 5)}."

"""No signal fits y: which sums to suspect, and the error bound that would explain them."""

import math
from collections.abc import Sequence

import numpy as np

from cs_core.finishing.results import Suspects
from cs_core.recovery.measurements import MAX_FACTOR
from cs_core.recovery.results import Recovery, Status
from cs_ui.features.debug.account import Account, Cure, section
from cs_ui.features.debug.bars import MOST_ROWS, Bars
from cs_ui.features.debug.diagnosis import Diagnosis
from cs_ui.features.debug.figures import conflicts_figure
from cs_ui.figures.envelopes import envelope_view
from cs_ui.figures.stated_error import stated_error
from cs_ui.player import palette
from cs_ui.player.deck import Key, View
from cs_ui.scenario.scenario import Scenario
from cs_ui.scenario.settings import MAX_NOISE
from cs_ui.text import counted, interval, listed, number, short_ceiling, toned

_MOST_TIES = 3
_FEW = 20
"""More than one sum in this many are no mishap: the error bound is what is wrong."""


def account(scenario: Scenario, found: Diagnosis) -> Account:
    history, suspects = scenario.history, found.suspects
    start = (
        f"{toned('alarm', 'Inconsistent')}: no nonnegative signal gives this y "
        f"{stated_error(scenario)}"
    )
    if suspects is None or not suspects.checks or found.without_suspects is None:
        state = "No few sums were found to leave out." if suspects else "They are not known yet."
        wider = _widening(scenario, found)
        return Account(
            f"{start}.", [envelope_view(history)], [section("The suspects", state)], wider
        )
    is_few = len(suspects.checks) <= max(2, scenario.graph.m // _FEW)
    leaving, widening = _leaving(scenario, suspects), _widening(scenario, found)
    sentence = f"{start}, but one does without {_checks(suspects.checks)}."
    if scenario.is_pooled and len(suspects.checks) == 1:
        sentence = _bad_pool(scenario, suspects.checks[0], found.without_suspects)
    if suspects.ties:
        sentence += " <b>That is not the only choice.</b>"
    if not is_few:
        least = "" if suspects.exact else ", the fewest found"
        sentence = (
            f"{start}. It would take leaving out {counted(len(suspects.checks), 'sum')}{least}, so "
            "the stated error may be too small, or y may belong to another matrix."
        )
    sections = [
        section("The suspects", _standing(suspects), _crowd(scenario, suspects)),
        section("Or a wider error bound", _least_error(scenario, found)),
    ]
    if scenario.ct:
        sections.append(
            section(
                "Or a higher Ct limit",
                f"A pool with a Ct of {number(scenario.ct)} or more counts as 0 here. If your file "
                "has one just past that, open it again with a higher limit.",
            )
        )
    figure, legend = conflicts_figure(scenario, suspects.checks)
    views = [
        View("conflicts", "Where the bounds collide", {"": figure}, (), legend),
        _sums_view(scenario, suspects.checks, found.without_suspects),
    ]
    cures = [*leaving, *widening] if is_few else [*widening, *leaving[:1]]
    return Account(sentence, views, sections, cures)


def _bad_pool(scenario: Scenario, pool: int, without: Recovery) -> str:
    own, read = scenario.graph.variables_of(pool), scenario.history.stated.y[pool]
    fault = "disagrees with the other pools"
    if not read and without.lower[own].any():
        fault = "detects nothing, but the other pools say that it holds a positive sample"
    elif read and not without.upper[own].any():
        fault = "is positive, but the other pools clear every sample in it"
    return (
        f"{toned('alarm', 'Inconsistent')}: check {pool} {fault}. Without it they agree, "
        f"{stated_error(scenario)}."
    )


def _checks(indices: Sequence[int]) -> str:
    return listed([f"check {j}" for j in indices], 4)


def _standing(suspects: Suspects) -> str:
    count = len(suspects.checks)
    text = f"Leave out {toned('selected', _checks(suspects.checks))}, and the other sums agree."
    if count > 1:
        text += (
            " No fewer will do." if suspects.exact else " Fewer may do: the search was cut short."
        )
    if suspects.ties:
        others = ", or ".join(_checks(tie) for tie in suspects.ties[:_MOST_TIES])
        rest = len(suspects.ties) - _MOST_TIES
        more = (
            f", or {'' if suspects.all_ties else 'at least '}{counted(rest, 'other choice')}"
            if rest > 0
            else ""
        )
        return (
            f"{text} <b>It is a tie:</b> y alone cannot tell this from a fault in {others}{more}. "
            "None of those was found to leave a sparser signal."
        )
    alone = "No other check does that." if count == 1 else "No other choice does as well."
    return f"{text} {alone if suspects.exact and suspects.all_ties else 'Others may do as well.'}"


def _crowd(scenario: Scenario, suspects: Suspects) -> str:
    run = scenario.history.trace
    if run.status != Status.INCONSISTENT:
        return "Message passing ends without noticing. A linear program found it."
    others = len(set(run.conflicts) - set(suspects.checks))
    return (
        f"The error spreads with the bounds, and puts {counted(others, 'other check')} in conflict."
        if others
        else ""
    )


def _sums_view(scenario: Scenario, checks: Sequence[int], without: Recovery) -> View:
    shown = [*checks[: MOST_ROWS // 3]]
    rows, read = scenario.graph.rows[shown], scenario.history.stated.y[shown]
    low, high = rows @ without.lower, rows @ without.upper
    bars = Bars(scenario.graph, "c", shown, np.r_[low, high, read], "")
    bars.add_bars("allowed", palette.SETTLED, 0.4, low[None], high[None])
    bars.add_dots("read", palette.ALARM, read)
    if len(shown) == 1:
        allowed = " to ".join(dict.fromkeys(interval(low[0], high[0])))
        bars.figure.note = f"It reads {number(read[0])}, and the others allow {allowed}."
    elif len(shown) < len(checks):
        bars.figure.note = f"{len(shown)} of the {len(checks):,} are drawn."
    legend = (Key("●", "alarm", "as read"), Key("▮", "settled", "what the other sums allow"))
    return View("sums", "The suspect sums", {"": bars.figure}, (), legend)


def _leaving(scenario: Scenario, suspects: Suspects) -> list[Cure]:
    """In a tie, only leaving out all of them gives bounds that hold whichever is at fault."""

    def cure(label: str, gloss: str, checks: Sequence[int]) -> Cure:
        left_out = tuple(sorted({*scenario.settings.leave_out, *checks}))
        outcome = f"<b>Left out</b> {_checks(checks)}."
        return Cure(f"Leave out {label}", gloss, {"leave_out": left_out}, outcome)

    count, tied = len(suspects.checks), sorted(set(suspects.checks).union(*suspects.ties))
    label = _checks(suspects.checks) if count == 1 else counted(count, "check")
    cures = [cure(label, "Run again on the other sums.", suspects.checks)]
    if suspects.ties and len(tied) <= scenario.graph.m / 2:
        gloss = "The bounds then hold whichever of them is at fault."
        at = 0 if scenario.is_pooled else 1  # A wrong call costs more than a retest.
        cures.insert(at, cure(f"all {len(tied):,} that tie", gloss, tied))
    return cures


def _wider(scenario: Scenario, found: Diagnosis) -> float | None:
    """The least factor or δ that fits, rounded up to a number that can be typed."""
    least = (
        found.least_factor if scenario.is_pooled else found.suspects and found.suspects.least_noise
    )
    if not least or not math.isfinite(least):
        return least or None
    return short_ceiling(least)


def _least_error(scenario: Scenario, found: Diagnosis) -> str:
    wider = _wider(scenario, found)
    if wider is None:
        return "The least one that explains y was not found in time."
    if math.isinf(wider):
        return "No factor explains y, since a sum that reads 0 stays 0."
    bound = f"a factor of {number(wider)}" if scenario.is_pooled else f"δ = {number(wider)}"
    is_least = scenario.is_pooled or (found.suspects and found.suspects.noise_is_least)
    return f"Keeping every sum takes {'about' if is_least else 'at most'} <b>{bound}</b>."


def _widening(scenario: Scenario, found: Diagnosis) -> list[Cure]:
    wider = _wider(scenario, found)
    name, setting, most = (
        ("factor", "within_factor", MAX_FACTOR)
        if scenario.is_pooled
        else ("δ", "stated_noise", MAX_NOISE)
    )
    if wider is None or wider > most:
        return []
    stated = f"{name} = {number(wider)}"
    gloss = "Keep every sum, and state about the least error that explains them."
    return [
        Cure(
            f"State {stated}",
            gloss,
            {setting: wider},
            f"<b>Stated</b> {stated}. The true error may be larger.",
        )
    ]

"""The plate's sentences. Only those on the spoiling and the truth go beyond the readings."""

from collections.abc import Sequence

import numpy as np

from cs_core.recovery.pools import Call
from cs_ui.features.demos.plate.assay import (
    COLUMNS,
    HOLDS,
    POOLS,
    POOLS_EACH,
    ROWS,
    SAMPLES,
    WELLS,
    Assay,
)
from cs_ui.features.demos.plate.runs import Case, Run
from cs_ui.text import counted, glossed, listed, number, numbers, rounded_down, rounded_up, toned

CLEAR, POSITIVE = toned("settled", Call.CLEAR), toned("alarm", Call.POSITIVE)
RETEST = toned("ink", Call.RETEST)
_LOAD = glossed("load", "The amount of virus. The strongest pool’s reading counts as 1.")
_ORDINALS = ("first", "second", "third", "fourth")
_DARK_CLEARS = f"A dark pool gives each of its samples an upper bound of 0: they are {CLEAR}."


def _wells(samples: Sequence[int], most: int = 4) -> str:
    return listed([WELLS[sample] for sample in samples], most)


def _pools(pools: Sequence[int]) -> str:
    return f"{'pool' if len(pools) == 1 else 'pools'} {listed([pool + 1 for pool in pools], 6)}"


def _are(count: int) -> str:
    return "is" if count == 1 else "are"


def _tally(run: Run) -> str:
    positive, clear, retest = (len(run.called(call)) for call in Call)
    return f"{positive} {POSITIVE}, {clear} {CLEAR} and {retest} {RETEST}"


def _changed(run: Run, unspoiled: Run) -> list[int]:
    pairs = enumerate(zip(run.calls(), unspoiled.calls(), strict=True))
    return [sample for sample, (call, usual) in pairs if call != usual]


def mixing(sample: int) -> str:
    return (
        f"Which of these {SAMPLES} samples carry a virus? Rather than test each, mix them into "
        f"<b>{POOLS} pools</b> of {COLUMNS}, and test only those. Every sample goes into "
        f"{POOLS_EACH} pools, as {WELLS[sample]} does here. Press <kbd>→</kbd> to run the tests."
    )


def reading(assay: Assay) -> str:
    lit = int(np.count_nonzero(assay.cts))
    return (
        f"<b>{lit or 'None'} of the {POOLS} pools light up.</b> A lit pool’s Ct counts the PCR "
        f"cycles that it took: one fewer means twice the {_LOAD}. The algorithm gets only these "
        f"readings, and trusts each to within a factor of {number(assay.factor)}."
    )


def spoiling(assay: Assay, pool: int) -> str:
    if ct := assay.cts[pool]:
        fault = f"{toned('selected', f'Pool {pool + 1} fails dark')}: it should read Ct {ct:.1f}."
    else:
        fault = (
            f"{toned('selected', f'Pool {pool + 1} is contaminated')}: none of its samples is "
            f"infected, yet it lights up at Ct {assay.spoiled_cts[pool]:.1f}."
        )
    return f"{fault} The algorithm is not told. Press <kbd>→</kbd> to see whether it notices."


def column_clears(column: int, dark: int, cleared: int, before: int) -> str:
    """``before`` samples were cleared by the rack's earlier columns."""
    left = f"which leaves <b>{SAMPLES - before - cleared or 'none'} open</b>"
    pools = f"{counted(dark, 'dark pool')} {'clears' if dark == 1 else 'clear'} {cleared}"
    if before:
        return (
            f"The rack’s {_ORDINALS[column]} column mixes the same samples into {ROWS} other "
            f"pools. Its {pools} more, {left}."
        )
    return f"{_DARK_CLEARS} In the rack’s {_ORDINALS[column]} column, {pools} samples, {left}."


def rack_clears(run: Run, unspoiled: Run) -> str:
    cleared, usual = (set(each.called(Call.CLEAR, 1)) for each in (run, unspoiled))
    if not cleared:
        return f"Only a dark pool can show that a sample is {CLEAR}, and no pool is dark."
    if differ := sorted(cleared ^ usual):
        effect = "It alone clears" if cleared > usual else "Unspoiled, it would have cleared"
        effect += f" {_wells(differ)}."
    else:
        effect = "Here the same samples are cleared either way."
    return (
        f"{_DARK_CLEARS} That makes {len(cleared)}. "
        f"The spoiled pool is believed like any other. {effect}"
    )


def finding(run: Run, step: int, found: Sequence[int], sample: int) -> str:
    """``sample`` is one of those ``found`` positive in this step."""
    pool = run.setters[step, 0, sample]
    others = run.trace.upper[step, HOLDS[pool] & (np.arange(SAMPLES) != sample)].sum()
    least = run.measurements.y[pool] / run.factor
    low, high = rounded_down(least), rounded_up(others)
    if others > 0.98 * least:  # Rounded towards each other, they could meet.
        low, high = numbers(least, others)
    theirs = f"can account for at most {high}" if others else "are all clear"
    opening = "Upper bounds have fallen again. " if step > 2 else ""
    rest = [other for other in found if other != sample]
    more = f" So {_are(len(rest))} {_wells(rest)}, by the same reasoning." if rest else ""
    return (
        f"{opening}Pool {pool + 1} holds a {_LOAD} of at least {low}, and its "
        f"other samples {theirs}. That lifts the lower bound of {WELLS[sample]} above 0: it is "
        f"{POSITIVE}.{more}"
    )


def finding_none() -> str:
    return (
        f"A sample is {POSITIVE} if the others in one of its pools cannot account for that pool’s "
        f"{_LOAD}. Here they always can, so no lower bound rises."
    )


def ending(run: Run) -> str:
    opening, left = f"The run ends with {_tally(run)}", run.called(Call.RETEST)
    if not left:
        return f"{opening}, from <b>{POOLS} tests</b> in place of {SAMPLES}."
    tests = POOLS + len(left)
    saving = f"in place of {SAMPLES}" if tests < SAMPLES else "so here pooling saves nothing"
    return (
        f"{opening}. {WELLS[left[0]]} is in no dark pool, but in each of its pools the others "
        f"could account for the {_LOAD}. Retesting makes <b>{tests} tests</b> in all, {saving}."
    )


def unnoticed(run: Run, unspoiled: Run) -> str:
    changed = _changed(run, unspoiled)
    effect = f"the call on {_wells(changed)}, with no warning" if changed else "no call"
    return (
        f"{toned('alarm', 'The spoiled pool goes unnoticed')}: no bounds collide. The run ends "
        f"with {_tally(run)}. The spoiling changes {effect}."
    )


def collision(run: Run, crossed: Sequence[int], sample: int) -> str:
    low, high = numbers(run.trace.lower[-1, sample], run.trace.upper[-1, sample])
    raiser, lowerer = run.setters[-1, :, sample] + 1
    cause = f"The samples of pool {raiser} cannot account for its {_LOAD}"
    if run.trace.last_step % 2:
        cause = f"The samples of pool {lowerer} need more than its {_LOAD}"
    conflicts = len(run.trace.conflicts)
    return (
        f"{toned('alarm', 'The bounds collide')} in {counted(len(crossed), 'sample')} (✕). "
        f"{cause}: {WELLS[sample]} must hold {toned('lower', f'at least {low}')} by pool {raiser}, "
        f"yet {toned('upper', f'at most {high}')} by pool {lowerer}. One bad reading has put "
        f"{counted(conflicts, 'pool')} in conflict (!), and no call stands."
    )


def search(case: Case) -> str:
    opening = "A search asks for the fewest pools to leave out, so that some loads fit the rest."
    named, found = _pools(case.suspects), case.found
    if not (found and found.all_ties and len(found.checks) == 1):
        return (
            f"{opening} It has not narrowed them down in full. So far it suspects <b>{named}</b>."
        )
    if not found.ties:
        return f"{opening} One is enough, and only one will do: <b>{named}</b>."
    return (
        f"{opening} One is enough, but there is <b>a tie between {named}</b>. The readings cannot "
        "tell which is at fault, so none of them is trusted."
    )


def rerun(run: Run, unspoiled: Run) -> str:
    cost = "These are the very calls of the unspoiled rack."
    if changed := _changed(run, unspoiled):
        cost = f"With no pool spoiled, the call on {_wells(changed)} would have been different."
        if {*changed} <= {*run.called(Call.RETEST)}:
            cost = f"With no pool spoiled, {_wells(changed)} would have needed no retest."
    return f"Without {_pools(run.left_out)}, a new run ends with {_tally(run)}. {cost}"


def truth(assay: Assay, run: Run) -> str:
    infected = set(np.flatnonzero(assay.loads).tolist())
    positive, clear, retest = (set(run.called(call)) for call in Call)
    found = "no sample is infected."
    if infected:
        shares = (
            f"{len(own)} {_are(len(own))} {name}"
            for own, name in (
                (positive & infected, f"called {POSITIVE}"),
                (retest & infected, RETEST),
            )
            if own
        )
        found = (
            f"{counted(len(infected), 'sample')} {_are(len(infected))} infected, drawn with spikes."
        )
        found += f" Of those, {told}." if (told := listed([*shares])) else ""
    mistakes = [
        f"{_wells(sorted(own))} {_are(len(own))} wrongly called {name}"
        for own, name in ((clear & infected, CLEAR), (positive - infected, POSITIVE))
        if own
    ]
    verdict = f"{toned('alarm', 'But')} {listed(mistakes)}." if mistakes else "No call is wrong."
    return f"<b>The truth:</b> {found} {verdict}"


def record(cases: Sequence[Case]) -> str:
    """How the search fares on this plate, so that one case is not taken for all."""
    alone = sum(case.suspects == (case.spoiled,) for case in cases)
    tied = sum(case.spoiled in case.suspects for case in cases) - alone
    missed = len(cases) - alone - tied
    return (
        f"Spoil each of the {len(cases)} pools in turn, and {alone} would be caught, {tied} would "
        f"tie with another pool, and {missed} would go unnoticed."
    )

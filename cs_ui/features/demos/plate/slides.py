"""One case as slides: each a sentence, and the scene that web/plate.js draws beside it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from cs_core.recovery.pools import Call
from cs_ui.features.demos.plate import words
from cs_ui.features.demos.plate.assay import POOLS, POOLS_EACH, ROWS, SAMPLES, WELLS, Assay
from cs_ui.features.demos.plate.runs import Case, Run
from cs_ui.player.deck import Step
from cs_ui.text import interval

_FIRST_SHOWN = WELLS.index("D6")
_interval = lru_cache(maxsize=256)(interval)

Well = tuple[str, str, int, str, int]
"""Its call, or "open" or "collided"; then each bound as written, with the pool that set it."""


@dataclass(frozen=True)
class Scene:
    wells: Sequence[Well]
    pools: Mapping[int, str]
    """Those that are "unread", "at work", "in conflict", "suspect" or "left out"."""
    example: str = ""
    """The node whose edges are drawn, as "v3" or "c7"."""
    infected: Sequence[int] | None = None
    """Once the truth is shown."""


Slide = tuple[Step, Scene]


def slides(assay: Assay, case: Case, unspoiled: Run, last_words: str) -> list[Slide]:
    run, blank = case.first, _wells(case.first, 0)
    unread = Scene(blank, dict.fromkeys(range(POOLS), "unread"), f"v{_FIRST_SHOWN}")
    told = [(Step("mixing", words.mixing(_FIRST_SHOWN)), unread)]
    if case.spoiled is None:
        told.append((Step("reading", words.reading(assay)), Scene(blank, {})))
    else:
        spoiling = Step("reading", words.spoiling(assay, case.spoiled))
        told.append((spoiling, Scene(blank, {}, f"c{case.spoiled}")))
    if case.spoiled is None and not run.cts.all():
        told += _clearing(run)
    else:
        told.append((Step("step 1", words.rack_clears(run, unspoiled)), Scene(_wells(run, 1), {})))
    told += _finding(run)
    told += _searching(case, unspoiled) if run.collides else [_ending(case, unspoiled)]
    infected = np.flatnonzero(assay.loads).tolist()
    truth = Step("the truth", f"{words.truth(assay, case.final)} {last_words}")
    return [*told, (truth, replace(told[-1][1], example="", infected=infected))]


def _wells(run: Run, step: int, undecided: str = "open") -> list[Well]:
    lower, upper = run.trace.lower[step].tolist(), run.trace.upper[step].tolist()
    wells = []
    for call, low, high, (raiser, lowerer) in zip(
        run.calls(step), lower, upper, run.setters[step].T.tolist(), strict=True
    ):
        state = "collided" if low > high else undecided if call == Call.RETEST else call
        least, most = _interval(low, high)
        wells.append((state, least, raiser, most, lowerer))
    return wells


def _clearing(run: Run) -> Iterator[Slide]:
    """Step 1, a column of the rack at a time. A sample's bound is set by its first dark pool."""
    before, after = _wells(run, 0), _wells(run, 1)
    setters = np.where(run.trace.upper[1] == 0, run.setters[1, 1], POOLS)
    columns = setters // ROWS
    for column in range(POOLS_EACH):
        if not (is_new := columns == column).any():
            continue
        dark = [pool for pool in range(column * ROWS, (column + 1) * ROWS) if not run.cts[pool]]
        counts = int(is_new.sum()), int((columns < column).sum())
        is_last = not ((column < columns) & (columns < POOLS_EACH)).any()
        wells = [
            (after if is_last or columns[at] <= column else before)[at] for at in range(SAMPLES)
        ]
        scene = Scene(wells, dict.fromkeys(dark, "at work"), f"c{setters[is_new].min()}")
        yield Step("step 1", words.column_clears(column, len(dark), *counts)), scene


def _finding(run: Run) -> Iterator[Slide]:
    """Step 2, and each later one that changes a call, short of a collision."""
    lower = run.trace.lower
    for step in range(2, run.trace.last_step + 1 - run.collides, 2):
        found = np.flatnonzero((lower[step] > 0) & (lower[step - 1] == 0)).tolist()
        if found:
            sample = found[lower[step, found].argmax()]
            scene = Scene(_wells(run, step), {}, f"c{run.setters[step, 0, sample]}")
            yield Step(f"step {step}", words.finding(run, step, found, sample)), scene
        elif step == 2:
            yield Step("step 2", words.finding_none()), Scene(_wells(run, step), {})


def _ending(case: Case, unspoiled: Run) -> Slide:
    left = case.final.called(Call.RETEST)
    scene = Scene(_wells(case.final, -1, Call.RETEST), {})
    if case.spoiled is not None:
        return Step("the calls", words.unnoticed(case.final, unspoiled), tone="alarm"), scene
    step = Step("the calls", words.ending(case.final), tone="settled")
    return step, replace(scene, example=f"v{left[0]}" if left else "")


def _searching(case: Case, unspoiled: Run) -> Iterator[Slide]:
    run = case.first
    excess = run.trace.lower[-1] - run.trace.upper[-1]
    crossed = np.flatnonzero(excess > 0).tolist()
    # A pool that is overfilled holds a sample whose lower bound has risen, so there is always one.
    raised = [at for at in crossed if run.trace.lower[-1, at] > 0]
    sample = max(raised, key=lambda at: (case.spoiled in run.setters[-1, :, at], excess[at], at))
    # No call stands, so only the collisions are drawn.
    wells = [
        ("collided" if excess[at] > 0 else "open", *well[1:])
        for at, well in enumerate(_wells(run, -1))
    ]
    scene = Scene(wells, dict.fromkeys(run.trace.conflicts, "in conflict"), f"v{sample}")
    yield Step("collision", words.collision(run, crossed, sample), tone="alarm"), scene
    scene = Scene(wells, dict.fromkeys(case.suspects, "suspect"))
    yield Step("the search", words.search(case)), scene
    scene = Scene(_wells(case.final, -1, Call.RETEST), dict.fromkeys(case.suspects, "left out"))
    yield Step("the calls", words.rerun(case.final, unspoiled), tone="settled"), scene

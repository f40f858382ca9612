"""The plate's deck. It holds the slides for every spoiled pool, so spoiling one needs no Python."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from cs_core.recovery.pools import Call
from cs_ui.features.demos.plate import words
from cs_ui.features.demos.plate.assay import HOLDS, POOLS, SAMPLES, WELLS, Assay, make_assay
from cs_ui.features.demos.plate.runs import Case, examine
from cs_ui.features.demos.plate.slides import slides
from cs_ui.player.assets import web_file
from cs_ui.player.deck import Deck, Grid, Key, LiveView, Option
from cs_ui.text import number

_GRID = Grid(["plate", "say"], "minmax(0, 1fr)", "minmax(0, 1fr) auto")
_TITLE = (
    f"{SAMPLES} samples, {POOLS} tests "
    "<small>Made-up data. This is a research tool, not a diagnostic.</small>"
)
_INVITATION = "Now spoil a pool, and see whether it is found."


@dataclass(frozen=True)
class _ViewWithMenu(LiveView):
    options: Sequence[Option] = ()


def plate_deck(infected: int, factor: float, plate: int) -> Deck:
    assay = make_assay(infected, factor, plate)
    unspoiled, cases = examine(assay, None), [examine(assay, pool) for pool in range(POOLS)]
    record = words.record(cases)

    def story(case: Case, last_words: str) -> dict[str, Any]:
        steps, scenes = zip(*slides(assay, case, unspoiled.first, last_words), strict=True)
        return {"steps": steps, "scenes": scenes, "cts": case.first.cts}

    # By the pool's number on the rack, which is what the link holds.
    stories = [story(unspoiled, _INVITATION), *(story(case, record) for case in cases)]
    data = {
        "names": WELLS,
        "members": [np.flatnonzero(samples) for samples in HOLDS],
        "stories": stories,
        "suggested": _plainest(assay, cases) + 1,
    }
    faults = (
        f"Pool {pool + 1} {'fails dark' if ct else 'is contaminated'}"
        for pool, ct in enumerate(assay.cts)
    )
    choices = {str(at): text for at, text in enumerate(["No pool is spoiled", *faults])}
    keys = [
        Key("−", "settled", Call.CLEAR),
        Key("+", "alarm", Call.POSITIVE),
        Key("?", "ink", Call.RETEST),
        Key(
            "",
            "muted",
            f"The calls rest on each reading being within a factor of {number(factor)}.",
        ),
    ]
    menu = Option("spoil", "The spoiled pool", choices, "0")
    view = _ViewWithMenu("plate", _TITLE, "features/demos/web/plate.js", data, keys, options=[menu])
    return Deck(
        f"plate {infected} {factor} {plate}",
        stories[0]["steps"],
        [view],
        _GRID,
        paints_early=True,
        noun="Slide",
        styles=web_file("features/demos/web/plate.css"),
    )


def _plainest(assay: Assay, cases: Sequence[Case]) -> int:
    """The pool to spoil first: if there is one, a lit pool that the search names alone."""

    def clutter(pool: int) -> tuple[int, bool, int]:
        case = cases[pool]
        return len(case.suspects) or POOLS, not assay.cts[pool], len(case.first.trace.conflicts)

    return min(range(POOLS), key=clutter)

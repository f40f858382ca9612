import re
from dataclasses import replace

import numpy as np
import pytest

import cs_core as cs
from cs_core.signals import KINDS
from cs_ui.features.step_through.deck import step_through_deck
from cs_ui.figures.narration import narrate
from cs_ui.scenario import link
from cs_ui.scenario.presets import PRESETS
from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import SIGNAL_NAMES, Settings
from tests.ui.deck_checks import check_deck
from tests.ui.features.debug.diagnosing import deck_for

NOISY = PRESETS["Noisy"].settings
CASES = [
    *(
        Settings(k=8, signal=kind, noise=noise, stated_noise=stated)
        for kind in KINDS
        for noise, stated in ((0, None), (0.05, None), (0.05, 0))
    ),
    Settings(k=0, noise=1e6, stated_noise=0),
    Settings(k=0, signal="tail", noise=1e-9),
    Settings(n=1, k=1, c=1, d=1, noise=1e6),
    Settings(signal="compressible", decay=20, stated_noise=1),
]


def ending(settings):
    return narrate(build(settings).history)[-1]


def test_the_page_offers_every_kind():
    assert tuple(SIGNAL_NAMES) == KINDS


@pytest.mark.slow
@pytest.mark.parametrize("chosen", CASES)
def test_the_decks_are_valid_and_the_link_carries_the_settings(chosen):
    check_deck(step_through_deck(build(chosen)))
    check_deck(deck_for(build(chosen)))
    written = {k: v for k, v in link.write_settings(chosen).items() if v is not None}
    assert link.read_settings(written) == (chosen, [])


def test_the_presets_make_their_points():
    for name, word in (("Noisy", "Bounded"), ("Nearly sparse", "Approximated")):
        step = ending(PRESETS[name].settings)
        assert word in step.sentence
        assert step.tone == "settled"
    assert ending(Settings(signal="compressible", decay=1)).tone == "alarm"


def test_bounds_that_exclude_x_are_never_settled_or_good_news():
    unnoticed = caught = 0
    for seed in range(30):
        for stated in (0.01, 0.045):
            chosen = replace(NOISY, signal_seed=seed, stated_noise=stated)
            history, step = build(chosen).history, ending(chosen)
            run = history.trace
            excluded = (run.lower[-1] > history.x) | (run.upper[-1] < history.x)
            assert (history.settled_at[excluded] == history.never).all()
            assert step.tone == "alarm" or not excluded.any()
            named = tuple(map(int, re.findall(r'data-node="c(\d+)"', step.sentence)))
            assert named == run.conflicts[:6]
            caught += bool(named)
            unnoticed += "Misled" in step.sentence
    assert caught > 0
    assert unnoticed > 0


def test_a_stall_is_blamed_on_noise_only_when_exact_sums_recover():
    by_noise, by_set = Settings(noise=0.1), replace(PRESETS["A stall"].settings, noise=0.001)
    assert build(replace(by_noise, noise=0)).history.trace.status == "recovered"
    for chosen, words in ((by_noise, "No failing set"), (by_set, "without noise too")):
        assert words in ending(chosen).sentence
        on_debug = deck_for(build(chosen)).steps[-1].sentence
        assert words in on_debug
        assert "Nothing to debug" not in on_debug


def test_mending_cures_the_adversarial_signal():
    chosen = Settings(k=4, signal="adversarial")
    before = build(chosen)
    swaps = cs.mend(before.graph, before.x > 0, seconds=60).swaps
    after = build(replace(chosen, edits=tuple(("swap", tuple(swap)) for swap in swaps)))
    assert np.array_equal(before.x, after.x)
    assert (before.history.trace.status, after.history.trace.status) == ("stalled", "recovered")

"""What the plate's slides say and draw, against plain NumPy and a linear program for each pool."""

import json
import re
import zlib
from functools import cache

import numpy as np
import pytest
from scipy.optimize import linprog

from cs_ui.features.demos import page
from cs_ui.features.demos.plate.assay import HOLDS, WELLS, make_assay
from cs_ui.features.demos.plate.deck import plate_deck
from tests.gallery.reading import plain

DEFAULT = (page.INFECTED.default, float(page.FACTOR.default), page.PLATE.default)
SETTINGS = [DEFAULT, (0, 2.0, 0), (12, 1.2, 3), (page.MOST_INFECTED, 10.0, 1)]
A = HOLDS.astype(float)


@cache
def data_of(*setting):
    return json.loads(zlib.decompress(plate_deck(*setting).encode()))["views"][0]["data"]


def slides_of(story):
    pairs = zip(story["steps"], story["scenes"], strict=True)
    return [(step["label"], plain(step["sentence"]), scene) for step, scene in pairs]


def ranges(cts, factor):
    cts = np.array(cts)
    y = np.where(cts > 0, 2.0 ** (cts[cts > 0].min(initial=99) - cts), 0)
    return y / factor, y * factor


def plain_calls(cts, factor, left_out=()):
    """None if the bounds collide."""
    kept = ~np.isin(np.arange(32), left_out)
    (low, high), rows = (side[kept] for side in ranges(cts, factor)), A[kept]
    lower = np.zeros(96)
    for _ in range(50):
        upper = lower + np.where(rows, (high - rows @ lower)[:, None], 1e3).min(axis=0)
        lower = np.where(rows, (low - rows @ upper)[:, None] + upper, 0).max(axis=0).clip(0)
        if (lower > upper + 1e-9).any():
            return None
    return np.select([lower > 1e-9, upper < 1e-9], ["positive", "clear"], "to retest").tolist()


def fits_without(pool, cts, factor):
    rows, low, high = (np.delete(part, pool, axis=0) for part in (A, *ranges(cts, factor)))
    return linprog(np.zeros(96), np.vstack([rows, -rows]), np.r_[high, -low]).success


def drawn(scene, state):
    return [at for at, well in enumerate(scene["wells"]) if well[0] == state]


def marked(scene, state):
    return [int(pool) for pool, own in scene["pools"].items() if own == state]


def test_the_design_is_regular_and_no_two_samples_share_three_pools():
    assert A.shape == (32, 96)
    assert {*A.sum(axis=0)} == {4}
    assert {*A.sum(axis=1)} == {12}
    assert np.triu(A.T @ A, 1).max() == 2


@pytest.mark.parametrize("factor", [*map(float, page.FACTORS)])
def test_every_reading_is_within_the_stated_factor(factor):
    for plate in range(20):
        assay = make_assay(plate, factor, plate)
        sums, is_lit = A @ assay.loads, assay.cts > 0
        assert np.count_nonzero(assay.loads) == plate
        assert np.array_equal(is_lit, sums > 0)
        assert (np.abs(np.log2(sums[is_lit]) + assay.cts[is_lit]) <= np.log2(factor)).all()
        assert np.array_equal(assay.spoiled_cts > 0, ~is_lit)


@pytest.mark.slow
@pytest.mark.parametrize("setting", SETTINGS)
def test_the_calls_and_the_truth_of_every_story(setting):
    infected, factor = set(np.flatnonzero(make_assay(*setting).loads)), setting[1]
    stories = data_of(*setting)["stories"]
    usual = plain_calls(stories[0]["cts"], factor)
    for number, story in enumerate(stories):
        *_, (_, ending, scene), (_, truth, last) = slides = slides_of(story)
        left_out = marked(scene, "left out")
        collides = plain_calls(story["cts"], factor) is None
        assert collides == ("collision" in [label for label, *_ in slides])
        assert collides == (number - 1 in left_out)
        assert ("unnoticed" in ending) == (number > 0 and not collides)

        calls = plain_calls(story["cts"], factor, left_out)
        assert [well[0] for well in scene["wells"]] == calls
        positive, clear, retest = map(calls.count, ("positive", "clear", "to retest"))
        assert f"{positive} positive, {clear} clear and {retest} to retest" in ending
        if number:
            assert bool(re.search("very calls|changes no call", ending)) == (calls == usual)
        else:
            assert f"{32 + retest} tests" in ending
            assert ("saves nothing" in ending) == (32 + retest >= 96)

        wrong = (infected & {*drawn(scene, "clear")}) | ({*drawn(scene, "positive")} - infected)
        assert ("No call is wrong" in truth) == (not wrong)
        assert not wrong or ("unnoticed" in ending and WELLS[min(wrong)] in truth)
        assert {*last["infected"]} == infected
        assert all(scene["infected"] is None for *_, scene in slides[:-1])


@pytest.mark.slow
@pytest.mark.parametrize("setting", SETTINGS)
def test_each_example_adds_up(setting):
    for story in data_of(*setting)["stories"]:
        low, _ = ranges(story["cts"], setting[1])
        for label, text, scene in slides_of(story):
            if found := re.search(
                r"Pool (\d+) holds a load of at least ([\d.]+).* of (\w+) above", text
            ):
                pool, sample = int(found[1]) - 1, WELLS.index(found[3])
                assert float(found[2]) == pytest.approx(low[pool], rel=0.01)
                assert HOLDS[pool, sample]
                assert scene["wells"][sample][0:3:2] == ["positive", pool]
                cleared = HOLDS[pool, drawn(scene, "clear")].sum()
                assert ("are all clear" in text) == (cleared == 11)
            if left := re.search(r"leaves (\w+) open", text):
                assert left[1] == str(len(drawn(scene, "open")) or "none")
                dark = marked(scene, "at work")
                assert f"{len(dark)} dark pool" in text
                assert {*np.flatnonzero(HOLDS[dark].any(axis=0))} <= {*drawn(scene, "clear")}
            if label == "collision":
                assert f"in {len(drawn(scene, 'collided'))} sample" in text
                assert f"put {len(marked(scene, 'in conflict'))} pool" in text
                sides = re.search(
                    r"least (\S+) by pool (\d+), yet at most (\S+) by pool (\d+)", text
                )
                least, raiser, most, lowerer = (float(n.replace("−", "-")) for n in sides.groups())
                assert least > most
                assert HOLDS[[int(raiser) - 1, int(lowerer) - 1], int(scene["example"][1:])].all()


@pytest.mark.slow
def test_the_default_shows_every_call_and_every_fate_of_a_spoiled_pool():
    data = data_of(*DEFAULT)
    unspoiled, *stories = data["stories"]
    assert {well[0] for well in unspoiled["scenes"][-1]["wells"]} == {
        "positive",
        "clear",
        "to retest",
    }
    suspects = [marked(story["scenes"][-1], "left out") for story in stories]
    assert suspects[data["suggested"] - 1] == [data["suggested"] - 1]
    unnoticed, alone, tied = np.bincount([min(len(own), 2) for own in suspects])
    assert min(unnoticed, alone, tied) > 1
    assert (
        f"{alone} would be caught, {tied} would tie with another pool, and {unnoticed} would go"
        in slides_of(stories[0])[-1][1]
    )
    for story, own in [pair for pair in zip(stories, suspects, strict=True) if pair[1]][::4]:
        assert own == [pool for pool in range(32) if fits_without(pool, story["cts"], DEFAULT[1])]
        assert ("a tie" in slides_of(story)[-3][1]) == (len(own) > 1)

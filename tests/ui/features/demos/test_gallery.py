"""What the demos say at the ends of their sliders, against a run in plain NumPy."""

import re

import numpy as np
import pytest

import cs_core as cs
from cs_ui.features.demos import measuring, scenes
from cs_ui.features.demos.flows import flows_deck
from cs_ui.features.demos.measuring import DEGREES, SIDE, N
from cs_ui.features.demos.picture import picture_deck
from cs_ui.player import palette
from tests.gallery.reading import plain, sentences

pytestmark = pytest.mark.slow

CORNERS = [(100, 6), (100, 50), (16_000, 6), (16_000, 44)]
PROMISES = re.compile(r"should do|would fit|can find|just under")


def bounds_of(x, sums, last_step):
    """(lower, upper) after each step. Whole numbers of this size add up exactly."""
    A = cs.make_graph("random", n=N, c=4, d=DEGREES[sums], seed=0).matrix.astype(float)
    y, checks = A @ x, A.tocsc().indices.reshape(N, 4).T.copy()
    history = [(np.zeros(N), np.full(N, np.inf))]
    for step in range(1, last_step + 1):
        lower, upper = history[-1]
        if step % 2:
            upper = lower + (y - A @ lower)[checks].min(axis=0)
        else:
            lower = np.maximum(0, upper + (y - A @ upper)[checks].max(axis=0))
        history.append((lower, upper))
    return history


def said(deck):
    return [plain(step.sentence) for step in deck.steps]


def integers(text):
    return [int(digits.replace(",", "")) for digits in re.findall(r"\d(?:[\d,]*\d)?", text)]


def is_under_threshold(k, sums):
    p = w = k / N
    for _ in range(20_000):
        u = (1 - (1 - w) ** (DEGREES[sums] - 1)) ** 3
        w = p * (1 - (1 - u) ** (DEGREES[sums] - 1)) ** 3
    return w < 1e-9


def lit_pixels(k, brightness=9):
    return np.where(np.arange(N) < k, brightness, 0).astype(np.uint8).reshape(SIDE, SIDE)


def check_gauge(deck, k, sums):
    gauge = deck.views[-1]
    figure = gauge.figures["gauge"]
    pointer, *zones = (plain(note["text"]) for note in figure.layout["annotations"])
    share, limit = (float(re.search(r"([\d.]+)%", text)[1]) for text in (pointer, gauge.title))
    assert share == pytest.approx(100 * k / N, rel=5e-3)
    assert (share == 100) == (k == N)
    assert (share < limit) == is_under_threshold(k, sums)
    assert all(zone.startswith("mostly") for zone in zones)
    assert figure.data[-1]["marker"]["color"] == palette.INK


def check_ending(deck, history, k, sums):
    ending, (lower, upper) = said(deck)[-1], history[-1]
    still_open = int((lower < upper).sum())
    assert ("exactly" in ending) == (still_open == 0) == (deck.steps[-1].tone == "settled")
    if still_open:
        assert ending.startswith("Stalled")
        assert integers(ending)[0] == still_open
        assert np.array_equal(history[-1], history[-2])
        assert ("within the threshold" in ending) == is_under_threshold(k, sums)
    assert not PROMISES.search(" ".join(sentences(deck)))
    check_gauge(deck, k, sums)


def check_picture(picture, sums, has_cutoff=False):
    deck, k = picture_deck(picture, sums, "", has_cutoff), np.count_nonzero(picture)
    texts = said(deck)
    history = bounds_of(picture.ravel().astype(float), sums, len(texts) - 1)
    counts = [int((lower < upper).sum()) for lower, upper in history]
    for step in range(1, len(texts) - 1):
        (lower, upper), text = history[step], texts[step]
        assert integers(text)[-2:] == [counts[step - 1] - counts[step], counts[step]]
        if step % 2 == 0:
            assert integers(text)[:2] == [np.count_nonzero(lower), k]
        elif step > 1:
            is_dimmer = upper.clip(max=255) < history[step - 1][1].clip(max=255)
            assert ("the fog thins" in text) == is_dimmer.any()
    check_ending(deck, history, k, sums)
    return texts


@pytest.mark.parametrize(("k", "sums"), CORNERS)
def test_the_stars(k, sums):
    check_picture(scenes.star_field(k), sums)


def test_empty_text_leaves_stars():
    assert "only 100 are lit" in check_picture(scenes.lettering("", 100), 25)[-1]


def test_a_stall_within_the_threshold_is_not_called_a_recovery():
    ending = check_picture(scenes.star_field(5200), 25)[-1]
    assert "a finite graph can stall sooner" in ending


def test_more_sums_are_said_to_raise_the_threshold_and_no_more():
    ending = check_picture(scenes.star_field(1500), 6)[-1]
    assert "9,216 sums raise it to 1,561" in ending
    assert is_under_threshold(1561, 11)
    assert not is_under_threshold(1562, 11)


@pytest.mark.parametrize(("k", "reason"), [(0, "because none is lit."), (1, "only 1 is lit,")])
def test_a_black_image_and_one_nearly_so(k, reason):
    assert reason in check_picture(lit_pixels(k), 25, has_cutoff=True)[-1]


def test_a_photograph_is_told_what_a_cutoff_leaves():
    photo = np.random.default_rng(0).integers(1, 256, (SIDE, SIDE), dtype=np.uint8)
    photo[0, 0] = 0
    *_, lit, most, cutoff, left = integers(check_picture(photo, 25, has_cutoff=True)[-1])
    assert lit == N - 1
    assert left == (photo > cutoff).sum() < most


@pytest.mark.parametrize("sums", [25, 50])
def test_a_flat_image_is_sent_to_more_sums_only_if_there_are_more(sums):
    ending = check_picture(lit_pixels(40_000), sums, has_cutoff=True)[-1]
    assert "the 40,000 that are brightest" in ending
    assert ("more sums" in ending) == (sums < 50)


def test_an_image_recovered_past_the_threshold_is_sparse_enough():
    texts = check_picture(scenes.star_field(15_500), 50, has_cutoff=True)
    assert not is_under_threshold(15_500, 50)
    assert texts[-1].startswith("Recovered")
    assert "not sparse enough" not in texts[0]


def test_the_iteration_limit_is_not_blamed_on_the_graph_or_the_image(monkeypatch):
    monkeypatch.setattr(measuring, "MOST_ITERATIONS", 2)
    # All three are recovered when they are given the time.
    for deck in (
        flows_deck(4000, 25),
        picture_deck(scenes.star_field(4000), 25, ""),
        picture_deck(scenes.star_field(15_500), 50, "", has_cutoff=True),
    ):
        assert said(deck)[-1].startswith("Stopped after 4 steps, the most shown here")
        assert not re.search("finite (graph|size)|not sparse enough|Stalled", " ".join(said(deck)))


@pytest.mark.parametrize(("k", "sums"), [*CORNERS, (5000, 25)])
def test_flows(k, sums):
    deck, x = flows_deck(k, sums), cs.make_signal("flows", n=N, k=k, seed=0)
    texts, top = said(deck), x.argmax()
    history = bounds_of(x, sums, len(texts) - 1)
    groups = heavy, light = x >= 100, (x > 0) & (x < 100)
    close = np.array([[(20 * (b - a) <= a)[own].sum() for own in groups] for a, b in history])
    for step in range(1, len(texts) - 1):
        lower, upper = history[step]
        span = sorted({lower[top], upper[top]})
        shares = [close[step, 0], heavy.sum(), close[step, 1], light.sum()]
        exact = [(lower == upper)[own].sum() for own in groups]
        assert integers(texts[step]) == [*span, 5, *shares, *exact]
    check_ending(deck, history, k, sums)
    if "exactly" in texts[-1]:
        halves = (2 * close >= [heavy.sum(), light.sum()]).argmax(axis=0).tolist()
        assert integers(texts[-1])[-2:] == halves
        assert ("matter little" in texts[-1]) == (halves[0] < halves[1])


def test_the_slider_names_its_share_of_sums():
    assert measuring.sums_label(12) == "10,368 (12.5%)"

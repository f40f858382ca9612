"""What the lessons and the worksheet say, against exact fractions and brute force."""

import math
import re
from fractions import Fraction
from functools import cache
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from cs_ui.features.lessons.base import SMALL
from cs_ui.features.lessons.catalogue import LESSONS, exercise
from cs_ui.features.lessons.worksheet import worksheet
from tests import reference
from tests.gallery.drawn import graph_scenes
from tests.gallery.reading import plain, sentences
from tests.ui import catalogue

pytestmark = pytest.mark.slow

INSTANCES = range(24)
NOBODY = frozenset()
DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


@cache
def worked(name, instance):
    """The exercise, its matrix, and its bounds after each step."""
    found = exercise(name, instance)
    A = found.scenario.graph.matrix.toarray().astype(int)
    lower, upper = zip(*reference.exact_steps(A, found.scenario.y, 14), strict=True)
    return found, A, np.array(lower, float), np.array(upper, float)


def each(name):
    return (worked(name, instance) for instance in INSTANCES)


def integers(text):
    return [int(digits.replace(",", "")) for digits in re.findall(r"\d(?:[\d,]*\d)?", text)]


def said(deck):
    return plain(deck.steps[deck.opens_at].sentence)


def responses(question):
    """To the right answer, and to each wrong one that is explained in its own way."""
    if question.options:
        answers = question.options
    elif isinstance(question.answer, frozenset):
        answers = [question.answer, *filter(None, (question.answer ^ {i} for i in range(SMALL)))]
    else:
        answers = [question.answer, question.answer + 1]
    return {answer: plain(question.response(answer)) for answer in answers}


def stuck(A, support):
    """The variables that stay open, by the set recursion."""
    checks, W = reference.neighbour_sets(A), set(support)
    while (left := W & reference.other(checks, reference.other(checks, W))) != W:
        W = left
    return W | reference.other(checks, W)


def spread(A, y, bounds=(0, None)):
    """How far apart two solutions of Ax = y can be, in a direction with no ties."""
    direction = np.sqrt(np.arange(2, A.shape[1] + 2))
    ends = [linprog(sign * direction, A_eq=A, b_eq=y, bounds=bounds) for sign in (1, -1)]
    return math.inf if any(end.status == 3 for end in ends) else -ends[1].fun - ends[0].fun


def value(expression):
    """Of whole numbers and ∞, added and subtracted, with one level of brackets."""
    flat = re.sub(r"\((.*?)\)", lambda inner: inner[1].replace("+", "−"), expression)
    terms = re.findall(r"([+−]?) ?(\d+|∞)", flat)
    return sum((-1 if sign == "−" else 1) * float(size.replace("∞", "inf")) for sign, size in terms)


def sums_in(text):
    return re.findall(r"(?<![x\d])((?:\d+)(?: [+−] \(?(?:\d+|∞)\)?)+) = (−?(?:\d+|∞))", text)


@pytest.mark.parametrize("name", ["coins", "turns", "mending", "tails"])
def test_every_sum_that_is_written_out_adds_up(name):
    for found, *_ in each(name):
        texts = [text for question in found.questions for text in responses(question).values()]
        written = sums_in(" ".join(texts))
        assert written
        assert [value(left) for left, _ in written] == [value(right) for _, right in written]


@pytest.mark.parametrize(
    ("name", "at", "step"),
    [
        *[("coins", at, at) for at in range(3)],
        *[("turns", at, at + 1) for at in range(3)],
        *[("shrinking", at, at) for at in range(3)],
        ("mending", 0, 1),
        ("tails", 0, 1),
        ("tails", 1, 2),
        ("threshold", 1, 1),
    ],
)
def test_a_question_shows_the_true_bounds_up_to_its_step_and_no_more(name, at, step):
    for found, _, lower, upper in list(each(name))[:4]:
        deck = found.questions[at].before(NOBODY)
        assert len(deck.steps) == step + 1
        assert (deck.run["x"] is None) == (name != "shrinking")
        shown = [node for node in graph_scenes(deck)[""][-1]["nodes"] if node["name"][0] == "v"]
        assert len(shown) == SMALL
        for node in shown:
            i, ends = int(node["name"][1:]), node["caption"].removeprefix("=").split("…")
            assert (value(ends[0]), value(ends[-1])) == (lower[step, i], upper[step, i])
        assert not re.search("Recovered|Stalled", " ".join(sentences(deck)))


@pytest.mark.parametrize("name", ["coins", "turns", "shrinking", "mending", "tails"])
def test_the_first_step_admits_that_the_sums_are_known(name):
    deck = exercise(name, 0).questions[0].before(NOBODY)
    assert "knows only the sums" in deck.steps[0].sentence


def test_an_answer_that_is_nearly_right_is_not_printed_as_the_right_one():
    question = exercise("coins", 0).questions[1]
    assert "You said 8.00000000001; the answer is 8." in plain(question.response(8.00000000001))


def test_coins_have_one_filling_only_because_none_is_negative():
    for found, A, lower, upper in each("coins"):
        y, (empty, _, fits) = found.scenario.y, found.questions
        assert spread(A, y) < 1e-9
        assert spread(A, y, bounds=(None, None)) == math.inf
        assert integers(empty.working.split("See")[1]) == np.flatnonzero(y == 0).tolist()
        step, *pairs, _ = integers(plain(fits.working).split(".")[0])
        assert step == (lower == upper).all(axis=1).argmax()
        assert dict(zip(pairs[::2], pairs[1::2], strict=True)) == {
            i: count for i, count in enumerate(lower[-1]) if count
        }
        # Two weighings together may prove such a bag empty, so it is not said to hold coins.
        for i in set(range(SMALL)) - empty.answer:
            assert "neither alone proves it empty" in empty.response(empty.answer | {i})
            assert y[A[:, i] > 0].all()


def test_lesson_3_shows_the_true_values_that_it_peeks_at():
    for found, A, lower, _ in each("shrinking"):
        assert (A @ lower[-1] == found.scenario.y).all()
        row = "true x " + " ".join(f"{entry:.0f}" for entry in lower[-1])
        assert row in plain(found.givens)
        for question in found.questions:
            for deck in (question.before(NOBODY), question.after(NOBODY)):
                assert any(row in plain(panel.html[0]) for panel in deck.panels)


def test_lesson_3_names_checks_that_see_what_it_says():
    for found, A, lower, upper in each("shrinking"):
        x = lower[-1]
        for question, spoils in zip(
            found.questions, (lower[0] < x, upper[1] > x, upper[3] > x), strict=True
        ):
            text = " ".join(responses(question).values())
            clean = re.findall(r"x(\d+) leaves: check (\d+)", text)
            assert clean
            for i, j in np.array(clean, int):
                assert A[j, i]
                assert A[j] @ spoils == spoils[i]
            for j, i in np.array(re.findall(r"check (\d+) also sees x(\d+)", text), int):
                assert A[j, i]
                assert spoils[i]
        sizes = [int((lower[step] < x).sum()) for step in (0, 2, 4)]
        assert integers(plain(found.questions[2].working).split("goes")[1]) == sizes


def test_lesson_4_has_the_worst_ratios_and_a_hint_that_works():
    for found, A, *_ in each("expander"):
        checks, last = reference.neighbour_sets(A), found.questions[2]
        worst = [
            min(len(set().union(*chosen)) for chosen in combinations(checks, size))
            for size in range(1, int(last.answer) + 2)
        ]
        ratios = [tuple(map(int, pair)) for pair in re.findall(r"(\d+)/(\d+)", plain(last.working))]
        assert ratios == [(count, 2 * size) for size, count in enumerate(worst, 1)]
        assert [2 * count > edges for count, edges in ratios] == [True] * (len(worst) - 1) + [False]
        assert nx.girth(nx.Graph(map(tuple, checks))) == last.answer + 1
        for question in found.questions:
            assert not re.search(r"\d/\d|\d unique", " ".join(sentences(question.before(NOBODY))))


def test_lesson_5_claims_only_that_y_does_not_decide():
    is_sparsest = []
    for found, A, *_ in each("mending"):
        x, y, question = found.scenario.x, found.scenario.y, found.questions[1]
        assert spread(A, y) > 1e-6
        assert "y alone does not decide it" in question.working
        assert "method" not in question.prompt + question.working
        core = sorted(found.questions[0].answer)
        # The solutions form a segment, and only its ends can have zeros in the core.
        other_end = linprog((x > 0) * 1.0, A_eq=A, b_eq=y).x
        is_sparsest.append((other_end[core] > 1e-9).sum() > (x[core] > 0).sum())
    assert any(is_sparsest)  # So a method that prefers few nonzeros could tell.


def test_lesson_5_says_what_each_swap_does():
    cures_that_keep_a_loop = 0
    for found, A, *_ in each("mending"):
        x, (core, _, cure) = found.scenario.x, found.questions
        for option, text in responses(cure).items():
            v1, v2, c1, c2 = integers(option.translate(DIGITS))
            B = A.copy()
            assert B[[c1, c2, c2, c1], [v1, v2, v1, v2]].tolist() == [1, 1, 0, 0]
            B[[c1, c2, c2, c1], [v1, v2, v1, v2]] = 0, 0, 1, 1
            left = sorted(stuck(B, np.flatnonzero(x).tolist()))
            assert text.startswith("Not quite" if left else "Right")
            assert "loop" not in text
            if left:
                claim = re.search(r"After yours, (.*?) checks", text)[1]
                *named, edges, checks = integers(claim)
                assert (named, edges) == (left, B[:, left].sum())
                assert checks == B[:, left].any(axis=1).sum()
            else:
                [step] = integers(re.search(r"by step \d+", text)[0])
                lower, upper = reference.exact_steps(B, B @ x, step)[-1]
                assert lower == upper == x.tolist()
                cures_that_keep_a_loop += set(B[:, sorted(core.answer)].sum(axis=1)) == {0, 2}
    assert cures_that_keep_a_loop


def test_lesson_6_blames_the_tail_for_the_best_offers_only():
    for found, A, lower, _ in each("tails"):
        x, (first, second, third) = found.scenario.x, found.questions
        head, error = x > 2, (x - lower[-1]).sum()
        assert found.scenario.y.all()
        assert first.answer > 0.8 * x[head][0]
        assert lower[2].sum() == lower[-1].sum() == integers(second.prompt)[0]
        about, ratio = re.search(r"That is (about )?([\d.]+) times", second.working).groups()
        exact = Fraction(int(error), int(x[~head].sum()))
        assert abs(Fraction(ratio) - exact) <= (Fraction(1, 200) if about else 0)
        assert "best offers" in third.working
        other = x.copy()
        other[head] *= 7, 13
        assert (other - reference.exact_steps(A, A @ other, 4)[-1][0] == x - lower[-1]).all()


def next_w(p, w, own_checks=2):
    return p * (1 - (1 - (1 - (1 - w) ** 5) ** 2) ** 5) ** own_checks


def test_lesson_7_follows_the_rule_and_promises_no_finite_graph():
    for found, *_ in each("threshold"):
        question = found.questions[0]
        p = float(re.search(r"starts at (0\.\d+)", question.prompt)[1])
        shares = [p]
        for _ in range(200):
            shares.append(next_w(p, shares[-1]))
        assert question.answer == ("It recovers" if shares[-1] < 1e-9 else "It stalls")
        printed = list(map(float, re.findall(r"0\.\d+", question.working)))
        expected = shares[:3] + ([shares[-1]] if question.answer == "It stalls" else [])
        assert printed == pytest.approx(expected, abs=5e-4)
        assert "predict" in question.prompt
        assert "A finite graph need not obey it" in question.working
        assert ("with 0 variables open" in question.working) == (question.answer == "It recovers")
        now, after = np.reshape(re.findall(r"0\.\d+", found.givens), (2, -1)).astype(float)
        assert after == pytest.approx(next_w(p, now), rel=5e-3)
        assert ((after < now) == (next_w(p, now) < now)).all()
        figure = question.before(NOBODY).views[0].figures[""]
        assert "stairs" not in [trace["meta"] for trace in figure.data]


def test_lesson_7_does_not_take_w_for_the_share_of_variables():
    assert next_w(0.16, 0.16) > 1.1 * next_w(0.16, 0.16, own_checks=3)
    assert "made without one of its checks" in LESSONS["threshold"].INTRO


def test_the_worksheet_prints_each_graph_with_its_own_sums():
    tasks = worksheet(5, catalogue.OPTIONS["lesson"]).split('<div class="key">')[0]
    for name, section in zip(LESSONS, tasks.split("<section>")[1:], strict=True):
        found, A, *_ = worked(name, 5)
        totals = [] if name == "expander" else found.scenario.y.tolist()
        lines = [integers(plain(line)) for line in re.findall(r"<small>check.*?</span>", section)]
        assert lines == [[j, *np.flatnonzero(row), *totals[j : j + 1]] for j, row in enumerate(A)]
        assert sorted(map(int, re.findall(r">y=(\d+)", section))) == sorted(totals)
        assert section.count("<path") == A.sum()

"""What the hints and the worked answers say, against exact fractions."""

import re
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

from cs_ui.features.lessons.catalogue import LESSONS
from tests.gallery.reading import plain
from tests.ui.features.lessons.solving import answer, asked, each, integers, nodes

pytestmark = pytest.mark.slow


def everything():
    return [question for name in LESSONS for own in each(name) for question in own]


def texts(question):
    parts = [question[part] for part in ("idea", "prompt", "hint", "working")]
    return [*parts, *question["slips"].values(), *question.get("options", ())]


def value(expression):
    python = expression.translate(str.maketrans("−×÷", "-*/"))
    return eval(re.sub(r"\d+(/\d+)?", r'F("\g<0>")', python), {"F": Fraction})


def test_every_sum_that_is_written_out_adds_up():
    term = r"\(?\d+(?:/\d+)?\)?"
    equation = re.compile(rf"(?<![x\d/(])(?<![+−×] )({term}(?: [+−×÷] {term})+) = (−?\d+)")
    sums = {s for q in everything() for text in texts(q) for s in equation.findall(plain(text))}
    assert len(sums) > 150
    assert [(left, right) for left, right in sums if value(left) != value(right)] == []


def test_a_slips_number_is_what_that_slip_gives():
    met = Counter()
    for question in asked("bound of x"):
        (i, step), run = integers(question["prompt"]), question["run"]
        right, wrong = (run.lower, run.upper) if step % 2 else (run.upper, run.lower)
        keep = min if step % 2 else max
        offers, crossed = (
            {
                j: run.y[j] - np.delete(bounds, i)[np.delete(run.A[j], i) > 0].sum()
                for j in run.checks[i]
            }
            for bounds in (right[step - 1], np.nan_to_num(wrong[step - 1], posinf=1e9))
        )
        for given, hint in question["slips"].items():
            j = next(iter(integers(hint)), None)
            expected = {
                "whole sum": j in offers and run.y[j],
                "the offer of": offers.get(j),
                "too?": keep(offers.values()) - right[step - 1, i],
                "This step uses": keep(crossed.values()),
                "before the step": wrong[step - 1, i],
            }
            [slip] = [phrase for phrase in expected if phrase in hint]
            assert float(given) == expected[slip]
            met[slip] += 1
    assert len(met) == 5


def test_lesson_3_names_checks_that_see_what_it_says():
    for questions in each("shrinking"):
        A, x, lower, upper = questions[0]["run"]
        spoilers = (lower[0] < x, upper[1] > x, upper[3] > x)
        for question, spoils in zip(questions, spoilers, strict=False):
            text = plain(" ".join(texts(question)))
            clean = re.findall(r"For x(\d+), check (\d+) sees no", text)
            assert clean
            for i, j in np.array(clean, int):
                assert A[j, i]
                assert A[j] @ spoils == spoils[i]
            for j, i in np.array(re.findall(r"check (\d+) also sees x(\d+)", text), int):
                assert A[j, i]
                assert spoils[i]
        sizes = [int((lower[step] < x).sum()) for step in (0, 2, 4)]
        assert integers(questions[2]["working"].split("goes")[1]) == sizes


def test_every_mistake_has_a_hint_and_no_right_answer_has_one():
    for question in everything():
        kind, slips = question["kind"], question["slips"]
        assert slips.keys().isdisjoint(question["answers"])
        if kind == "choice":
            assert len(slips) == len({*question["options"]}) - 1 >= 2
        elif kind == "number":
            assert question["hint"]
            # A tolerance must not let a likely slip through.
            assert all(abs(float(slip) - answer(question)) > 0.02 for slip in slips)
        elif not question["size"]:
            everyone = set(range(question["run"].A.shape[kind == "variables"]))
            assert nodes(" ".join(slips)) == everyone - answer(question) != everyone
            assert question["hint"]


def test_neither_place_nor_length_gives_the_right_option_away():
    choices = [q for q in everything() if len(q.get("options", ())) == 4]
    places = Counter(question["answers"][0] for question in choices)
    assert min(places[place] for place in "0123") > 0.17 * len(choices)
    for extreme in (min, max):
        hits = sum(answer(q) == extreme(q["options"], key=len) for q in choices)
        assert hits < 0.4 * len(choices)


def test_the_words_are_the_glossarys():
    said = " ".join(text for question in everything() for text in texts(question))
    assert not re.search(r"wrong|too low|too high|stuck|comes? right", said)

"""An exercise as a student has it: its data, and each graph worked out by independent means."""

import re
from functools import cache
from typing import NamedTuple

import numpy as np

from cs_ui.features.lessons.script import exercise_data
from tests import reference
from tests.gallery.reading import plain

INSTANCES = [*range(11), 999_999]


class Run(NamedTuple):
    A: np.ndarray
    x: np.ndarray
    lower: np.ndarray
    upper: np.ndarray

    @property
    def y(self):
        return self.A @ self.x

    @property
    def checks(self):
        return reference.neighbour_sets(self.A)


def run_of(A, x):
    lower, upper = zip(*reference.exact_steps(A, A @ x, 14), strict=True)
    return Run(A, x, np.array(lower, float), np.array(upper, float))


@cache
def solved(name, instance):
    """The questions, each with the run on the graph that it shows."""
    data = exercise_data(name, instance)
    runs = [
        run_of(
            np.array([[i in own for i in range(board["n"])] for own in board["checks"]], int),
            np.array(board["x"]),
        )
        for board in data["boards"]
    ]
    boards = [(question["before"] or {}).get("board") for question in data["questions"]]
    return [
        question | {"run": None if at is None else runs[at]}
        for question, at in zip(data["questions"], boards, strict=True)
    ]


def each(name):
    return (solved(name, instance) for instance in INSTANCES)


def asked(phrase):
    """Every question that says this, in the lessons and the test alike."""
    names = ("coins", "turns", "shrinking", "expander", "mending", "tails", "threshold", "test")
    found = [q for name in names for own in each(name) for q in own if phrase in plain(q["prompt"])]
    assert len(found) >= len(INSTANCES)
    return found


def integers(text):
    return [int(digits.replace(",", "")) for digits in re.findall(r"\d(?:[\d,]*\d)?", plain(text))]


def mentioned(text):
    return [int(i) for i in re.findall(r"x<sub>(\d+)", text)]


def answer(question):
    """A number, the right option's words, or a set of nodes."""
    [given] = question["answers"]
    if question["kind"] == "choice":
        return question["options"][int(given)]
    return float(given) if question["kind"] == "number" else nodes(given)


def nodes(names):
    return {int(name[1:]) for name in names.split()}


def where(mask):
    return set(np.flatnonzero(mask).tolist())

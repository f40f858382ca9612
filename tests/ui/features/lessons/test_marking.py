"""The script's marking and its memory, run in Node."""

import json

import pytest

from cs_ui.features.lessons.script import exercise_data
from tests.node import evaluate

NUMBERS = {
    " 4 ": 4,
    "3,5": 3.5,
    "0,333": 0.333,
    "1,000": 1000,
    "−2": -2,
    "- 2": -2,
    "+7.": 7,
    ".5": 0.5,
    "3/4": 0.75,
    "3 / 4": 0.75,
    "¾": 0.75,
    "25%": 0.25,
    "\uff11\uff12": 12,
}
NO_NUMBERS = [
    "",
    " ",
    "abc",
    "∞",
    "1/0",
    "0/0",
    "1 2",
    "1,2,3",
    "7-3",
    "0x10",
    "1½",
    "2²",
    "4 coins",
]
# Each visit finds the storage as the last one left it. Without any, even looking throws.
VISITS = """({ exercise, stored, visits }) => {
    const storage = { getItem: () => stored, setItem: (_, text) => { stored = text; } };
    const refuse = () => { throw new Error("SecurityError"); };
    const get = stored === false ? refuse : () => storage;
    Object.defineProperty(globalThis, "localStorage", { get });
    return visits.map((moves) => {
        const sitting = new Sitting("coins/0", exercise);
        const said = moves.map((move) => sitting[typeof move === "number" ? "go" : "answer"](move));
        const { at, outcomes } = sitting;
        const share = sharesDone().get("coins") ?? 0;
        return { at, outcomes, share, refusals: said.filter(Boolean).length };
    });
}"""


def visit(*visits, stored=None):
    argument = {"exercise": exercise_data("coins", 0), "stored": stored, "visits": visits}
    return evaluate("features/lessons/web/progress.js", VISITS, argument)


def right(at):
    return exercise_data("coins", 0)["questions"][at - 1]["answers"][0].removesuffix(".0")


def test_what_is_typed_is_read_as_it_was_meant_or_not_at_all():
    typed = [*NUMBERS, *NO_NUMBERS]
    read = evaluate("features/lessons/web/marking.js", "(all) => all.map(readNumber)", typed)
    assert dict(zip(typed, read, strict=True)) == NUMBERS | dict.fromkeys(NO_NUMBERS)


def test_only_a_fraction_may_be_rounded_and_a_hint_fits_the_mistake():
    third = {"kind": "number", "answers": [repr(1 / 3)], "tolerance": 0.005, "slips": {"3.0": "up"}}
    eight = {"kind": "number", "answers": ["8.0"], "tolerance": 0, "slips": {}}
    pair = {"kind": "variables", "answers": ["v1 v2"], "slips": {"v5": "not five"}}
    cases = [
        (third, "0.33", True),
        (third, "0.3", "general"),
        (third, "3", "up"),
        (eight, "8.001", "general"),
        (pair, "v1 v2", True),
        (pair, "v1 v2 v5", "not five general"),
        (pair, "v2", "All you picked is right, but 1 is missing. general"),
    ]
    marked = evaluate(
        "features/lessons/web/marking.js",
        "(all) => all.map(([q, given]) => isRight(q, given) || hintFor(q, given))",
        [(question | {"hint": "general"}, given) for question, given, _ in cases],
    )
    assert marked == [expected for *_, expected in cases]


@pytest.mark.parametrize("stored", [None, False], ids=["storage", "sandboxed"])
def test_two_tries_and_no_more_even_across_visits(stored):
    wrong = [2, "null", "99", "99"]  # No number, a wrong one, and the same one again.
    first, second, third = visit(wrong, ["98", right(2), 1, "", right(1)], [], stored=stored)
    assert (first["outcomes"][1], first["refusals"]) == ("hinted", 2)
    assert (second["outcomes"][:2], second["refusals"]) == (["first", "missed"], 1)
    assert (third["at"], third["outcomes"], third["share"]) == (1, second["outcomes"], 0.5)


def test_junk_in_storage_is_not_believed():
    edition = exercise_data("coins", 0)["edition"]
    tries = [["<img src=x>", 5], ["8e0", None], "0", [["1"], "9"], ["1"]]
    records = [
        None,
        {"edition": edition, "at": "2", "tries": tries, "share": 7},
        {"edition": edition + 1, "at": 3, "tries": [[right(1)]], "share": "1"},
    ]
    for junk in ["{", "null", "[1]", *(json.dumps({"coins/0": record}) for record in records)]:
        found, later = visit([], [1, right(1)], stored=junk)
        assert found == {"at": 0, "outcomes": ["open"] * 4, "refusals": 0, "share": 0}
        assert later["outcomes"][0] == "first"

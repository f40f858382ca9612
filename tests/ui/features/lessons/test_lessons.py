"""The instances, what the script is sent, and the worksheet."""

import hashlib
import json
import re

import pytest

from cs_ui.features.lessons.catalogue import LESSONS, exercise
from cs_ui.features.lessons.questions import Drawing
from cs_ui.features.lessons.script import exercise_data, lessons_script
from cs_ui.features.lessons.worksheet import worksheet
from tests.ui.features.lessons.solving import INSTANCES, integers

TAUGHT = [name for name in LESSONS if name != "test"]


def scenarios(name, instance):
    pictures = (question.before for question in exercise(name, instance))
    return [picture.scenario for picture in pictures if isinstance(picture, Drawing)]


@pytest.mark.slow
def test_an_instance_is_the_same_for_good():
    first = [scenarios(name, instance)[0] for name in TAUGHT for instance in (0, 1, 999_999)]
    for pinned, digest in ((first, "3091529068c8"), (scenarios("test", 0), "5bf3566c34bf")):
        facts = [(scenario.graph.digest, scenario.y.tolist()) for scenario in pinned]
        assert hashlib.sha256(repr(facts).encode()).hexdigest()[:12] == digest


@pytest.mark.slow
def test_the_test_covers_each_goal_with_what_no_lesson_has_shown():
    taught = [(name, instance) for name in TAUGHT for instance in INSTANCES]
    graphs = {scenario.graph.digest for place in taught for scenario in scenarios(*place)}
    replies = {(q.prompt, q.reply.written) for place in taught for q in exercise(*place)}
    for instance in INSTANCES:
        questions = exercise("test", instance)
        assert graphs.isdisjoint(each.graph.digest for each in scenarios("test", instance))
        in_words = [q for q in questions if not isinstance(q.before, Drawing)]
        assert replies.isdisjoint((q.prompt, q.reply.written) for q in in_words)
        assert all(sum(q.goal == goal for q in questions) >= 3 for goal in range(4))
        assert not any(question.idea for question in questions)


def test_the_app_is_sent_what_is_at_hand_and_the_site_everything():
    near = lessons_script("turns", 999_999).data
    assert [*near["exercises"]] == ["turns/999999", "shrinking/999999", "turns/0"]
    whole = lessons_script("test", 1, [0, 1]).data
    assert whole["exercises"].keys() == {f"{name}/{at}" for name in LESSONS for at in (0, 1)}
    assert whole["worksheets"]["1"] == worksheet(1)
    json.dumps(whole, allow_nan=False)


def test_the_worksheet_stands_alone_and_keeps_its_answers_for_the_key():
    html = worksheet(3)
    tasks, key = html.split('<div class="key">')
    assert not re.search(r"src=|href=|url\(|<script", html)
    for name in LESSONS:
        for question in exercise(name, 3):
            assert question.prompt in tasks
            assert question.working in key
            assert question.working not in tasks
            assert getattr(question.after, "html", "At worst") not in tasks


def test_the_worksheet_prints_each_graph_with_its_own_sums():
    tasks = worksheet(5).split('<div class="key">')[0]
    for name, section in zip(LESSONS, tasks.split("<section>")[1:], strict=True):
        data = exercise_data(name, 5)
        pictures = [question["before"] or {} for question in data["questions"]]
        first_shown = {p["board"]: p["shows"] for p in reversed(pictures) if "board" in p}
        printed = section.split('<div class="given">')[1:]
        for (at, shows), html in zip(sorted(first_shown.items()), printed, strict=True):
            checks, x = data["boards"][at]["checks"], data["boards"][at]["x"]
            totals = [sum(x[i] for i in own) for own in checks] if shows == "bounds" else []
            lines = [integers(line) for line in re.findall(r"<small>check.*?</span>", html)]
            assert lines == [[j, *own, *totals[j : j + 1]] for j, own in enumerate(checks)]
            assert sorted(map(int, re.findall(r">y=(\d+)", html))) == sorted(totals)

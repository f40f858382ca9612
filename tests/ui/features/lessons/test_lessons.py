import hashlib
import re
from fractions import Fraction
from itertools import combinations
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

from benchmarks.harness import ROOT
from cs_core import recover
from cs_ui.features.lessons.base import SMALL, written
from cs_ui.features.lessons.catalogue import LESSONS, exercise
from cs_ui.features.lessons.worksheet import worksheet
from cs_ui.scenario import link
from cs_ui.scenario.scenario import build
from tests.gallery.reading import plain
from tests.ui import catalogue
from tests.ui.deck_checks import check_deck

INSTANCES = [*range(15), 999_999]
NOBODY = frozenset()


def asked_about(question):
    return [int(i) for i in re.findall(r"x<sub>(\d+)", question.prompt)]


def wrong_answers(question):
    if question.options:
        return [option for option in question.options if option != question.answer]
    if isinstance(question.answer, frozenset):
        return [frozenset(range(SMALL)), *(question.answer ^ {i} for i in range(SMALL))]
    return [question.answer + 1, question.answer - 0.001, -1e300]


def on_paper(found, steps=40):
    """The checks, and the bounds after each step, by plain loops."""
    graph, y = found.scenario.graph, found.scenario.y
    checks = [set(np.flatnonzero(row).tolist()) for row in graph.matrix.toarray()]
    lower, upper = [[0] * SMALL], [[np.inf] * SMALL]
    for step in range(1, steps):
        source = (lower if step % 2 else upper)[-1]
        offers = [
            [y[j] - sum(source[v] for v in own - {i}) for j, own in enumerate(checks) if i in own]
            for i in range(SMALL)
        ]
        upper.append([min(o) for o in offers] if step % 2 else upper[-1])
        lower.append(lower[-1] if step % 2 else [max(0, *o) for o in offers])
    return checks, np.array(lower), np.array(upper)


def where(mask):
    return set(np.flatnonzero(mask).tolist())


def each(name):
    for instance in INSTANCES:
        found = exercise(name, instance)
        yield found, found.questions, *on_paper(found)


def test_coins():
    for _, (empty, count, fits), _, lower, upper in each("coins"):
        assert empty.answer == where(upper[1] == 0) != set()
        assert count.answer == lower[2, asked_about(count)[0]] > 0
        assert fits.answer == "Exactly one"
        assert (lower[-1] == upper[-1]).all()


def test_turns():
    for _, (low, high, settling), _, lower, upper in each("turns"):
        [i], [j] = asked_about(low), asked_about(high)
        assert low.answer == lower[2, i] > lower[1, i]
        assert high.answer == upper[3, j] < upper[2, j]
        assert settling.answer == where(lower[4] == upper[4]) - where(lower[3] == upper[3]) != set()


@pytest.mark.slow
def test_shrinking():
    for found, (first, second, size), _, lower, upper in each("shrinking"):
        x = found.scenario.x
        assert first.answer == where((x > 0) & (upper[1] == x)) != set()
        assert second.answer == where((x > 0) & (lower[2] == x)) != set()
        assert size.answer == (lower[4] < x).sum()


@pytest.mark.slow
def test_expander():
    for _, (count, worst, largest), checks, _, _ in each("expander"):
        sets = (frozenset(S) for size in range(1, 6) for S in combinations(range(SMALL), size))
        reach = {S: sum(not own.isdisjoint(S) for own in checks) for S in sets}
        assert count.answer == reach[frozenset(asked_about(count))]
        fewest = min(reach[S] for S in reach if len(S) == 3)
        for S in list(reach)[:300]:
            assert worst.is_right(S) == (len(S) == 3 and reach[S] == fewest)
        poor = [len(S) for S in reach if Fraction(reach[S], 2 * len(S)) <= Fraction(1, 2)]
        assert largest.answer == min(poor) - 1


def test_mending():
    digits = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
    for found, (core, second, cure), _, lower, upper in each("mending"):
        graph, x = found.scenario.graph, found.scenario.x
        assert core.answer == where(lower[-1] < upper[-1]) != set()
        other = x.copy()
        for i, value in re.findall(r"x(\d+) = (\d+)", plain(second.working).split("So does")[0]):
            other[int(i)] = value
        assert other[asked_about(second)].tolist() == [1, second.answer]
        assert (other != x).any()
        assert (graph.matrix @ other == found.scenario.y).all()
        for option in cure.options:
            v1, v2, c1, c2 = map(int, re.findall(r"\d+", option.translate(digits)))
            A = graph.matrix.toarray()
            A[[c1, c2, c2, c1], [v1, v2, v1, v2]] = 0, 0, 1, 1
            recovered = recover(graph.from_matrix(A), A @ x).status == "recovered"
            assert recovered == (option == cure.answer)


def test_tails():
    for found, (bound, error, louder), _, lower, _ in each("tails"):
        x = found.scenario.x
        assert bound.answer == lower[2, asked_about(bound)[0]] > 0
        assert error.answer == (x - lower[-1]).sum() > 0
        loud, graph = np.where(x > 2, 10 * x, x), found.scenario.graph
        assert (loud - recover(graph, graph.matrix @ loud).lower).sum() == error.answer
        assert louder.answer == "It stays the same"


def test_threshold():
    endings = set()
    for found, (ending, echo, rival), checks, _, _ in each("threshold"):
        percent = int(re.search(r"(\d+)%", ending.prompt)[1])
        assert (ending.answer == "It recovers") == (percent < 20.98)
        shares, nexts = np.reshape(re.findall(r"0\.\d+", found.givens), (2, -1)).astype(float)
        assert (nexts < shares).all() == (ending.answer == "It recovers")
        endings.add(ending.answer)
        [i], told = asked_about(echo), int(re.search(r"check (\d+)\?", echo.prompt)[1])
        rest = [found.scenario.y[j] for j, own in enumerate(checks) if i in own and j != told]
        assert [echo.answer] == rest
        assert rival.answer == "LP finds x exactly"
    assert len(endings) == 2


@pytest.mark.parametrize("name", LESSONS)
def test_every_answer_gets_a_response_that_fits(name):
    for instance in INSTANCES:
        for question in exercise(name, instance).questions:
            assert plain(question.response(question.answer)).startswith("Right")
            for wrong in wrong_answers(question):
                response = question.response(wrong)
                assert plain(response).startswith("Not quite")
                assert written(question.answer) in response
                assert len(plain(response)) < 340  # Three lines at 1280×720.


@pytest.mark.slow
@pytest.mark.parametrize("name", LESSONS)
def test_decks_are_valid(name):
    for question in exercise(name, 0).questions:
        check_deck(question.before(NOBODY))
        check_deck(question.after(frozenset({0, 5})))


@pytest.mark.parametrize("name", ["coins", "turns"])
def test_the_deck_holds_neither_x_nor_the_step_in_question(name):
    for question in exercise(name, 0).questions:
        before, after = question.before(NOBODY), question.after(NOBODY)
        assert before.run["x"] is None
        assert len(before.steps) <= after.opens_at


def test_an_instance_is_the_same_for_good():
    found = [exercise(name, instance) for name in LESSONS for instance in (0, 1, 999_999)]
    facts = [
        (e.scenario.graph.digest, e.scenario.y.tolist(), [written(q.answer) for q in e.questions])
        for e in found
    ]
    assert len(set(map(repr, facts))) == len(facts)
    assert hashlib.sha256(repr(facts).encode()).hexdigest()[:12] == "ff85d4e0df6c"


def test_the_worksheet_stands_alone_and_keeps_its_answers_for_the_key():
    html = worksheet(3, catalogue.OPTIONS["lesson"])
    tasks, key = html.split('<div class="key">')
    assert not re.search(r"src=|href=|url\(|<script", html)
    assert tasks.count("<svg") == len(LESSONS)
    for name in LESSONS:
        for question in exercise(name, 3).questions:
            assert question.prompt in tasks
            assert question.working in key
            assert question.working not in tasks


def test_the_teaching_guide_links_to_what_exists():
    guide = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
    parameters = link.SETTINGS | link.PLAYER
    parameters |= {name: link.choice(values) for name, values in catalogue.OPTIONS.items()}
    parameters |= {name: parameter for name, (parameter, _) in catalogue.NUMBERS.items()}
    lessons = set()
    for url in map(urlsplit, re.findall(r"\((http://localhost:8501.*?)\)", guide)):
        query = dict(parse_qsl(url.query, strict_parsing=True))
        assert url.path[1:] in {"", *catalogue.PAGES}
        assert link.read(query, parameters)[0].keys() == query.keys()
        build(link.read_settings(query)[0])
        lessons.add(query.get("lesson") or query.get("mode"))
    assert lessons >= set(catalogue.OPTIONS["lesson"])

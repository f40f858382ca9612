"""What the report says of each awkward graph, against brute force."""

import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest

from cs_core.failures.search import FailingSet
from cs_core.survey import first_look
from cs_ui.exports.report.claims import Status, claims
from cs_ui.exports.report.evidence import Evidence
from cs_ui.exports.report.origin import Origin
from cs_ui.exports.report.page import report_html
from tests import reference
from tests.gallery import answers
from tests.gallery.reading import plain
from tests.ui.exports.report.reading import commands_of, evidence, text_of

pytestmark = pytest.mark.slow

GRAPHS = {answers.scenario_of(name).graph: name for name in reversed(answers.SMALL)}


@pytest.fixture(scope="module", params=GRAPHS, ids=GRAPHS.get)
def graph(request):
    return request.param.with_names(None, None)


@pytest.fixture(scope="module", params=[600, 0], ids=["whole", "cut short"])
def found(request, graph):
    return evidence(graph, request.param)


def page_of(found):
    return report_html(found.survey.graph, found, Origin("A", "A"), 1)


def indices(text):
    return [int(index) for index in re.findall(r"x(\d+)", text)]


def failing_sets(graph, size):
    return [S for S in combinations(range(graph.n), size) if answers.stuck(graph, S)[0]]


def is_true(graph, text, method):
    """Fails on a claim that it does not know, so none goes unchecked."""
    failure, worst = answers.sparsest_failure(graph), answers.worst_ratios(graph)
    checks, example = answers.checks_of(graph), indices(method)
    number = int(said[0]) if (said := re.search(r"\d+", text.replace("Theorem 1", ""))) else None
    last = text.rstrip(".").split()[-1]
    repeats = sum(map(bool, checks)) - len({frozenset(own) for own in checks if own})
    weak = sum(len(own) < 2 for own in checks)
    judges = {
        "No signal": lambda: failure == 0,
        "Every signal is": lambda: failure is None,
        "Every signal with": lambda: failure is None or number < failure,
        "Some signals": lambda: len(example) == number and not answers.recovers(graph, example),
        "It has exactly": lambda: number == len(failing_sets(graph, int(last))),
        "Every set": lambda: min(worst[:number]) >= Fraction(last),
        "A set of": lambda: worst[number - 1] <= Fraction(last) <= 0.5,
        "does not apply": lambda: graph.regular_degrees is None,
        "covers up to": lambda: failure is None or number < failure,
        "covers no": lambda: min(worst[:2]) <= 0.5,
        "Its girth": lambda: number == reference.girth(graph),
        "no cycle": lambda: reference.girth(graph) in (None, float("inf")),
        "quasi-cyclic": lambda: all(
            {j - j % number + (j + 1) % number for j in own}
            == set(checks[i - i % number + (i + 1) % number])
            for i, own in enumerate(checks)
        ),
        "repeated": lambda: (
            re.findall(r"\bno\b|\d+", text) == [str(count or "no") for count in (repeats, weak)]
        ),
    }
    (judge,) = [judge for words, judge in judges.items() if words in text]
    return judge()


def test_what_is_marked_proved_is_true(graph, found):
    rows = [(plain(text), status, plain(method)) for text, status, method in claims(found)]
    for text, status, method in rows:
        assert status != Status.PROVED or is_true(graph, text, method), text
    has_unknown = any(status == Status.UNKNOWN for _, status, _ in rows)
    assert has_unknown != found.survey.is_complete or not graph.edges


def test_the_verdicts(graph, found):
    page, failure = page_of(found), answers.sparsest_failure(graph)
    verdict = re.search("What is guaranteed (.*) What usually works", text_of(page))[1]
    assert ("No signal is recovered" in verdict) == (failure == 0)
    if not found.survey.is_complete:
        assert failure == 0 or "No guarantee was proved" in verdict
    elif failure is None:
        assert "Every signal is recovered" in verdict
    elif failure == 1:
        assert "a single nonzero can stall" in verdict
    elif failure:
        assert re.search(rf"at most {failure - 1} nonzero.* limit: .* with {failure} ", verdict)
    is_hardened = commands_of(page)[0][0].startswith("squeeze harden")
    assert is_hardened == bool(failure and found.survey.is_complete)


def test_the_sets_listed_and_the_variables_most_often_in_one(graph, found):
    if not found.census.exact or not found.census.size:
        assert "Why they fail" not in page_of(found)
        return
    page, sets = page_of(found), failing_sets(graph, found.census.size)
    items = re.findall("<li>(.*?)</li>", page[page.index('<ol class="sets">') :])
    listed = {tuple(indices(plain(item))) for item in items}
    assert listed <= {*sets}
    assert len(listed) == min(len(found.census.orbits or sets), 24)
    counts = Counter(i for S in sets for i in S)
    if said := re.search(r"most often in a set sets x(\d+)\b.*? (\d+) (?!more)", text_of(page)):
        assert counts[int(said[1])] == int(said[2]) == max(counts.values())
    else:
        assert max(counts.values()) == 1


def test_a_set_that_was_only_found_is_not_called_the_limit():
    graph = answers.scenario_of("typical").graph
    found = Evidence.of(replace(first_look(graph), failing=FailingSet(tuple(range(80)), False, 2)))
    text = text_of(page_of(found))
    for words in ("at most 2 nonzeros", "limit is unknown", "at least 1 failing set", "longer"):
        assert words in text
    for words in ("That is the limit", "none smaller", "exactly", "harden"):
        assert words not in text
    assert "with 3 nonzeros is recovered. unknown" in text


def test_the_largest_graph_with_no_time_gets_a_short_report_that_claims_nothing():
    page = page_of(evidence(answers.scenario_of("largest").graph, 0))
    assert "No guarantee was proved" in page
    assert page.count("<figure>") == 1
    assert len(page) < 60_000

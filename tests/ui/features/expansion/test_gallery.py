"""What the Expansion page and `squeeze analyze` say of each graph."""

import math
import re
from fractions import Fraction
from itertools import accumulate

import pytest

from cs_core.budget import Budget
from cs_core.survey import first_look, survey
from cs_ui.cli import findings
from cs_ui.features.expansion.deck import expansion_deck
from tests import reference
from tests.gallery import answers
from tests.gallery.reading import plain, sentences
from tests.gallery.scenarios import GALLERY
from tests.ui.deck_checks import check_deck

pytestmark = pytest.mark.slow

# One scenario for each different graph.
GRAPHS = {answers.scenario_of(name).graph: name for name in reversed(answers.SMALL)}


@pytest.fixture(scope="module", params=GRAPHS, ids=GRAPHS.get)
def graph(request):
    return request.param


@pytest.fixture(scope="module", params=["whole", "cut short", "not begun"])
def found(request, graph):
    if request.param == "not begun":
        return first_look(graph)
    return survey(graph, Budget(600 if request.param == "whole" else 0))


def deck_of(found):
    return expansion_deck(found, found.profile[-1].worst_set, None)


def test_a_point_is_filled_only_where_it_is_the_worst_and_a_band_holds_the_worst(graph, found):
    check_deck(deck := deck_of(found))
    traces = {trace["meta"]: trace for trace in deck.views[0].figures[""].data}
    points, bands = traces["sizes"], traces["brackets"]
    ink = points["marker"]["line"]["color"]
    floors = {round(x): y for x, y in zip(bands["x"][::5], bands["y"][::5], strict=True)}
    for size, worst in enumerate(answers.worst_ratios(graph), 1):
        shown, hover = points["y"][size - 1], points["hovertext"][size - 1]
        if points["marker"]["color"][size - 1] == ink:
            assert (shown, hover.split()[-1]) == (float(worst), str(worst))
        else:
            low, high = map(Fraction, re.search(r"from (\S+) to (\S+)", hover).groups())
            assert low <= worst <= high
            assert floors[size] - 1e-5 <= worst
            assert float(worst) <= shown


def test_the_three_numbers(graph, found):
    theorem, guarantee, typical = map(plain, deck_of(found).panels[0].html[0].split("</div>")[:3])
    worst = list(accumulate(answers.worst_ratios(graph), min))
    covered = max([0, *(math.ceil(s * a) - 1 for s, a in enumerate(worst, 1) if 2 * a > 1)])
    covered = graph.n if 2 * worst[-1] > 1 else covered
    if said := re.match(r"k = (\d+)", theorem):
        assert graph.regular_degrees
        assert int(said[1]) == covered or ("may prove more" in theorem and int(said[1]) < covered)
    if said := re.search(r"up to (\d+) has a ratio of at least (\S+?)\.", theorem):
        assert worst[int(said[1]) - 1] >= Fraction(said[2])

    failure = answers.sparsest_failure(graph)
    sure = graph.n if failure is None else failure - 1
    assert guarantee.startswith("none") == typical.startswith("none") == (failure == 0)
    if said := re.match(r"k = (\d+)", guarantee):
        assert int(said[1]) == sure
    elif said := re.match(r"(?:k ≥ )?(\d+)(?: to (\d+))?", guarantee):
        assert int(said[1]) <= sure <= int(said[2] or graph.n)
    else:
        assert failure == 0 or found.failing is None
    if said := re.match(r"k ≈ (\d+)", typical):
        assert int(said[1]) >= sure


def test_the_facts_and_the_set(graph, found):
    text = " ".join(sentences(deck_of(found)))
    checks = answers.checks_of(graph)
    if graph.edges:
        reached = len(set().union(*checks))
        assert re.search(rf"= {reached} checks? on {graph.edges} edges?: ratio ", text)
        assert f"ratio {Fraction(reached, graph.edges)} " in text
    if said := re.search(r"Its girth is (\d+)", text):
        assert int(said[1]) == reference.girth(graph)
    if found.structure:
        is_clean = len(set(map(frozenset, checks))) == graph.n and min(map(len, checks)) > 1
        assert ("No column is repeated" in text) == is_clean


def test_analyze_says_the_same(graph, found):
    text = "\n".join(findings.as_lines(found))
    failure = answers.sparsest_failure(graph)
    rows = re.findall(r"^ +\d+ .*? (?:(\S+) to )?(\S+) +(exact|bracket)$", text, re.MULTILINE)
    for (low, high, known), worst in zip(rows, answers.worst_ratios(graph), strict=True):
        assert worst <= Fraction(high)
        assert known == "bracket" or (not low and Fraction(high) == worst)
    for entry, worst in zip(
        findings.as_fields(found)["profile"], answers.worst_ratios(graph), strict=True
    ):
        assert entry["ratio_at_least"] <= float(worst) <= entry["worst_ratio"]
    assert ("no signal is recovered" in text) == (failure == 0)
    assert "every signal is recovered" not in text or failure is None
    if said := re.search(r"Proved: every signal with at most (\d+)", text):
        assert failure is None or int(said[1]) < failure
    if said := re.search(r"Smallest failing set: (\d+)", text):
        assert int(said[1]) == max(failure, 1)


def test_the_largest_graph_claims_nothing_that_was_not_searched():
    assert GALLERY["largest"].n == 100_000
    text = " ".join(sentences(deck_of(survey(answers.scenario_of("largest").graph, Budget(0)))))
    assert "k ≥ 0" in text
    assert "The worst set of 20 has a ratio from" in text

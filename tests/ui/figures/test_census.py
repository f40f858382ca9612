"""What the shared figures of failing sets and of success say, against brute force."""

import re
from collections import Counter
from itertools import combinations

import pytest

import cs_core as cs
from cs_core.budget import Budget
from cs_core.failures.census import Census, Group, search_census
from cs_core.failures.search import UNSEARCHED, FailingSet
from cs_ui.figures.census import census_sentence, frequent_variables, shapes_table, shapes_view
from cs_ui.figures.success import success_curve, success_curves
from tests import reference
from tests.gallery import answers
from tests.gallery.reading import plain

GRAPHS = {answers.scenario_of(name).graph: name for name in answers.SMALL}


def is_failing(graph, members):
    return answers.stuck(graph, members)[0] == set(members)


@pytest.mark.parametrize("graph", GRAPHS, ids=GRAPHS.get)
def test_the_sentence_the_tables_and_the_drawings(graph):
    census, checks = search_census(graph, Budget()), answers.checks_of(graph)
    sentence = census_sentence(census)
    if answers.sparsest_failure(graph) is None:
        assert sentence == "No failing set of any size (complete search)"
        assert shapes_table(graph, census) == frequent_variables(census) == ""
        return
    size = max(answers.sparsest_failure(graph), 1)
    sets = [S for S in combinations(range(graph.n), size) if is_failing(graph, S)]
    assert re.fullmatch(rf"{len(sets)} failing sets? of {size} .*\(complete search\)", sentence)
    assert sum(map(int, re.findall(r"<b>(\d+)", shapes_table(graph, census, 1)))) == len(sets)
    reached = Counter(j for i in census.shapes[0].example for j in checks[i])
    shared = sum(count > 1 for count in reached.values()) or "none"
    assert f"{len(reached)} ({shared} shared)" in plain(shapes_table(graph, census, 1))
    counts = Counter(i for S in sets for i in S)
    for named, count in re.findall(r"<tr><td>(.*?)</td>.*?<b>(\d+)", frequent_variables(census)):
        assert {counts[int(i)] for i in re.findall(r"<sub>(\d+)", named)} == {int(count)}

    for figure in shapes_view(graph, census).figures.values():
        tones = figure.graph["scenes"]["values"][0].tones
        W, U = ({int(v[1:]) for v in tones if tones[v] == tone} for tone in ("lower", "upper"))
        U |= {int(i) for i in re.findall(r"<sub>(\d+)", figure.note)}
        assert tuple(sorted(W)) in sets
        assert reference.other(checks, W) >= U
        assert reference.other(checks, U) >= W or "more" in figure.note


@pytest.mark.parametrize(
    ("failing", "said"),
    [
        (UNSEARCHED, "No failing set found, and none ruled out"),
        (FailingSet(None, False, 3), "none has 3 or fewer"),
        (FailingSet((1, 2, 3), False, 1), "none has 1 or fewer, but smaller ones may exist"),
        (FailingSet((1, 2, 3), True, 2), "At least 1 failing set of 3 variables, and none smaller"),
    ],
)
def test_a_search_cut_short_is_never_called_complete(failing, said):
    shapes = (Group((failing.members,)),) if failing.members else ()
    sentence = census_sentence(Census(failing, False, shapes))
    assert said in sentence
    assert "complete search" not in sentence


def test_two_curves_count_the_same_seeded_signals():
    graphs = [cs.make_graph("random", n=12, c=3, d=4, seed=seed) for seed in (0, 1)]
    curves = success_curves(graphs, Budget(), [4])
    signals = [cs.make_signal(n=12, k=4, seed=seed) for seed in range(curves[0][0].trials)]
    for graph, (rate,) in zip(graphs, curves, strict=True):
        assert rate.successes == cs.recovers(graph, signals).sum()
    assert success_curve(graphs[0], Budget(0)) == ()


def test_a_curve_runs_from_one_nonzero_to_past_the_fall():
    curve = success_curve(cs.make_graph("peg", n=80, c=3, d=6), Budget())
    assert (curve[0].k, curve[0].successes) == (1, curve[0].trials)
    assert curve[-1].high < 0.2

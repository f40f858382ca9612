"""Names last through every edit, and never reach a visitor who has the same matrix."""

from dataclasses import replace

import cs_core as cs
from cs_core.budget import Budget
from cs_core.graphs.edits import add_checks
from cs_ui.scenario import findings, searches
from cs_ui.scenario.own_data import with_matrix
from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import OwnMatrix, Settings
from tests.named import named

PLAIN = cs.make_graph("array", n=25, c=3, d=5)
MINE, THEIRS = named(PLAIN), named(PLAIN, "patient ", "tube ")


def uploaded(graph):
    return with_matrix(Settings(), OwnMatrix("design.csv", graph))


def test_uploads_that_differ_only_in_names_are_different_scenarios():
    graphs = [MINE, THEIRS, PLAIN, PLAIN.with_names(MINE.variable_names, None)]
    settings = [uploaded(graph) for graph in graphs]
    assert len(set(settings)) == len(set(map(repr, settings))) == len(graphs)
    assert [build(each).graph.names for each in settings] == [graph.names for graph in graphs]
    assert uploaded(named(PLAIN)) == uploaded(MINE)


def test_visitors_share_findings_but_not_names():
    findings._surveys.clear()
    job_result = searches.profile_graph(MINE, Budget(0))
    failing = cs.FailingSet((1, 2, 3), False, 0)
    assert findings.learn(MINE, failing=failing).graph.names == MINE.names
    assert job_result.graph.names == findings.peek(THEIRS).graph.names == (None, None)
    for graph in (THEIRS, PLAIN):
        for news in (None, job_result, findings.known(MINE)):
            found = findings.known(graph, news)
            assert (found.graph.names, found.failing) == (graph.names, failing)


def test_a_named_graphs_search_with_no_news_gives_the_same_object():
    assert searches.profile_graph(MINE, Budget(0)) is searches.profile_graph(MINE, Budget(0))


def test_edits_keep_the_names_and_name_new_checks():
    edits = (("check", (0, 1)), ("swap", (0, 0, 6, 1)), ("check", (2,)), ("check", (3,)))
    graph = build(replace(uploaded(MINE), edits=edits)).graph
    assert graph.names == (
        MINE.variable_names,
        (*MINE.check_names, "extra 1", "extra 2", "extra 3"),
    )


def test_a_new_check_takes_no_name_that_is_in_use():
    graph = cs.Graph.from_matrix([[1, 1]])
    larger = add_checks(graph.with_names(None, ("extra 2",)), [[0], [1]])
    assert larger.names == (None, ("extra 2", "extra 1", "extra 3"))
    assert add_checks(graph.with_names(("a", "b"), None), [[0]]).names == (("a", "b"), None)


def test_both_cures_keep_the_names():
    graph = named(cs.Graph.from_matrix([[1, 1, 0, 0], [1, 1, 0, 0], [0, 0, 1, 1], [0, 0, 1, 1]]))
    mended, extra = cs.mend(graph, [0], seconds=60), cs.extra_measurements(graph, [0])
    assert mended.swaps
    assert mended.graph.names == graph.names
    assert extra.graph.names == (graph.variable_names, (*graph.check_names, "extra 1"))

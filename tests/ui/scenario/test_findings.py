"""All pages read one best-so-far result for a graph, and no clock makes it worse."""

import threading

import pytest

import cs_core as cs
from cs_core.budget import Budget
from cs_core.failures.search import FailingSet, search_failing_set
from cs_core.survey import first_look
from cs_ui.scenario import findings, searches
from cs_ui.shell import jobs


@pytest.fixture
def graph():
    findings._surveys.clear()
    return cs.make_graph("array", n=25, c=3, d=5)


def test_a_later_search_improves_the_findings_and_a_shorter_one_loses_nothing(graph):
    assert searches.survey_graph(graph, 0, Budget()).failing.members is None
    whole = searches.survey_graph(graph, 600, Budget())
    assert whole.is_complete
    assert [entry.at_least for entry in whole.profile[:4]] == [3, 5, 6, 7]
    assert searches.survey_graph(graph, 0, Budget()) is whole
    assert searches.profile_graph(graph, Budget(0)) is whole
    assert searches.smallest_failing_set(graph, Budget(0)) == whole.failing
    assert findings.known(graph, first_look(graph)) is whole


def test_what_the_proof_page_finds_is_there_for_the_others(graph):
    searches.profile_graph(graph, Budget())
    assert [entry.at_least for entry in findings.known(graph).profile[:4]] == [3, 5, 6, 7]


def test_one_searchs_set_and_anothers_bound_settle_the_smallest(graph):
    findings.learn(graph, failing=FailingSet((1, 2, 3), False, 0))
    found = findings.learn(graph, failing=FailingSet((1, 2, 3, 4), False, 2))
    assert found.failing == FailingSet((1, 2, 3), True, 2)


def test_a_search_does_not_repeat_the_sizes_already_cleared(graph):
    class Listening(Budget):
        def report(self, message, best=None):
            heard.append(message)

    heard, graph = [], cs.make_graph("array", n=121, c=5, d=11)
    found = search_failing_set(graph, None, Listening(), FailingSet(None, False, 3))
    assert (len(found.members), found.exact) == (5, True)
    assert next(text for text in heard if "Trying" in text).startswith("Trying every set of size 4")


def test_a_second_visitor_follows_the_search_that_is_under_way(graph, monkeypatch):
    started, release, calls = threading.Event(), threading.Event(), []

    def slow_survey(graph, budget, found):
        calls.append(started.set())
        release.wait(60)
        return found

    monkeypatch.setattr(searches, "survey", slow_survey)
    first = threading.Thread(target=searches.survey_graph, args=(graph, 60, Budget()))
    first.start()
    started.wait(60)
    searches.survey_graph(graph, 0, Budget())
    release.set()
    first.join()
    assert len(calls) == 1


def test_a_result_that_a_clock_cut_short_is_not_kept_for_other_visitors():
    def work(seconds):
        return lambda budget: "partial" if budget.within(seconds).is_spent else "whole"

    for seconds, expected in ((0, "partial"), (60, "whole"), (0, "whole")):
        job = jobs.Job("timed", work(seconds))
        assert job.is_done(wait=10)
        assert job.best == expected

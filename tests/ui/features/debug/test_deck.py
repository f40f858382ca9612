import threading
import time

import pytest

from cs_core.budget import Budget
from cs_core.experiments.trials import ranks
from cs_core.experiments.typical import typical_k
from cs_core.failures.stall import second_signal
from cs_core.recovery.supports import recovers
from cs_core.survey import first_look, survey
from cs_ui.features.debug import remedies
from cs_ui.features.debug.deck import debug_deck
from cs_ui.features.expansion.deck import expansion_deck, three_numbers
from cs_ui.scenario.presets import PRESETS
from cs_ui.scenario.scenario import Settings, build
from cs_ui.shell import jobs
from tests.ui.deck_checks import check_deck
from tests.ui.features.step_through.test_deck import EXTREMES

STALL = PRESETS["A stall"].settings
LARGE_STALL = Settings(n=1000, k=250, c=4, d=8, family="random")


@pytest.mark.parametrize("chosen", [STALL, LARGE_STALL, *EXTREMES])
def test_the_decks_are_valid(chosen):
    scenario = build(chosen)
    check_deck(debug_deck(scenario, None))
    found = survey(scenario.graph, Budget(0.2))
    check_deck(expansion_deck(found, found.profile[-1].witness, None))
    check_deck(expansion_deck(found, (), {"Other": first_look(build(STALL).graph), "No": "why"}))


@pytest.mark.parametrize("remedy", [remedies.mend_graph, remedies.add_measurements])
def test_a_cure_is_shown_before_and_after(remedy):
    stalled = build(STALL)
    check_deck(debug_deck(stalled, second_signal(stalled.graph, stalled.x)))
    cured = build(Settings(**vars(STALL) | remedy(stalled, Budget()).changes))
    assert cured.history.trace.status == "recovered"
    assert [view["name"] for view in check_deck(debug_deck(cured, None))["views"]] == [
        "before",
        "after",
    ]


def test_an_unfinished_search_claims_no_exact_guarantee():
    found = survey(build(LARGE_STALL).graph, Budget(0.3))
    assert not found.failing.exact
    assert "every signal this sparse recovers" not in three_numbers(found)


def test_typical_k_is_where_the_success_rate_drops():
    graph = build(STALL).graph
    found = typical_k(graph, Budget())
    table = ranks(graph.n, range(found.trials))
    assert recovers(graph, table < found.k).mean() >= 0.9
    assert recovers(graph, table <= found.k).mean() < 0.9


def until_stopped(budget):
    while not budget.is_spent:
        time.sleep(0.005)
    return "partial"


def test_a_job_nobody_asks_after_stops_and_is_not_shared(monkeypatch):
    monkeypatch.setattr(jobs, "ABANDONED_SECONDS", 0.05)
    job = jobs.Job("abandoned", until_stopped)
    assert job.is_done(wait=10)
    assert (job.was_stopped, job.best) == (True, "partial")
    again = jobs.Job("abandoned", lambda budget: "whole")
    assert again.is_done(wait=10)
    assert again.best == "whole"
    assert jobs.Job("abandoned", until_stopped).best == "whole"


def test_a_long_job_does_not_hold_up_another_and_their_number_is_bounded(monkeypatch):
    monkeypatch.setattr(jobs, "_admitted", threading.BoundedSemaphore(2))
    long = [jobs.Job("long", until_stopped)]
    assert jobs.Job("short", lambda budget: 1).is_done(wait=10)
    long.append(jobs.Job("longer", until_stopped))
    assert "too many" in str(jobs.Job("refused", until_stopped).error)
    for job in long:
        assert not job.is_done()
        job.budget.stop()
        assert job.is_done(wait=10)

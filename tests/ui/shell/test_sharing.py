"""What visitors share: the caches stay bounded, and never mix up two uploads."""

import threading

import numpy as np

import cs_core as cs
from cs_core.files.scenario import SavedScenario
from cs_ui.caching import lru_cached
from cs_ui.scenario.own_data import from_saved
from cs_ui.scenario.scenario import build
from cs_ui.shell import jobs, progress


def finished(key, result):
    job = jobs.Job(key, lambda budget: result)
    assert job.is_done(wait=10)
    return job.best


def test_uploads_of_one_name_that_differ_in_one_entry_share_nothing():
    graph = cs.make_graph("random", n=2000, c=3, d=6, seed=0)
    for value in (1.0, 2.0):
        x = np.zeros(graph.n)
        x[1234] = value
        settings = from_saved(SavedScenario(graph, graph.matrix @ x, x, 0.0, 0, "mine", 1))
        assert build(settings).x[1234] == value
        assert finished(("upload", settings), value) == value


def test_old_results_are_forgotten():
    for number in range(jobs.MOST_REMEMBERED + 1):
        finished(("many", number), "old")
    assert finished(("many", jobs.MOST_REMEMBERED), "new") == "old"
    assert finished(("many", 0), "new") == "new"


def test_a_cache_is_bounded_by_bytes_and_by_entries():
    zeros = lru_cached(megabytes=1)(lambda size: bytes(size))
    for sizes, kept in ((range(100), 5), (range(400_000, 400_010), 2)):
        assert [len(zeros(size)) for size in sizes] == list(sizes)
        assert len(zeros.cache) == kept
    assert len(zeros(2_000_000)) == 2_000_000
    assert zeros.cache.currsize <= 1_000_000


def test_a_search_that_was_refused_a_place_is_tried_again(monkeypatch):
    places = threading.Semaphore(0)
    monkeypatch.setattr(jobs, "_admitted", places)
    monkeypatch.setattr(progress.st, "session_state", {})
    assert "too many" in str(progress.start("slot", "crowded", lambda budget: 1).error)
    places.release()
    job = progress.start("slot", "crowded", lambda budget: 1)
    assert job.is_done(wait=10)
    assert job.best == 1

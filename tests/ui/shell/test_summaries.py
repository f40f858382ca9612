"""The sidebar's search starts when a browser asks, after the kernels are compiled."""

import asyncio
import json
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from starlette.requests import Request

import cs_core as cs
from cs_ui.shell.server import summaries, warm_up


def ask(digest):
    request = Request({"type": "http", "path_params": {"digest": digest}})
    with ThreadPoolExecutor() as pool:  # Playwright may be running a loop on this thread.
        return json.loads(pool.submit(asyncio.run, summaries.answer(request)).result().body)


def test_a_graph_that_no_page_shows_has_no_summary():
    assert ask("unknown") is None


@pytest.mark.slow
def test_the_search_waits_for_a_browser_and_the_compiler_and_runs_once(monkeypatch):
    graph = cs.make_graph("array", n=49, c=4, d=7)
    monkeypatch.setattr(warm_up, "is_over", lambda: False)
    assert summaries.publish(graph) == ask(graph.digest)
    assert graph not in summaries._jobs

    monkeypatch.setattr(warm_up, "is_over", lambda: True)
    ask(graph.digest)
    job = summaries._jobs[graph]
    while not (found := ask(graph.digest))["isSearched"]:
        time.sleep(0.05)
    assert found["guarantee"]["label"] == "guarantee 3"
    assert summaries._jobs[graph] is job
    assert job.best is None, "It would keep the graph alive."


@pytest.mark.slow
def test_the_compiler_runs_to_its_end():
    assert warm_up._compiler().wait() == 0
    assert warm_up.is_over()


def test_the_compiler_ends_with_the_server():
    compiler = warm_up._compiler.__wrapped__()
    compiler.stdin.close()
    assert compiler.wait() == 1

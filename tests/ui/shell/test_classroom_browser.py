"""What a class does to a server: arrive together, close tabs, and lose the connection."""

import os
import signal
import time

import pytest
from playwright.sync_api import expect

from benchmarks import classroom
from benchmarks.visitor import Visitor
from benchmarks.watched_server import CAN_WATCH, watched_server
from cs_ui.scenario.searches import LONG_SECONDS
from cs_ui.shell.jobs import ABANDONED_SECONDS
from tests.browser.driving import at_step, open_app, press
from tests.browser.watch import watched_page

pytestmark = pytest.mark.slow

pytestmark = pytest.mark.skipif(not CAN_WATCH, reason="The server is watched through /proc.")


@pytest.fixture
def own_server():
    with watched_server() as server:
        yield server


def comes_true(holds, server, seconds):
    """Does the server's use of the processor, in cores, satisfy this within the time?"""
    for _ in range(seconds):
        before = server.cpu_seconds
        time.sleep(1)
        if holds(server.cpu_seconds - before):
            return True
    return False


def test_visitors_get_their_own_decks_and_another_would_be_noticed(server):
    scenarios = [classroom.own_scenario(60) for _ in range(2)]
    visitors = [Visitor(server, "", asked) for asked in scenarios]
    for visitor in visitors:
        visitor.load()
        visitor.close()
    assert [*map(classroom.faults_of, visitors, scenarios)] == [[], []]
    assert len(classroom.faults_of(visitors[0], scenarios[1])) == 3


def test_a_closed_tab_stops_its_search(browser, own_server):
    with watched_page(browser, own_server.url) as page:
        open_app(page, "/expansion?n=2000&k=100&c=4&d=8&family=random")
        longer = page.get_by_role("button", name="Search longer")
        longer.click(timeout=120_000)  # The first search may have to compile its kernels.
        started = time.monotonic()
        expect(longer).to_be_hidden()
        expect(page.get_by_role("main").get_by_role("button", name="Stop")).to_be_visible()
    # Nothing but the search can keep the server busy once the tab is gone.
    assert comes_true(lambda cores: cores > 0.2, own_server, 3)
    assert comes_true(lambda cores: cores < 0.03, own_server, ABANDONED_SECONDS + 5)
    assert time.monotonic() - started < LONG_SECONDS / 2


def test_stepping_outlasts_the_server(browser, own_server):
    # Not a watched page: the failed attempts to reconnect are console errors.
    with browser.new_context(base_url=own_server.url) as context:
        page, errors = context.new_page(), []
        page.on("pageerror", lambda error: errors.append(error))
        open_app(page)
        app = page.get_by_test_id("stApp")
        os.kill(own_server.pid, signal.SIGTERM)
        expect(app).not_to_have_attribute("data-test-connection-state", "CONNECTED")
        press(page, "ArrowRight", 1)

        # This is set when Streamlit's connection-error dialog has come up and been closed.
        expect(app).to_have_attribute("data-offline", "")
        expect(page.get_by_role("dialog")).to_have_count(0)
        assert "No server" in app.evaluate("app => getComputedStyle(app, '::after').content")
        press(page, "ArrowRight", 2)
        page.get_by_role("button", name="Step forward").click()
        at_step(page, 3)
        page.get_by_role("button", name="Step back").click()
        at_step(page, 2)
        press(page, "Home", 0)
        assert not errors

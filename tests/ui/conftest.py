"""The running app, and a page on it."""

import pytest
from playwright.sync_api import expect

from benchmarks import harness
from tests.browser.watch import TIMEOUT_MS, watched_page

expect.set_options(timeout=TIMEOUT_MS)


@pytest.fixture(scope="session")
def server():
    """The base URL of `streamlit run app.py`."""
    with harness.serve(harness.ROOT / "app.py") as url:
        yield url


@pytest.fixture
def page(browser, server):
    """A fresh page that fails the test on any error, or any request that leaves loopback."""
    with watched_page(browser, server) as fresh:
        yield fresh

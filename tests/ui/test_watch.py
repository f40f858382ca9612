"""The watch on every page does fail a test for each kind of fault."""

import pytest

from benchmarks import harness
from tests.browser.watch import watched_page


@pytest.mark.parametrize(
    ("script", "fault"),
    [
        ("console.error('lost')", "console error: lost"),
        ("throw new Error('broken')", "page error: broken"),
    ],
)
def test_script_faults(browser, script, fault):
    with pytest.raises(AssertionError, match=fault), watched_page(browser, None) as page:
        page.set_content(f"<script>{script}</script>")


def test_request_that_leaves_loopback(browser):
    def visit():
        with watched_page(browser, None) as page:
            page.route("**/*", lambda route: route.fulfill(body=""))  # Nothing is sent.
            page.goto("http://outside.invalid/")

    with pytest.raises(AssertionError, match="leaves loopback"):
        visit()


def test_exception_box_is_the_only_fault_on_a_deep_link(browser, tmp_path):
    script = tmp_path / "broken.py"
    script.write_text(
        "import streamlit as st\n"
        "def home(): pass\n"
        "def deep(): raise ValueError('on purpose')\n"
        "st.navigation([home, deep]).run()\n"
    )

    def visit():
        with harness.serve(script) as url, watched_page(browser, url) as page:
            page.goto("/deep")
            page.get_by_test_id("stException").wait_for()

    with pytest.raises(AssertionError, match=r"Streamlit exception.*on purpose") as caught:
        visit()
    assert "404" not in str(caught.value)

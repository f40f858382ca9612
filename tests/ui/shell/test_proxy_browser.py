"""The app under /course/squeeze/: through an nginx that strips that, and with baseUrlPath."""

from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import cs_core as cs
from benchmarks import harness
from tests.browser.driving import at_step, open_app, press, query, wait_for_figures
from tests.browser.nginx import PREFIX, nginx
from tests.browser.watch import watched_page
from tests.ui.catalogue import PAGES


@pytest.fixture(scope="module", params=["stripped", "baseUrlPath"])
def site(request, server):
    """The app's URL as a visitor sees it, without the final slash."""
    if request.param == "stripped":
        with nginx(f"{server}/") as url:
            yield url
    else:
        with harness.serve(base_path=PREFIX) as own, nginx(own.removesuffix(PREFIX)) as url:
            yield url


@pytest.fixture
def page(browser, site):
    with watched_page(browser, None) as fresh:
        yield fresh


def test_each_kind_of_page_draws_from_a_deep_link_with_a_final_slash(page, site):
    open_app(page, f"{site}/proof/?step=2")
    at_step(page, 2)
    for name in ("start", "lessons", "playground", "step_through"):
        left = page.query_selector(".squeeze-player")
        page.get_by_role("link", name=PAGES[name], exact=True).first.click()
        page.wait_for_function("left => !left.isConnected", arg=left)
        wait_for_figures(page)
        assert urlsplit(page.url).path == f"{PREFIX}/{name}".removesuffix("step_through")


def test_a_copied_link_opens_and_a_page_link_leads_on(page, site):
    open_app(page, f"{site}/proof?k=40")
    press(page, "ArrowRight", 1)
    page.get_by_role("button", name="Copy link").click()
    expect(page.get_by_role("button", name="Link copied")).to_be_visible()
    link = page.evaluate("navigator.clipboard.readText()")
    assert link.startswith(f"{site}/proof?")
    open_app(page, link)
    at_step(page, 1)
    page.get_by_role("link", name="Debug this failure").click()
    page.wait_for_selector("[data-panel=diagnosis]")
    assert page.url.startswith(f"{site}/debug?")


def test_files_go_up_and_come_down(page, site):
    open_app(page, f"{site}?k=5")
    assert query(page)["k"] == "5"
    page.get_by_role("button", name="Open your own data").click()
    dialog = page.get_by_role("dialog")
    # Past the 1 MB that nginx allows unless told otherwise.
    padding = b"% a comment\n" * 100_000
    matrix = b"%%MatrixMarket matrix array integer general\n" + padding + b"2 3\n1\n0\n1\n1\n0\n1\n"
    file = {"name": "A.mtx", "mimeType": "text/plain", "buffer": matrix}
    dialog.locator("input[type=file]").first.set_input_files(file)
    expect(dialog).to_contain_text("2 × 3")
    dialog.get_by_role("button", name="Use this data").click()
    with page.expect_download() as sent_by_script:
        page.get_by_role("button", name="Save the scenario file").click()
    assert cs.read_scenario(sent_by_script.value.path()).graph.n == 3

    page.goto(f"{site}/experiments?experiment=density")
    with page.expect_download() as fetched:
        page.get_by_role("button", name="CSV").click()
    assert fetched.value.url.startswith(f"{site}/")
    assert "," in Path(fetched.value.path()).read_text(encoding="utf-8")


def test_the_page_says_so_when_a_proxy_answers_in_plotlys_place(browser, server):
    with browser.new_context(base_url=server) as context:
        page = context.new_page()
        login = {"content_type": "text/html", "body": "<h1>Please log in</h1>"}
        page.route("**/plotly.min.js", lambda route: route.fulfill(**login), times=1)
        page.goto("/")
        expect(page.get_by_role("alert")).to_contain_text(f"did not load from {server}/assets/")
        page.get_by_role("button", name="Try again").click()
        wait_for_figures(page)

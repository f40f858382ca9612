"""The report in a browser, and the app's button."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from cs_core import Graph, make_graph
from cs_core.budget import Budget
from cs_ui.exports.report.origin import carried
from cs_ui.exports.report.page import report_html
from cs_ui.shell import reporting
from tests.browser.driving import open_app
from tests.browser.watch import watched_page
from tests.gallery.scenarios import HOSTILE, IRREGULAR, REGULAR, WELLS
from tests.ui.exports.report.reading import commands_of, evidence, fingerprint, text_of


def test_names_stay_text_on_a_phone_with_no_request(browser, tmp_path):
    # Each variable has a twin, so each is named.
    twins = IRREGULAR[:, [5, 6, 7, 8, 10, 11] * 2]
    graph = Graph.from_matrix(twins).with_names(HOSTILE, None)
    origin, path = carried(HOSTILE[0] * 3, graph), tmp_path / "report.html"
    path.write_text(report_html(graph, evidence(graph), origin, 1), "utf-8")
    with watched_page(browser, None, viewport={"width": 340, "height": 700}) as page:
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        expect(page.get_by_role("heading", level=1)).to_contain_text(HOSTILE[0])
        assert {*page.locator(".name").all_text_contents()} == {*HOSTILE[:-1], "bell\ufffd"}
        assert page.evaluate("document.documentElement.scrollWidth") <= 340
        assert page.locator("script").count() == 0
        assert [url for url in requests if not url.startswith("data:")] == [path.as_uri()]
        assert Axe().run(page, options={"preload": False}).response["violations"] == []
        with page.expect_download() as saving:
            page.get_by_role("link", name="Save matrix.gml").click()
        assert saving.value.path().read_bytes() == origin.contents


def test_the_button_downloads_the_report_of_the_pages_graph(page):
    open_app(page, "/expansion?family=array&n=25&c=3&d=5&k=2")
    button = page.get_by_role("button", name="Report")
    with page.expect_download(timeout=120_000) as saving:
        button.click()
    report = saving.value.path().read_text("utf-8")
    assert "exactly 100 failing sets of size 3" in text_of(report)
    assert fingerprint(report) == make_graph("array", n=25, c=3, d=5).digest[:16]
    assert commands_of(report)[-1][0].startswith("squeeze generate --family array --n 25 ")
    expect(button).to_be_visible()


def test_the_job_that_visitors_share_holds_no_names():
    graph = Graph.from_matrix(REGULAR).with_names(WELLS, None)
    assert reporting._search(graph, Budget(0)).survey.graph.names == (None, None)

"""Theorem 1's slides in a browser: from disk as the site has them, and once in the app."""

from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import cs_core as cs
from cs_ui.features.proof.page import EXAMPLES
from cs_ui.features.proof.theorem1_deck import theorem1_deck
from cs_ui.scenario import link
from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import Settings
from cs_ui.site.markup import Decks, SitePage, site_files
from tests.browser.driving import at_step, last_step, open_app, press, scrolls
from tests.browser.legibility import PROJECTORS, small_texts
from tests.browser.watch import watched_page
from tests.gallery.scenarios import GALLERY

SCENARIOS = {
    "certified": EXAMPLES["1"]["Certified"],
    "failing": EXAMPLES["1"]["Failing"],
    "large": Settings(n=2000, k=300, c=4, d=8, family="random"),
    "empty": GALLERY["no edge"],
}
VIEW = ".sq-view:not([hidden])"
OUTSIDE_ITS_FRAME = """(view) => {
    const frame = view.getBoundingClientRect();
    return [...view.querySelectorAll("svg text, .sq-verdict, .sq-dial, li")].filter((part) => {
        const { left, right, top, bottom, width } = part.getBoundingClientRect();
        const isOut = left < frame.left || right > frame.right;
        return width && (isOut || top < frame.top || bottom > frame.bottom);
    }).map((part) => part.textContent);
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    def decks(settings):
        scenario = build(settings)
        profile = cs.expansion_profile(scenario.graph, 6 if settings.n < 100 else 1)
        return lambda: Decks(theorem1_deck(scenario, profile)[0])

    folder = tmp_path_factory.mktemp("theorem1")
    (folder / "assets").mkdir()
    for name, data in site_files([SitePage(n, n, n, decks(s)) for n, s in SCENARIOS.items()]):
        (folder / name).write_bytes(data)
    return folder.as_uri()


@pytest.mark.parametrize(("name", "size"), [("certified", 0), ("large", 1), ("empty", 0)])
def test_every_slide_has_a_picture_that_the_back_row_can_read(browser, site, name, size):
    with watched_page(browser, None, viewport=PROJECTORS[size], reduced_motion="reduce") as page:
        open_app(page, f"{site}/{name}.html?present=1")
        for slide in range(last_step(page) + 1):
            press(page, "ArrowRight" if slide else "Home", slide)
            view = page.locator(VIEW)
            assert view.locator("svg rect, svg text, li").count()
            assert "NaN" not in view.inner_html()
            assert (slide, small_texts(page), view.evaluate(OUTSIDE_ITS_FRAME)) == (slide, [], [])


def test_the_figures_answer_the_hand(browser, site):
    with watched_page(browser, None, reduced_motion="reduce") as page:
        said = page.locator(f"{VIEW} .sq-verdict")

        def slide(step, value):
            page.get_by_role("slider", name="Slide", exact=True).fill(str(step))
            at_step(page, step)
            page.locator(VIEW).get_by_role("slider").fill(str(value))

        open_app(page, f"{site}/failing.html")
        slide(6, 16)
        expect(said).to_contain_text("16/32 at best. Only ½")
        slide(8, 22)
        expect(said).to_contain_text("leaves 2 spare, enough to double up only 2 of them. So 20")
        expect(page.locator(f"{VIEW} circle")).to_have_count(24)
        slide(12, 2)
        expect(said).to_contain_text("ε = 1/14 forces at least 2")
        page.locator(f"{VIEW} .sq-drawn").click(position={"x": 5, "y": 60})
        expect(said).to_contain_text("W goes from 8 to 4")
        slide(14, 5)
        expect(page.locator(VIEW)).to_contain_text("k = 8,000: 9 iterations")
        page.get_by_text("In symbols").click()
        expect(page.locator("[data-panel] mfrac")).to_be_visible()
        with page.expect_download() as saved:
            page.get_by_role("combobox", name="Export").select_option("svg")
        assert saved.value.path().read_text(encoding="utf-8").count("8,000") == 1
        slide(7, 7)
        expect(said).to_contain_text("4 checks hold just one")
        found = Axe().run(page, context=".squeeze-player", options={"preload": False}).response
        assert [violation["id"] for violation in found["violations"]] == []


def test_an_old_link_past_the_end_opens_on_the_conclusion_and_leads_to_debug(page):
    written = link.write_settings(SCENARIOS["failing"])
    open_app(page, f"/proof?{urlencode({k: v for k, v in written.items() if v} | {'step': 19})}")
    at_step(page, last_step(page))
    expect(page.locator(".sq-say")).to_contain_text("The argument breaks: in iteration 3")
    expect(page.get_by_role("alert")).to_have_count(0)
    assert not scrolls(page)
    page.get_by_role("link", name="Debug this failure").click()
    expect(page.locator("[data-panel=diagnosis]")).to_contain_text("Who is to blame")

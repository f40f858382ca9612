"""Theorem 2's slides in a browser: from disk as the site has them, and once in the app."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import cs_core as cs
from cs_ui.features.proof.page import EXAMPLES
from cs_ui.features.proof.theorem2_deck import theorem2_deck
from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import Settings
from cs_ui.site.markup import Decks, SitePage, site_files
from tests.browser.driving import at_step, last_step, open_app, player, press
from tests.browser.legibility import PROJECTORS, small_texts
from tests.browser.watch import watched_page
from tests.gallery.scenarios import GALLERY
from tests.ui.features.proof.test_browser import OUTSIDE_ITS_FRAME, VIEW

SCENARIOS = {
    "first": EXAMPLES["2"]["Shrinking error"],
    "large": Settings(n=2000, k=2, c=8, d=16, family="random", signal="tail"),
    "empty": GALLERY["no edge"],
}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    def page(name):
        scenario = build(SCENARIOS[name])
        deck = theorem2_deck(scenario, cs.expansion_profile(scenario.graph, 1))
        return SitePage(name, name, name, lambda: Decks(deck))

    folder = tmp_path_factory.mktemp("theorem2")
    (folder / "assets").mkdir()
    for name, data in site_files([*map(page, SCENARIOS)]):
        (folder / name).write_bytes(data)
    return folder.as_uri()


@pytest.mark.parametrize(("name", "size"), [("first", 0), ("large", 1), ("empty", 0)])
def test_the_back_row_can_read_every_slide(browser, site, name, size):
    with watched_page(browser, None, viewport=PROJECTORS[size], reduced_motion="reduce") as page:
        open_app(page, f"{site}/{name}.html?present=1")
        for slide in range(1 + last_step(page)):
            press(page, "PageDown" if slide else "Home", slide)
            view = page.locator(VIEW)
            assert not any(word in view.inner_html() for word in ("NaN", "Infinity", "undefined"))
            assert (slide, small_texts(page), view.evaluate(OUTSIDE_ITS_FRAME)) == (slide, [], [])


def test_the_figures_answer_without_python(browser, site):
    with watched_page(browser, None, reduced_motion="reduce") as page:
        view = page.locator(VIEW)

        def go(slide):
            page.get_by_role("slider", name="Slide", exact=True).fill(str(slide))
            at_step(page, slide)

        def click(name, said):
            view.get_by_role("button", name=name, exact=True).click()
            expect(view.locator(".sq-verdict")).to_contain_text(said)

        open_app(page, f"{site}/first.html")
        click("Another sum", "Check 7 reads 80")
        go(1)
        click("× 100", "the error is 41, which is 0.661 × the tail of 62. Just as before.")
        click("halved", "Half of what it was.")
        go(3)
        expect(view).to_contain_text("add up to 310. After iteration 1, x24 has an error of 310")
        trunk = view.locator("[data-action=trunk]")
        trunk.press("Enter")
        expect(view).to_contain_text("error of 310, which is less")
        expect(trunk).to_be_focused()
        click("Tightest checks", "error of 310: exactly that")
        click("x7", "After iteration 1, x7 has")
        click("2", "After iteration 2, x7 has")
        found = Axe().run(page, context=".squeeze-player", options={"preload": False}).response
        assert [violation["id"] for violation in found["violations"]] == []
        go(4)
        click("Gather the leaves", "The 90 leaves carry")
        expect(view.locator(".sq-flight")).to_have_count(90)
        go(5)
        expect(view).to_contain_text("Still short: x24, x13, x38.")
        # A second press passes a check on to its next variable.
        for check in (24, 33, 16, 22, 18, 32, 32):
            view.locator(f"[data-action=c{check}]").press("Enter")
        expect(view).to_contain_text("A matching.")
        click("Start again", "Still short")
        click("Show the proof’s way", "A matching.")
        go(6)
        click("one twice", "The rule forbids this")
        go(7)
        view.locator("g[data-action=pile][data-about=v24] [data-about=v24]").click()
        expect(view).to_contain_text("x24 is a leaf 0 times. The limit is 1")
        go(10)
        expect(view).to_contain_text("E = 1/2 × E + 372. It gives E = 744, which is 12 × the tail")
        view.get_by_role("slider").fill("3")
        expect(view).to_contain_text("If ε were 1/12")
        click("Back to this run", "12 × the tail")
        go(13)
        view.get_by_role("slider").fill("10")
        expect(view).to_contain_text("45 edges, and reach fewer than 30 checks. That is a ratio")


def test_a_link_opens_the_tree_of_the_variable_that_it_names(page):
    open_app(page, "/proof?theorem=2&step=3&node=v4")
    said = page.locator(f"{VIEW} .sq-verdict")
    expect(said).to_contain_text("After iteration 1, x4 has")
    page.locator(f"{VIEW} button[data-node=v23]").click()
    expect(player(page)).to_have_attribute("data-selected", "v23")
    expect(said).to_contain_text("After iteration 1, x23 has")

"""The story as a static page, read by mouse, keyboard, finger and clicker; and the way to it."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from cs_ui.features.start.story import story_script
from cs_ui.site.markup import SitePage, site_files
from tests.browser.driving import button, centre, drag, open_app, scrolls
from tests.browser.legibility import PROJECTORS, small_texts
from tests.browser.watch import watched_page

PICTURES_ARE_ALIKE = """() => {
    const [truth, , recovered] = [...document.querySelectorAll("#picture canvas")];
    return truth.toDataURL() === recovered.toDataURL();
}"""
# Words that light nothing of their figure, whichever part of it is named.
DARK_WORDS = """() => [...document.querySelectorAll("[data-lights]")].filter((word) => {
    word.dispatchEvent(new PointerEvent("pointerover", { bubbles: true }));
    return !word.closest("section").querySelector("figure .sq-lit");
}).map((word) => word.textContent)"""


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    folder = tmp_path_factory.mktemp("story")
    (folder / "assets").mkdir()
    for name, data in site_files([SitePage("index", "Start", "Start", story_script, ["lessons?"])]):
        (folder / name).write_bytes(data)
    return (folder / "index.html").as_uri()


def open_story(page, url):
    page.goto(url)
    expect(page.locator(".sq-story")).to_have_attribute("aria-busy", "false")


def answer(page, section):
    return page.locator(f"#{section} .sq-verdict")


def test_a_reader_works_through_it(browser, story):
    with watched_page(browser, None, reduced_motion="reduce") as page:
        open_story(page, story)
        expect(answer(page, "picture")).to_contain_text("Every pixel is exact")
        x, y = centre(page.locator("#picture canvas").first)
        lit = len(story_script().data["picture"]["lit"])
        drag(page, (x - 150, y - 110), (x - 60, y - 90))
        expect(answer(page, "picture")).not_to_contain_text(f"{lit} lit")
        expect(answer(page, "picture")).to_contain_text("Every pixel is exact")
        assert page.evaluate(PICTURES_ARE_ALIKE)

        page.get_by_role("button", name="Row 1, column 1").focus()
        for key in ["ArrowDown"] * 2 + ["ArrowRight"] * 5 + ["Enter"]:
            page.keyboard.press(key)
        expect(answer(page, "pools")).to_contain_text("Found")
        for dot in page.locator("#one-sum [role=slider]").all():
            dot.press("0")
        expect(answer(page, "one-sum")).to_contain_text("gives them all away")
        page.locator("#message input[type=range]").press("End")
        expect(page.locator("#message [data-message=winner]")).to_have_text("≤0")
        for step in (1, 2, 3):
            button(page, f"Take step {step}").click()
        expect(answer(page, "turns")).to_contain_text("x is recovered")
        page.locator("#shrinking [data-node=c6]").click()
        expect(answer(page, "shrinking")).to_contain_text("x7 leaves W")
        page.locator("#threshold input").press("End")
        expect(answer(page, "threshold")).to_contain_text("10% is above the threshold of 6.3%, and")

        page.mouse.move(0, 0)  # Or a node that scrolls under it is lit too.
        page.locator("#theorem [data-lights=near]").focus()
        expect(page.locator("#theorem [data-node].sq-lit")).to_have_count(2)
        assert page.evaluate(DARK_WORDS) == []
        expect(page.locator("#next a")).to_have_count(4)  # This site has only the lessons.
        # Axe would fetch the style sheets for itself, which file:// forbids.
        found = Axe().run(page, ".sq-story", {"preload": False}).response["violations"]
        assert [(rule["id"], rule["nodes"][0]["html"]) for rule in found] == []


def test_a_clicker_goes_from_figure_to_figure_and_each_fits_the_back_row(browser, story):
    with watched_page(browser, None, viewport=PROJECTORS[0], reduced_motion="reduce") as page:
        open_story(page, f"{story}?present=1")
        sections = page.locator(".sq-story > section").all()
        for section in sections:
            expect(section).to_be_in_viewport(ratio=0.99)
            page.keyboard.press("PageDown")
        page.keyboard.press("PageUp")
        expect(sections[-2]).to_be_in_viewport(ratio=0.99)
        assert small_texts(page) == []
        page.keyboard.press("p")
        expect(page.locator(".sq-story.sq-back-row")).to_have_count(0)
        expect(sections[-2]).to_be_in_viewport(ratio=0.9)


def test_a_link_opens_on_its_section_on_a_phone(browser, story):
    phone = {"viewport": {"width": 390, "height": 780}, "has_touch": True, "is_mobile": True}
    with watched_page(browser, None, **phone) as page:
        open_story(page, f"{story}#stall")
        expect(page.locator("#stall h2")).to_be_in_viewport()
        page.locator("#stall [data-node=v5]").tap()
        expect(answer(page, "stall")).to_contain_text("Stalled")
        page.locator("#stall [data-lights]").tap()
        expect(page.locator("#stall [data-node].sq-lit")).to_have_count(2)
        assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_a_first_visit_is_shown_the_way_in(page):
    root = open_app(page)
    way_in = page.get_by_role("link", name="New to this?")
    expect(way_in).to_be_visible()
    assert not scrolls(page)
    assert root.bounding_box()["y"] < 50
    page.keyboard.press("p")
    expect(way_in).to_have_count(0)
    page.keyboard.press("p")
    page.set_viewport_size({"width": 390, "height": 780})
    expect(way_in).to_be_in_viewport()
    page.set_viewport_size({"width": 1280, "height": 720})
    way_in.click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("a quarter as many sums")
    page.get_by_role("link", name="Then lesson 6").click()
    expect(page.locator(".sq-lessons")).to_have_attribute("data-lesson", "tails")

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.driving import PLAYER, at_step, last_step, marks, open_app, press, query, scrolls
from tests.browser.legibility import PROJECTORS, assert_legible, resize, small_texts
from tests.browser.watch import watched_page
from tests.ui.catalogue import PAGES

OUR_MARKUP = {"include": [[PLAYER], [".sq-copy-link"]]}

LEGIBLE_IN_ITS_OWN_TESTS = {"experiments"}
"""Its runs take too long to repeat here."""
CLEAR_OF_THE_SWITCHES = """() => {
    const switches = document.querySelector(".st-key-switches").getBoundingClientRect();
    const entries = [...document.querySelectorAll("[data-testid=stTopNav] p")]
        .filter((entry) => entry.checkVisibility({ opacityProperty: true }))
        .map((entry) => entry.getBoundingClientRect());
    return entries.length > 3 && entries.every(({ right, bottom }) =>
        bottom < 60 && (right < switches.left || bottom <= switches.top));
}"""


def go_to(page, title):
    page.locator(PLAYER).first.evaluate("root => root.dataset.left = ''")
    page.get_by_role("link", name=title, exact=True).first.click()
    page.wait_for_selector(f"{PLAYER}[data-step]:not([data-left])", timeout=120_000)


def assert_header_fits(page):
    for width in (1024, 1280, 1920):
        resize(page, {"width": width, "height": 1080})
        page.wait_for_function(CLEAR_OF_THE_SWITCHES)


def type_size(page):
    return page.locator(".sq-say").evaluate("say => parseFloat(getComputedStyle(say).fontSize)")


def test_a_lecture_is_given_by_keyboard_alone(page):
    root = open_app(page)
    usual = type_size(page)
    page.keyboard.press("p")
    expect(page.locator("[data-testid=stSidebar]")).to_be_hidden()
    page.keyboard.press("t")
    expect(page.locator("[data-view=sets] h2")).to_have_text("What is still open")
    assert type_size(page) > 1.1 * usual
    assert not scrolls(page)
    press(page, "PageDown", 1)
    press(page, "PageDown", 2)
    press(page, "PageUp", 1)
    assert marks(page, "envelopes", "truth")["x"] == []
    assert root.evaluate("root => root.player.run.x") is None

    selected = int(root.get_attribute("data-selected")[1:])
    page.keyboard.press("]")
    expect(page.locator("[data-view=graph] .sq-note")).to_contain_text(f"x{selected + 1}:")
    page.keyboard.press("?")
    expect(page.get_by_role("dialog", name="Keys")).to_contain_text("clicker")
    page.keyboard.press("Escape")
    page.keyboard.press("2")
    page.wait_for_url(re.compile("enlarge:graph"))

    open_app(page, page.url)
    at_step(page, 1)
    assert (query(page)["present"], query(page)["truth"]) == ("1", "hidden")
    assert page.locator("[data-view=graph]").bounding_box()["width"] > 1200
    page.keyboard.press("Escape")
    page.keyboard.press("t")
    expect(page.locator(".sq-inspector")).to_contain_text("true value")
    at_step(page, 1)
    page.set_viewport_size(PROJECTORS[1])
    page.get_by_role("link", name="Debug a failure").click()
    expect(page.locator(".sq-say")).to_contain_text("Nothing to debug")
    page.wait_for_url(re.compile("debug.*present=1"))


def test_the_back_row_can_read_every_page(page):
    open_app(page, "/?step=3&truth=hidden")
    assert_header_fits(page)
    resize(page, PROJECTORS[0])
    assert {text.split()[2] for text in small_texts(page)} >= {"<P>", "<SUB>", "<text>"}

    page.keyboard.press("p")
    assert_legible(page)
    assert_header_fits(page)
    resize(page, PROJECTORS[0])
    page.get_by_text(re.compile(r"^\d+ more$")).click()
    expect(page.get_by_role("menuitem", name="Glossary")).to_be_visible()
    assert small_texts(page) == []
    page.keyboard.press("Escape")

    for name, title in PAGES.items():
        if name in {"step_through", *LEGIBLE_IN_ITS_OWN_TESTS}:
            continue
        resize(page, PROJECTORS[1])  # So that no link is folded away.
        go_to(page, title)
        assert_legible(page)
        for mode in page.locator(".sq-playground .sq-modes button").all()[1:]:
            mode.click()
            page.locator(".sq-graph [data-node=c3]").click()
            assert_legible(page)


def test_a_page_follows_the_switch_though_nothing_changes_size(page):
    page.set_viewport_size(PROJECTORS[0])
    open_app(page, "/playground")
    for count in (1, 0):
        page.get_by_role("button", name="resent").click()
        expect(page.locator(".sq-back-row")).to_have_count(count)


def test_it_plays_in_a_frame_on_a_course_page(page, server, tmp_path):
    course = tmp_path / "course.html"
    frame = f'<iframe src="{server}/?present=1&embed=true" width="1100" height="680"></iframe>'
    course.write_text(f"<!doctype html><title>Course</title>{frame}")
    page.goto(course.as_uri())
    root = page.frame_locator("iframe").locator(f"{PLAYER}[data-step]")
    root.locator(".sq-say").click()
    page.keyboard.press("PageDown")
    expect(root).to_have_attribute("data-step", "1")


def test_it_works_on_a_phone_with_reduced_motion(browser, server):
    phone = {"viewport": {"width": 390, "height": 780}, "has_touch": True, "is_mobile": True}
    with watched_page(browser, server, reduced_motion="reduce", **phone) as page:
        open_app(page)
        for view in page.locator(".sq-grid > *").all():
            box = view.bounding_box()
            assert 0 <= box["x"] < box["x"] + box["width"] <= 390
            assert box["width"] > 340
        page.locator("[data-view=sets]").scroll_into_view_if_needed()
        expect(page.get_by_role("button", name="Last step")).to_be_in_viewport()
        page.get_by_role("button", name="Last step").tap()
        at_step(page, last_step(page))
        assert page.evaluate("document.getAnimations().length") == 0


@pytest.mark.parametrize(
    ("scheme", "pages"),
    [
        ("light", ("Proof", "Expansion", "Debug a failure", "Lessons")),
        ("dark", ("Debug a failure", "Experiments", "Demos")),
    ],
)
def test_axe_finds_nothing_serious_in_our_markup(browser, server, scheme, pages):
    def serious():
        found = Axe().run(page, context=OUR_MARKUP).response
        assert found["passes"]
        return [
            (rule["id"], node["html"][:120], node["failureSummary"][-160:])
            for rule in found["violations"]
            if rule["impact"] in ("serious", "critical")
            for node in rule["nodes"]
        ]

    with watched_page(browser, server, color_scheme=scheme) as page:
        open_app(page, "/?step=4")
        expect(page.locator(".sq-say")).to_have_attribute("aria-live", "polite")
        faults = serious()
        for name in pages:
            go_to(page, name)
            faults += serious()
        assert not faults, "\n".join(map(str, sorted(set(faults))))


def test_a_key_pressed_as_the_key_sheet_closes_is_not_lost(page):
    root = open_app(page)
    page.keyboard.press("?")
    # In one task, so the browser has had no frame in which to move the focus off the sheet.
    root.locator("dialog").evaluate("""sheet => {
        sheet.close();
        const key = new KeyboardEvent("keydown", {key: "ArrowRight", bubbles: true});
        document.activeElement.dispatchEvent(key);
    }""")
    at_step(page, 1)

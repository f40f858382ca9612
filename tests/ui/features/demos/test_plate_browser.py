"""The plate on a static page, where a pool is spoiled with no Python."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from cs_ui.site.contents import course
from cs_ui.site.folder import write_folder
from cs_ui.site.markup import site_files
from tests.browser.driving import at_step, button, last_step, press, query, says
from tests.browser.legibility import PROJECTORS, assert_legible
from tests.browser.watch import watched_page


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host") / "plate"
    write_folder(str(folder), site_files([own for own in course() if own.name == "demo-plate"]))
    return (folder / "demo-plate.html").as_uri()


def test_a_pool_is_spoiled_and_found_by_mouse_and_by_keyboard(browser, address):
    with watched_page(browser, None, reduced_motion="reduce", viewport=PROJECTORS[0]) as page:
        page.goto(f"{address}?present=1&step=7")
        says(page, "4 positive, 91 clear and 1 to retest")
        readout = page.locator(".sq-readout")
        page.get_by_role("img", name="Sample B1", exact=True).hover()
        expect(readout).to_contain_text("B1, in pools 2, 10, 18, 26: clear")
        expect(readout).to_contain_text("at most 0 by pool 2")

        button(page, "Spoil pool 1").click()
        says(page, "Pool 1 fails dark")
        press(page, "ArrowRight", 2)
        press(page, "ArrowRight", 3)
        says(page, "The bounds collide in 48 samples")
        expect(page.locator("[data-call=collided]")).to_have_count(48)
        assert_legible(page)
        found = Axe().run(page, context=".squeeze-player", options={"preload": False}).response
        assert [violation["id"] for violation in found["violations"]] == []
        press(page, "ArrowRight", 4)
        says(page, "only one will do: pool 1.")
        assert query(page)["view"] == "spoil:1"

        page.keyboard.press("Tab")
        button(page, "Spoil pool 1").focus()
        page.keyboard.press("ArrowDown")
        expect(readout).to_contain_text("Pool 2, dark: B1 B2")
        at_step(page, 4)
        page.keyboard.press("Enter")
        expect(button(page, "Spoil pool 2")).to_have_attribute("aria-pressed", "true")
        expect(page.get_by_role("combobox", name="The spoiled pool")).to_have_value("2")
        button(page, "Undo").click()
        says(page, "The run ends with")
        assert "view" not in query(page)


def test_a_link_keeps_the_spoiled_pool_and_a_finger_points_before_it_spoils(browser, address):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True}
    with watched_page(browser, None, reduced_motion="reduce", **phone) as page:
        page.goto(f"{address}?view=spoil:1&step=5")
        says(page, "Without pool 1")
        assert last_step(page) == 6
        pool = button(page, "Spoil pool 5")
        pool.tap()
        expect(page.locator(".sq-readout")).to_contain_text("Tap again to make it fail dark")
        expect(pool).to_have_attribute("aria-pressed", "false")
        pool.tap()
        expect(pool).to_have_attribute("aria-pressed", "true")

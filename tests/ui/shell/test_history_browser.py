"""Back and Forward undo and redo changes of scenario."""

import re

from playwright.sync_api import expect

from tests.browser.driving import at_step, choose, open_app, press, query, set_number


def shows(page, n, path="/"):
    expect(page.get_by_role("spinbutton", name="n, variables")).to_have_value(str(n))
    expect(page).to_have_url(re.compile(rf"\d{path}\?(.*&)?n={n}(&|$)"))


def test_changes_are_entries_and_steps_are_not_even_after_a_reload(page):
    open_app(page)
    before = page.evaluate("history.length")
    press(page, "ArrowRight", 1)
    press(page, "ArrowRight", 2)
    set_number(page, "d, check size", 7)
    expect(page.locator(".sq-say")).to_contain_text("77 variables")
    choose(page, "Example", "Tiny")
    shows(page, 12)
    page.go_back()
    shows(page, 77)
    page.reload()
    expect(page.locator(".sq-say")).to_contain_text("77 variables")
    page.go_back()
    shows(page, 80)
    at_step(page, 2)
    page.evaluate("history.go(2)")
    shows(page, 12)
    assert page.evaluate("history.length") == before + 2


def test_entries_hold_across_pages_and_one_without_a_scenario(page):
    open_app(page, "/?n=40&k=3")
    set_number(page, "n, variables", 60)
    shows(page, 60)
    page.get_by_role("link", name="Lessons").click()
    page.wait_for_selector(".sq-lessons[data-step]")
    page.get_by_role("link", name="Proof").click()
    shows(page, 60, "/proof")
    set_number(page, "n, variables", 20)
    shows(page, 20, "/proof")
    page.evaluate("history.go(-4)")
    shows(page, 40)
    page.evaluate("history.go(2)")
    page.wait_for_selector(".sq-lessons[data-step]")
    assert "n" not in query(page)
    page.go_forward()
    shows(page, 60, "/proof")


def test_own_data_comes_back_though_no_link_carries_it(page):
    open_app(page, "/?n=4&k=1&c=1&d=2")
    page.get_by_role("button", name="Open your own data").click()
    page.get_by_label("Or paste it").fill("3, 7")
    page.get_by_label("Or paste it").blur()
    page.get_by_role("button", name="Use this data").click()
    own = page.get_by_test_id("stSidebar").get_by_text("Only y")
    expect(own).to_be_visible()
    page.wait_for_url(re.compile("data=own"))
    page.go_back()
    expect(own).to_be_hidden()
    shows(page, 4)
    page.go_forward()
    expect(own).to_be_visible()
    assert query(page)["data"] == "own"

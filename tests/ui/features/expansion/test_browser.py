"""Picking sets on the Expansion page."""

import re

from playwright.sync_api import expect

from cs_core.expansion.verdicts import measure_set
from cs_ui.figures.expansion import PickSize, ToggleVariable
from cs_ui.player.events import pick_name
from tests.browser.driving import click_point, open_app, scrolls, set_number
from tests.ui.features.debug.test_browser import SEARCH, click, linked


def test_a_picked_set_survives_in_the_link_until_the_graph_changes(page):
    open_app(page, "/expansion?n=60&k=3&set=7,3,60")
    field = page.get_by_role("textbox", name="Your set S")
    expect(page.get_by_role("alert")).to_contain_text("is not a variable. Use 0 to 59")
    field.fill("7 3 59")
    field.press("Enter")
    page.wait_for_url(re.compile("set=3,7,59"))
    page.reload()
    expect(field).to_have_value("3, 7, 59")
    reached = measure_set(linked(page).graph, [3, 7, 59]).neighbours
    expect(page.locator("[data-view=set] h2")).to_contain_text(f"= {reached} checks on 9 edges")
    set_number(page, "n, variables", 40)
    page.wait_for_url(lambda url: "n=40" in url and "set=" not in url)


def test_the_expansion_page_shows_the_reference_values_and_measures_any_set(page):
    open_app(page, "/expansion?family=array&n=121&c=5&d=11&k=4")
    numbers = page.locator(".sq-card strong")
    expect(page.get_by_role("button", name="Search longer")).to_be_visible(**SEARCH)
    expect(numbers.nth(1)).to_have_text("k = 4")
    # Sets of up to 5 certify 2. Larger ones, if the search gets to them, certify more.
    expect(numbers.nth(0)).to_have_text(re.compile("k = [234]"))
    assert not scrolls(page)
    title = page.locator("[data-view=set] h2")
    click_point(page, "curve", pick_name(PickSize(3)))
    expect(title).to_contain_text("= 12 checks on 15 edges")

    field = page.get_by_role("textbox", name="Your set S")
    field.fill("0, 1 2;3")
    field.press("Enter")
    expect(title).to_contain_text("= 20 checks on 20 edges")
    click_point(page, "matrix", pick_name(ToggleVariable(3)))
    expect(field).to_have_value("0, 1, 2")

    click(page, "Search longer")
    expect(page.get_by_role("main").get_by_role("button", name="Stop")).to_be_visible()
    set_number(page, "k, nonzeros", 5)
    page.wait_for_url(re.compile("k=5"))
    click(page, "Stop")
    expect(page.get_by_role("button", name="Search longer")).to_be_visible()

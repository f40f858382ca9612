import re

from playwright.sync_api import expect

import cs_core as cs
from benchmarks import harness
from cs_core.expansion.verdicts import measure_set
from cs_ui.features.expansion.figures import PickSize, ToggleVariable
from cs_ui.player.events import pick_name
from cs_ui.scenario import link
from cs_ui.scenario.scenario import build
from tests.browser.driving import click_point, open_app, press, query, scrolls, set_number
from tests.browser.watch import watched_page

# The first search on a machine compiles its kernels.
SEARCH = {"timeout": 120_000}


def linked(page):
    return build(link.read_settings(query(page))[0])


def click(page, name):
    page.get_by_role("button", name=name).click()


def test_a_deep_link_to_a_fresh_server_opens_on_a_stall_that_can_be_shrunk_and_rewired(browser):
    with harness.serve() as url, watched_page(browser, url) as page:
        open_app(page, "/debug")
        expect(page.get_by_role("link", name="Step through")).to_be_visible()
        scenario = linked(page)
        last = cs.proof_sets(scenario.graph, scenario.x > 0)[-1]
        stuck = measure_set(scenario.graph, last.W + last.U)
        expect(page.locator(".sq-say")).to_contain_text(f"{stuck.neighbours}/{stuck.edges}")
        expect(page.locator("[data-panel=diagnosis]")).to_contain_text(re.compile("It is "))
        assert not scrolls(page)
        press(page, "Home", 0)

        click(page, "Shrink")
        expect(page.locator("[data-panel=diagnosis]")).to_contain_text("Shrunk", **SEARCH)
        assert set(linked(page).x.nonzero()[0]) <= set(last.W)
        click(page, "Rewire")
        click(page, "Swap them")
        page.wait_for_url(re.compile("edits=swap"))
        assert (linked(page).graph.matrix != scenario.graph.matrix).nnz == 4
        page.keyboard.press("Escape")
        click(page, "Undo")
        page.wait_for_url(lambda url: "edits" not in url)


def test_break_a_graph_mend_it_and_reopen_the_link(page):
    open_app(page, "/debug?n=60&k=4&family=random&seed=1")
    expect(page.locator(".sq-say")).to_contain_text("Nothing to debug")
    graph = linked(page).graph
    click(page, "Break this graph")
    expect(page.locator("[data-panel=diagnosis]")).to_contain_text("is the smallest", **SEARCH)
    broken = linked(page)
    assert (broken.x > 0).sum() == len(cs.smallest_failing_set(graph, 6).members)
    assert cs.recover(graph, broken.y).status == "stalled"

    click(page, "Mend")
    expect(page.locator("[data-view=after] h2")).to_have_text("After: recovers", **SEARCH)
    expect(page.locator(".sq-say")).to_contain_text("Recovered")
    mended = linked(page)
    assert (mended.x == broken.x).all()
    assert mended.graph.regular_degrees == (3, 6)
    assert cs.recover(mended.graph, mended.y).status == "recovered"

    open_app(page, page.url)
    expect(page.locator("[data-view=before] h2")).to_have_text("Before: stalls")
    page.get_by_role("link", name="Step through").click()
    expect(page.locator(".sq-say")).to_contain_text("All we know")
    press(page, "End", mended.history.trace.last_step)
    expect(page.locator(".sq-say")).to_contain_text("Recovered")
    assert linked(page).graph == mended.graph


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
    expect(page.get_by_role("button", name="Stop")).to_be_visible()
    set_number(page, "k, nonzeros", 5)
    page.wait_for_url(re.compile("k=5"))
    click(page, "Stop")
    expect(page.get_by_role("button", name="Search longer")).to_be_visible()


def test_a_cure_that_costs_girth_waits_for_a_decision(page):
    open_app(page, "/debug?family=array&n=49&c=4&d=7&x=17:1,18:1,26:1,27:1")
    for answer in ("Keep the graph", "Swap anyway"):
        click(page, "Mend")
        expect(page.get_by_role("row", name="girth 6 4")).to_be_visible(**SEARCH)
        assert "edits" not in query(page)
        click(page, answer)
        expect(page.get_by_role("dialog")).to_have_count(0)
    expect(page.locator("[data-panel=cure]")).to_contain_text("girth 4, where it was 6")
    expect(page.locator("[data-panel=cure]")).to_contain_text("other signals still stall")
    assert cs.smallest_failing_set(linked(page).graph, 4).members
    assert linked(page).history.trace.status == "recovered"

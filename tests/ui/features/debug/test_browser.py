import re

from playwright.sync_api import expect

import cs_core as cs
from benchmarks import harness
from cs_core.expansion.verdicts import measure_set
from cs_ui.scenario import link
from cs_ui.scenario.scenario import build
from tests.browser.driving import open_app, press, query, scrolls
from tests.browser.watch import watched_page

# The first search on a machine compiles its kernels.
SEARCH = {"timeout": 120_000}
POOLED_RUN = harness.ROOT / "docs" / "pooled-run"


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
    expect(page.locator(".sq-say")).to_contain_text("to pass messages")
    press(page, "End", mended.history.trace.last_step)
    expect(page.locator(".sq-say")).to_contain_text("Recovered")
    assert linked(page).graph == mended.graph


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


def test_the_manuals_pooled_run_is_followed_to_its_calls(page):
    open_app(page, "/debug")
    click(page, "Open your own data")
    dialog = page.get_by_role("dialog")
    for at, name in enumerate(("design.csv", "ct.csv")):
        dialog.locator("input[type=file]").nth(at).set_input_files(POOLED_RUN / name)
        expect(dialog).to_contain_text(("28 checks", "Undetermined")[at])
    click(page, "Read them as Ct")
    expect(dialog).to_contain_text("11 detected")
    click(page, "Use this data")
    expect(page.locator(".sq-say")).to_contain_text("P7 detects nothing", **SEARCH)
    click(page, "Leave out check P7")
    expect(page.locator("[data-panel=diagnosis]")).to_contain_text("S7, S28, S42 and S46", **SEARCH)
    click(page, "Finish")
    expect(page.locator(".sq-say")).to_contain_text("Finished:", **SEARCH)
    with page.expect_download() as download:
        click(page, "Save the calls")
    assert download.value.path().read_text().count(",positive,") == 4
    click(page, "Undo")
    expect(page.locator(".sq-say")).to_contain_text("Inconsistent")

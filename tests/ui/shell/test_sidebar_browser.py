"""The sidebar as a person uses it: typing, sliding, the expander line and the fold."""

import re

from playwright.sync_api import expect

from tests.browser.driving import at_step, open_app, player, press, query, set_number

SIDEBAR = "[data-testid=stSidebar]"


def field(page, label):
    return page.get_by_role("spinbutton", name=label)


def entries(page):
    return page.evaluate("history.length")


def test_a_typed_number_stays_and_another_moves(page):
    open_app(page)
    set_number(page, "d, check size", 7)
    expect(page.locator(".sq-say")).to_contain_text("77 variables")
    expect(page.locator(SIDEBAR)).to_contain_text("n is now 77, so that 7 divides n·c.")
    expect(field(page, "n, variables")).to_have_value("77")
    expect(field(page, "d, check size")).to_be_focused()
    expect(page.get_by_role("alert")).to_have_count(0)
    bottom = page.get_by_role("button", name="Copy link").bounding_box()
    assert bottom["y"] + bottom["height"] < 720

    set_number(page, "c, checks each", 65)
    expect(page.get_by_role("alert")).to_contain_text("64")
    page.get_by_role("slider", name="Slide k").fill("4")
    expect(field(page, "c, checks each")).to_have_value("3")


def test_a_slide_redraws_as_it_goes_and_keeps_the_graph_step_and_node(page):
    root = open_app(page, "/?step=2&node=v5")
    before, slider = entries(page), page.get_by_role("slider", name="Slide k")
    box = slider.bounding_box()
    page.mouse.move(box["x"] + box["width"] * 0.4, box["y"] + box["height"] / 2)
    page.mouse.down()
    for share in (0.6, 0.2, 1):
        last = root.get_attribute("data-last-step")
        page.mouse.move(box["x"] + box["width"] * share, box["y"] + box["height"] / 2, steps=5)
        expect(field(page, "k, nonzeros")).to_have_value(slider.input_value())
        expect(root).not_to_have_attribute("data-last-step", last)
        assert slider.bounding_box() == box
    page.mouse.up()
    at_step(page, 2)
    expect(page.locator("[data-view=graph] .sq-note")).to_contain_text("Around x5")
    assert (query(page)["k"], query(page)["seed"], entries(page)) == ("34", "0", before + 1)
    page.go_back()
    expect(slider).to_have_value("13")


def test_the_search_follows_the_picture_and_disturbs_nothing(page):
    sent, drawn = [], []
    page.on("websocket", lambda socket: socket.on("framesent", sent.append))

    def note_picture(route):
        drawn.append(page.locator(".squeeze-player[data-step]").count())
        route.continue_()

    page.route("**/summary/*", note_picture)
    open_app(page, "/?n=49&k=3&c=4&d=7&family=array&edits=swap:0:0:1:1")
    sent.clear()
    press(page, "ArrowRight", 1)
    field(page, "n, variables").fill("12")
    expect(page.locator(".sq-expander")).to_have_attribute("aria-busy", "false", timeout=120_000)
    expect(page.locator(".sq-expander")).to_contain_text("An expander for sets of up to")
    expect(page.get_by_role("button", name=re.compile(r"^guarantee \d$"))).to_be_visible()
    expect(field(page, "n, variables")).to_be_focused()
    expect(field(page, "n, variables")).to_have_value("12")
    assert (sent, set(drawn), player(page).get_attribute("data-step")) == ([], {1}, "1")


def test_the_expander_line_opens_expansion_on_the_pages_own_example(page):
    open_app(page, "/proof")
    before = entries(page)
    page.locator(".sq-expander a").click()
    expect(page.locator("[data-view=matrix]")).to_contain_text("40 × 60")
    assert ("/expansion?" in page.url, entries(page)) == (True, before + 1)
    page.go_back()
    expect(page.get_by_text("Theorem 1: sparse")).to_be_visible()


def test_a_folded_setting_shows_when_it_is_not_at_its_default(page):
    open_app(page, "/?noise=0.05&stated_noise=0.01")
    expect(page.locator(SIDEBAR)).to_contain_text("stated δ = 0.01")
    expect(field(page, "Seed")).to_have_count(0)
    page.get_by_text("More settings").click()
    expect(field(page, "Stated δ")).to_have_value("0.01")
    seed = field(page, "Seed").first
    seed.fill("4")
    seed.press("Enter")
    page.wait_for_url(re.compile("[?&]seed=4"))
    expect(seed).to_be_focused()

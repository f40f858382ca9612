"""Both games, played to the end with the mouse and the keyboard."""

from playwright.sync_api import expect

from cs_core.recovery.by_hand import shortest_finish, unknown
from cs_ui.features.lessons.games.instances import puzzle, target
from cs_ui.player.events import pick_name
from tests.browser.driving import click_point, open_app, player, query, scrolls


def says(page, text):
    expect(page.locator(".sq-say")).to_contain_text(text)


def score(page, card, value):
    expect(page.locator(".sq-card > strong").nth(card)).to_have_text(str(value))


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def test_be_the_decoder(page):
    game = puzzle(3)
    first, *rest = shortest_finish(game.graph, game.x, unknown(game.graph))
    open_app(page, "/lessons?lesson=decoder&instance=3")
    assert not scrolls(page)
    click_point(page, "graph", f"c{first.check}")
    page.wait_for_function(
        """() => document.querySelector(".squeeze-player").player.views.get("graph")
            .figure?.data.find((trace) => trace.meta === "picked").x.length === 1"""
    )
    click_point(page, "graph", f"v{first.variable}")
    says(page, "are picked")
    button(page, "▲ Send lower bound").click()
    says(page, "the bound stays")
    button(page, "Undo").click()
    score(page, 1, 0)
    button(page, "Hint").click()
    says(page, f"let check {first.check} send x{first.variable}")
    button(page, "▼ Send upper bound").click()
    says(page, "moves from ∞")
    for count, message in enumerate(rest, start=2):
        control = page.locator(f"[data-node='{pick_name(message)}']")
        control.press("Enter")
        score(page, 1, count)
        expect(control).to_be_focused()
    says(page, "All pinned in 12 messages: par")
    assert not scrolls(page)
    page.get_by_role("button", name="Another one").click()
    score(page, 0, "0/9")
    page.wait_for_url("**instance=4*")
    assert query(page)["lesson"] == "decoder"


def test_be_the_adversary(page):
    *most, last = target(0).smallest[0]
    open_app(page, "/lessons?lesson=adversary")
    assert not scrolls(page)
    for count, variable in enumerate(most, start=1):
        click_point(page, "graph", f"v{variable}")
        score(page, 0, count)
        says(page, "Recovered")
    page.get_by_test_id("stButtonGroup").get_by_text(str(last), exact=True).click()
    says(page, "You found the minimum")
    score(page, 1, 3)
    assert not scrolls(page)
    button(page, "First step").click()
    expect(player(page)).to_have_attribute("data-step", "0")
    click_point(page, "graph", f"v{last}")
    says(page, "Recovered")

    page.get_by_role("button", name="Another one").click()
    score(page, 1, "–")
    button(page, "Give up and show me").click()
    says(page, "This is a smallest set")
    score(page, 1, "–")

"""Both games, reached by their old links and played to the end."""

from playwright.sync_api import expect

from cs_ui.features.playground.boards import GAMES_AT_HAND
from cs_ui.features.playground.instances import puzzle, target
from tests.browser.driving import at_step, button, node, open_app, query, says, scrolls


def score(page, card, value):
    expect(page.locator(".sq-card > strong").nth(card)).to_have_text(str(value))


def test_be_the_decoder(page):
    graph, x = puzzle(3)
    open_app(page, "/lessons?lesson=decoder&instance=3")
    page.wait_for_url("**/playground?*mode=decoder*")
    sums = [f"check {j}: y={y:.0f}" for j, y in enumerate(graph.matrix @ x)]
    assert [node(page, f"c{j}").get_attribute("aria-label") for j in range(graph.m)] == sums
    assert not scrolls(page)
    node(page, "c0").click()
    page.locator(".sq-say").get_by_role("button", name="its lower bound").first.click()
    says(page, "the bound stays")
    button(page, "Undo").click()
    score(page, 1, 0)
    for count in range(1, 13):
        button(page, "Hint").press("Enter")
        words = page.locator(".sq-say").inner_text().split()
        control = button(page, f"Check {words[3]} sends {words[5]} its {words[8]} bound")
        control.press("Enter")
        score(page, 1, count)
        expect(control).to_be_focused()
    says(page, "All settled in 12 messages: the fewest")
    # More than were sent at first: the server keeps the supply ahead.
    for instance in range(4, 5 + GAMES_AT_HAND):
        button(page, "Another one").click()
        page.wait_for_url(f"**instance={instance}*")
        page.wait_for_function(
            "next => document.querySelector('.sq-playground').player.session.opening.games"
            ".decoder.some(({ instance }) => instance === next)",
            arg=instance + 1,
        )
    score(page, 0, "0/9")
    page.get_by_role("link", name="Lessons").click()
    expect(page.get_by_role("heading", name="Weighing coins")).to_be_visible()


def test_be_the_adversary(page):
    *most, last = target(0)[2][0]
    open_app(page, "/lessons")
    page.get_by_text("Game: be the adversary").click()
    page.wait_for_url("**/playground?*mode=adversary*")
    for count, variable in enumerate(most, start=1):
        node(page, f"v{variable}").click()
        score(page, 0, count)
        says(page, "No stall yet")
    node(page, f"v{last}").press("Enter")
    says(page, "You found the minimum")
    score(page, 1, 3)
    assert not scrolls(page)
    button(page, "First step").click()
    at_step(page, 0)
    node(page, f"v{last}").click()
    says(page, "No stall yet")

    button(page, "Another one").click()
    score(page, 1, "–")
    button(page, "Give up and show me").click()
    says(page, "This is a smallest set")
    score(page, 1, "–")
    page.wait_for_url("**instance=1*")
    assert "lesson" not in query(page)

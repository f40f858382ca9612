"""The token game: its count against brute force, and the game itself by mouse, tap and keys."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, product

import pytest
from playwright.sync_api import expect

from cs_ui.player.assets import web_file
from cs_ui.player.deck import Deck, Grid, LiveView, Step
from cs_ui.site.markup import Decks, SitePage, site_files
from tests.browser.watch import watched_page
from tests.gallery.reading import plain
from tests.node import evaluate

COUNTS = "figures/web/token_counts.js"


def wirings(variables, degree, checks):
    """Every way to give each variable its own distinct checks, as stacks of tokens."""
    for chosen in product(combinations(range(checks), degree), repeat=variables):
        yield [
            [i + variables * own.index(j) for i, own in enumerate(chosen) if j in own]
            for j in range(checks)
        ]


def test_a_try_is_over_exactly_when_no_wiring_leaves_fewer_alone():
    games = [[*wirings(*game)] for game in [(3, 2, 3), (3, 2, 4), (3, 2, 5), (3, 3, 4), (3, 3, 5)]]
    told = evaluate(COUNTS, "(games) => games.map((all) => all.map(verdict))", games)
    for every, verdicts in zip(games, told, strict=True):
        loads = [Counter(map(len, stacks)) for stacks in every]
        fewest = min(load[1] for load in loads if not load[0])
        for load, verdict in zip(loads, verdicts, strict=True):
            said = plain(verdict["html"])
            assert verdict["isOver"] == (not load[0] and load[1] == fewest)
            assert ("a stall" in said) == (not load[0] and not load[1])
            assert ("Expansion demands" in said) == bool(load[0])
            assert (f"{load[1]} check{'s hold' if load[1] > 1 else ' holds'} just" in said) == bool(
                load[1] and not load[0]
            )


def test_every_deal_is_a_wiring_that_uses_each_check():
    games = [
        (variables, variables * degree, checks)
        for variables, degree in product(range(2, 7), range(1, 5))
        for checks in range(variables * degree // 2, variables * degree + 1)
    ]
    script = "(games) => games.map((g) => [dealt(...g), epsilonIs(g[1], g[2])])"
    for (variables, tokens, checks), (stacks, epsilon) in zip(
        games, evaluate(COUNTS, script, games), strict=True
    ):
        assert sorted(token for stack in stacks for token in stack) == [*range(tokens)]
        assert len(stacks) == checks
        assert all(0 < len(stack) == len({t % variables for t in stack}) for stack in stacks)
        assert epsilon.replace("−", "-") == f"ε = {Fraction(checks, tokens) - Fraction(1, 2)}"


@pytest.fixture
def page(browser, tmp_path):
    view = LiveView("game", "Tokens", "figures/web/tokens.js", {})
    grid = Grid(("say", "game"), "1fr", "auto 1fr")
    deck = Deck("", [Step("", "")] * 2, [view], grid, styles=web_file("figures/web/tokens.css"))
    for name, data in site_files([SitePage("game", "Game", "Game", lambda: Decks(deck))]):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    with watched_page(browser, None, reduced_motion="reduce") as page:
        page.goto((tmp_path / "game.html").as_uri())
        yield page


def test_the_game_is_lost_by_mouse_and_keys_and_won_at_epsilon_0(page):
    said, cups = page.locator(".sq-verdict"), page.locator("[data-cup][role=button]")

    def tap(*chosen):
        for cup in chosen:
            cups.nth(cup).click(position={"x": 8, "y": 8})

    expect(said).to_contain_text("6 checks hold just one")
    expect(page.locator(".sq-share")).to_be_hidden()
    page.locator("[data-token='2']").drag_to(cups.nth(2))
    expect(said).to_contain_text("x2 is in that check already")
    page.locator("[data-token='2']").drag_to(cups.nth(3))
    expect(said).to_contain_text("5 checks hold just one")
    cups.nth(1).focus()
    for key in ("Enter", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(said).to_contain_text("Nobody can do better")
    expect(cups.nth(2)).to_be_focused()
    expect(page.locator(".squeeze-player")).to_have_attribute("data-step", "0")
    expect(page.locator(".sq-share")).to_have_text("Always alone: 4 of 12 tokens")
    tap(7, 6)
    expect(said).to_contain_text("only 7 checks. Expansion demands 8")

    page.get_by_role("slider", name="ε").fill("6")
    expect(page.locator(".sq-dial")).to_contain_text("ε = 0:")
    tap(0, 3, 1, 4, 2, 5)
    expect(said).to_contain_text("a stall")

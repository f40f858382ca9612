"""The player in presenter mode, on static pages: the states that a walk through the app misses."""

import pytest
from playwright.sync_api import expect

from cs_ui.features.step_through.deck import step_through_deck
from cs_ui.scenario.presets import PRESETS
from cs_ui.scenario.scenario import build
from cs_ui.site.markup import Decks, SitePage, site_files
from tests.browser.driving import button, last_step, node, open_app, player, press
from tests.browser.legibility import PROJECTORS, assert_legible, resize, small_texts
from tests.browser.watch import watched_page

SHOWN = {"tiny": "Tiny: do it by hand", "near": "Near the threshold"}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    decks = {n: Decks(step_through_deck(build(PRESETS[p].settings))) for n, p in SHOWN.items()}
    pages = [SitePage(name, name, name, lambda made=made: made) for name, made in decks.items()]
    for name, contents in site_files(pages):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(contents)
    return f"{folder.as_uri()}/"


@pytest.fixture
def page(browser, site):
    with watched_page(browser, site, viewport=PROJECTORS[0], reduced_motion="reduce") as fresh:
        yield fresh


@pytest.mark.parametrize("name", SHOWN)
def test_beats_and_enlarged_views_are_legible(page, name):
    open_app(page, f"{name}.html?present=1")
    page.keyboard.press("b")
    for beat in "123":
        press(page, "ArrowRight", 1)
        expect(page.locator(".sq-beats")).to_have_attribute("data-beat", beat)
        expect(page.locator("[data-message]").first).to_be_visible()
        assert small_texts(page) == []
    press(page, "End", last_step(page))
    assert_legible(page)

    resize(page, PROJECTORS[0])
    expect(page.locator("[data-view=sets]")).to_be_hidden()
    button(page, "Loose bounds ⤢").click()
    expect(page.locator("[data-view=sets] .xtick").first).to_be_visible()
    assert_legible(page)


def test_what_comes_up_on_demand_is_legible(page):
    open_app(page, "tiny.html?present=1")
    page.locator("[data-view=envelopes] .sq-plot").hover()
    expect(page.locator(".hovertext")).to_contain_text("≤")
    assert small_texts(page) == []
    page.locator("[data-term]").first.focus()
    expect(page.locator(".sq-meaning")).to_be_visible()
    page.keyboard.press("?")
    expect(page.get_by_role("dialog", name="Keys")).to_be_visible()
    assert small_texts(page) == []


def test_a_node_too_small_for_its_name_is_named_when_selected_or_lit(page):
    open_app(page, "near.html?present=1")
    page.get_by_role("combobox", name="Part").select_option("r4")
    selected = player(page).get_attribute("data-selected")
    caption = page.locator(f"[data-role=captions] [data-about={selected}]")
    expect(caption.first).to_have_text(f"x{selected[1:]}")
    other = page.locator(".sq-graph [data-node^=v]").last.get_attribute("data-node")
    name = node(page, other).locator("text")
    expect(name).to_be_hidden()
    node(page, other).hover()
    expect(name).to_be_visible()
    expect(name).to_have_text(f"x{other[1:]}")
    assert small_texts(page) == []

"""Every page that can show the user's matrix, under names that would do harm as markup."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from cs_ui.features.expansion.deck import expansion_deck
from cs_ui.features.playground.boards import own_board, playground_script
from cs_ui.features.proof.page import EXAMPLES
from cs_ui.features.proof.theorem1_deck import theorem1_deck
from cs_ui.features.proof.theorem2_deck import theorem2_deck
from cs_ui.features.step_through.deck import step_through_deck
from cs_ui.player.deck import Deck
from cs_ui.scenario import findings
from cs_ui.scenario.scenario import build
from cs_ui.site.markup import Decks, SitePage, site_files
from tests.browser.driving import button, node, open_app, player
from tests.browser.watch import watched_page
from tests.gallery.scenarios import GALLERY, HOSTILE, own
from tests.ui.features.debug.diagnosing import deck_for

INDEX = re.compile(r"\bx ?\d|\b([Cc]hecks?|[Vv]ariable)\s\d|(?<!&)#\d|undefined")
# The token game's checks are its own, and are counted from 1.
READ = """async (root) => {
    const [texts, labels] = [[], []];
    const all = (css) => [...root.querySelectorAll(css)];
    for (let step = 0; step <= root.player.lastStep; step++) {
        await root.player.go(step);
        texts.push(...all(".sq-grid > *").map((part) => part.textContent));
        for (const name of ["aria-label", "title"]) {
            texts.push(...all(`[${name}]:not([data-cup])`).map((e) => e.getAttribute(name)));
        }
        const traces = all(".sq-plot").flatMap(({ data }) => data ?? []);
        texts.push(...traces.flatMap(({ hovertext }) => hovertext ?? []).map((text) =>
            text.replace(/<.*?>/g, "")));
        labels.push(...all(`.sq-halo ~ text, [data-role=names] text, .y2tick, .sq-token text,
            [data-view=matrix] :is(.xtick, .ytick)`).map((label) => label.textContent));
    }
    return [texts, labels, all("img, script, bdi *").length];
}"""


def renamed(settings):
    scenario = build(settings)
    graph = scenario.graph
    names = [
        (*hostile, *(f"{word}{at}" for at in range(count)))[:count]
        for hostile, word, count in ((HOSTILE, "S", graph.n), (HOSTILE[::-1], "P", graph.m))
    ]
    y = None if scenario.x is not None else scenario.y
    return replace(build(own(graph.matrix, scenario.x, y, names=names)), settings=settings)


def made_pages():
    # With fewer than three nonzeros, the token game would make up its variables.
    stalled, usual = renamed(GALLERY["irregular, stalled"]), renamed(GALLERY["values far apart"])
    nearly_sparse = renamed(EXAMPLES["2"]["Shrinking error"])
    return {
        "run": step_through_deck(usual, "v0"),
        "inconsistent": step_through_deck(renamed(GALLERY["y alone, inconsistent"]), "c0"),
        "debug": deck_for(stalled),
        "expansion": expansion_deck(findings.known(stalled.graph), [0, 3, 7], None),
        "theorem-1": theorem1_deck(usual, findings.known(usual.graph).profile)[0],
        "theorem-2": theorem2_deck(nearly_sparse, findings.known(nearly_sparse.graph).profile),
        "playground": playground_script(own_board(stalled), "rewire", 0),
    }


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    pages = [
        SitePage(name, name, name, lambda made=made: Decks(made) if type(made) is Deck else made)
        for name, made in made_pages().items()
    ]
    folder = tmp_path_factory.mktemp("names")
    (folder / "assets").mkdir()
    for name, data in site_files(pages):
        (folder / name).write_bytes(data)
    return folder.as_uri()


@pytest.fixture(scope="module")
def tab(browser):
    with watched_page(browser, None, reduced_motion="reduce") as page:
        yield page


@pytest.mark.parametrize(
    "name", ["run", "inconsistent", "debug", "expansion", "theorem-1", "theorem-2", "playground"]
)
def test_no_index_is_left_and_no_name_is_markup(tab, site, name):
    texts, labels, injected = open_app(tab, f"{site}/{name}.html").evaluate(READ)
    assert [found[0] for text in texts if (found := INDEX.search(text))] == []
    assert labels
    assert [label for label in labels if label.isdigit()] == []
    assert any(name in text for text in texts for name in HOSTILE)
    assert not injected


def test_the_inspector_has_the_whole_name_and_a_picture_keeps_names_as_text(tab, site):
    open_app(tab, f"{site}/run.html")
    expect(tab.locator(".sq-inspector")).to_contain_text(HOSTILE[0])
    with tab.expect_download() as saved:
        tab.get_by_role("combobox", name="Export").select_option("svg")
    assert "<img" in [*ElementTree.parse(saved.value.path()).getroot().itertext()]


def test_the_playground_keeps_each_name_with_its_node(tab, site):
    open_app(tab, f"{site}/playground.html")
    expect(tab.locator(".sq-sums")).to_contain_text("stall")
    expect(tab.locator("bdi [data-term]")).to_have_count(0)
    node(tab, "v1").click()
    button(tab, "Remove </script>").click()
    expect(node(tab, "v1")).to_have_attribute("aria-label", re.compile(r"^%\{y\}: "))
    button(tab, "Add a variable").click()
    expect(player(tab).get_by_role("slider", name="new 1")).to_be_visible()
    button(tab, "Be the decoder").click()
    expect(node(tab, "v1")).to_have_attribute("aria-label", re.compile("^x1: "))

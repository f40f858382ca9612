"""A smoke test in Firefox. Every other browser test runs in Chromium."""

import pytest

import cs_core as cs
import cs_ui
from tests.browser.driving import FIGURE, FIRST_FIGURE_MS, PLAYER, POINT_ON_SCREEN
from tests.browser.firefox import element, firefox
from tests.ui.catalogue import PAGES

ARROW_RIGHT = "\ue014"  # WebDriver's code for the key.
PROSE = ("start", "glossary")  # These scroll, rather than fit the window.


@pytest.fixture(scope="module")
def shared_tab():
    with firefox() as tab:
        yield tab


@pytest.fixture
def tab(shared_tab):
    shared_tab.goto("about:blank")
    shared_tab.evaluate("0")  # A round trip delivers the events still on their way.
    shared_tab.faults.clear()
    yield shared_tab
    assert shared_tab.faults == []


@pytest.mark.parametrize("name", [name for name in PAGES if name not in PROSE])
def test_every_page_draws(tab, server, name):
    tab.goto(f"{server}/{name}".removesuffix("step_through"))
    tab.wait_for(FIGURE, FIRST_FIGURE_MS)
    box = tab.evaluate(f"{element(FIGURE)}.getBoundingClientRect()")
    assert min(box["width"], box["height"]) > 80
    # The player makes room for what is drawn above it after its first figure.
    tab.wait_until(f"{element(PLAYER)}.getBoundingClientRect().bottom <= innerHeight")


def test_a_step_moves_and_a_node_can_be_clicked(tab, server):
    tab.goto(f"{server}/?n=12&k=3&c=2&d=3")
    tab.wait_for(FIGURE)
    marks = f"{element('[data-view=envelopes] .sq-marks')}.innerHTML"
    before = tab.evaluate(marks)
    tab.press(ARROW_RIGHT)
    tab.wait_for(f"{PLAYER}[data-step='1']")
    tab.wait_for("[data-message=winner]")
    assert tab.evaluate(marks) != before
    for view, node in (("graph", "c3"), ("envelopes", "v9")):
        plot = element(f"[data-view={view}] .sq-plot")
        tab.click(*tab.evaluate(f"({POINT_ON_SCREEN})({plot}, '{node}')"))
        tab.wait_for(f"{PLAYER}[data-selected={node}]")


def test_the_story_recovers_its_picture_and_answers_a_click(tab, server):
    tab.goto(f"{server}/start")
    tab.wait_for("#picture .sq-verdict[data-tone=settled]", FIRST_FIGURE_MS)
    facing = "#stall [data-node=v5]"
    tab.wait_for(facing)
    tab.evaluate(f"{element(facing)}.scrollIntoView({{block: 'center'}})")
    box = tab.evaluate(f"{element(facing)}.getBoundingClientRect()")
    tab.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    tab.wait_for("#stall .sq-verdict[data-tone=alarm]")


def test_an_error_on_the_page_is_noticed(shared_tab):
    shared_tab.evaluate("new Promise((done) => setTimeout(() => { setTimeout(done); lost(); }))")
    shared_tab.evaluate("0")  # A round trip delivers the events still on their way.
    assert "lost is not defined" in shared_tab.faults.pop()


def test_the_offline_file_steps(tab, tmp_path):
    file = tmp_path / "player.html"
    file.write_text(cs_ui.show(cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1]]), [4, 0]).html, "utf-8")
    tab.goto(file.as_uri())
    tab.wait_for(FIGURE)
    tab.press(ARROW_RIGHT)
    tab.wait_for(f"{PLAYER}[data-step='1']")

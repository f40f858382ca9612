"""What the script itself writes and places: the inspector's sums, and the columns without x."""

import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from cs_ui.exports.standalone import deck_html
from cs_ui.features.step_through.deck import step_through_deck
from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import Settings
from tests.browser.driving import open_app
from tests.browser.watch import watched_page
from tests.gallery.scenarios import own
from tests.ui.features.step_through.test_gallery import CASES, NUMBER, found, read
from tests.ui.features.step_through.test_hidden_truth import with_another_future

_PICTURES = """async (root, steps) => {
    const pictures = [];
    for (const order of ["index", "value", "settling"]) for (const show of ["all", "open"]) {
        Object.assign(root.player.state.options, { order, show });
        for (const step of steps) {
            await root.player.go(step);
            const columns = root.player.views.get("envelopes").current;
            pictures.push([JSON.stringify(columns), root.querySelector(".sq-grid").innerText]);
        }
    }
    return pictures;
}"""
_INSPECTED = """(root, nodes) => nodes.flatMap((node) => root.player.deck.steps.map((_, step) => {
    root.player.showText({ step, node });
    const texts = (query) => [...root.querySelectorAll(query)].map((part) => part.textContent);
    const offers = [...root.querySelectorAll("[data-check]")].map(({ dataset, cells }) =>
        [+dataset.check, +dataset.variable, `${cells[1].textContent} ${cells[2].textContent}`]);
    const alarm = texts(".sq-inspector p .sq-alarm");
    return { node, step, offers, interval: texts(".sq-interval"), alarm };
}))"""


@contextmanager
def played(browser, folder, scenario, is_blind=False):
    file = folder / "deck.html"
    file.write_text(deck_html(step_through_deck(scenario, None, is_blind).encode(), {}), "utf-8")
    with watched_page(browser, None) as page:
        yield open_app(page, file.as_uri())


@pytest.mark.parametrize("chosen", [Settings(), Settings(n=400, k=60, family="random")])
def test_without_x_no_order_or_filter_shows_the_future(browser, tmp_path, chosen):
    scenario, pictures = build(chosen), []
    for shown in (scenario, with_another_future(scenario, 2)):
        with played(browser, tmp_path, shown, is_blind=shown is scenario) as root:
            pictures.append(root.evaluate(_PICTURES, [0, 1, 2]))
    assert pictures[0] == pictures[1]
    assert len({columns for columns, _ in pictures[0]}) > 6


def test_hiding_x_drops_the_selection_that_x_chose(page):
    root = open_app(page)
    assert root.get_attribute("data-selected") != "v0"
    page.keyboard.press("t")
    expect(root).to_have_attribute("data-selected", "v0")
    expect(page.locator("[data-view=graph] .sq-note")).to_contain_text("Around x0:")
    assert "Python" not in root.locator(".sq-export").text_content()


@pytest.mark.parametrize(
    "chosen",
    [
        *(CASES[name] for name in ("noisy", "noise understated", "nearly sparse", "decimals")),
        own([[1, 0], [1, 0], [0, 1]], y=[1e14, 1e14 + 1, 1]),
    ],
)
def test_the_inspector_adds_up_and_its_bounds_are_bounds(browser, tmp_path, chosen):
    scenario = build(chosen)
    A, run = scenario.graph.matrix.toarray(), scenario.history.trace
    nodes = [
        f"{kind}{at}" for kind, count in zip("cv", A.shape, strict=True) for at in range(count)
    ]
    with played(browser, tmp_path, scenario) as root:
        panels = root.evaluate(_INSPECTED, nodes)
    for panel in panels:
        step, at = panel["step"], int(panel["node"][1:])
        for j, i, text in panel["offers"]:
            y, delta, taken, offer = re.fullmatch(
                rf"{NUMBER}(?: ([+−] \S+))? − (.*?)(?: \(\d+ others\))? = {NUMBER}", text
            ).groups()
            start = read(y) + read((delta or "0").replace(" ", ""))
            assert start - sum(map(read, taken.strip("()").split("+"))) == read(offer), text
            source, sign = (run.lower[step], 1) if step % 2 else (run.upper[step], -1)
            others = sum(source[v] for v in A[j].nonzero()[0] if v != i)
            true = scenario.y[j] + sign * scenario.noise - others
            assert float(read(offer)) == pytest.approx(true, rel=0.006, abs=1e-11)
        for text in panel["interval"]:
            lower, upper = run.lower[step, at], run.upper[step, at]
            if "≈" in text:
                assert lower == upper
            else:
                low, high = map(float, found(r"# ≤ x\d+ ≤ #", text))
                assert low <= lower
                assert upper <= high
                assert (low < high, low > high) == (lower < upper, lower > upper)
        if panel["node"][0] == "c" and step == run.last_step:
            assert bool(panel["alarm"]) == (at in run.conflicts)

from urllib.parse import urlencode

from playwright.sync_api import expect

import cs_core as cs
from cs_ui.features.proof.page import EXAMPLES
from cs_ui.scenario import link
from cs_ui.scenario.scenario import build
from cs_ui.text import numbers
from tests.browser.driving import click_point, last_step, open_app, press

SEARCH = {"timeout": 120_000}


def address(settings, **more):
    written = {name: value for name, value in link.write_settings(settings).items() if value}
    return f"/proof?{urlencode(written | more)}"


def expect_claim(page, name, inequality):
    verdict = "✓ holds" if inequality.holds else "✗ fails"
    left, right = numbers(inequality.left, inequality.right)
    expect(page.locator(f"[data-claim={name}] span")).to_have_text(
        f"{left} {inequality.relation} {right} {verdict}"
    )


def test_theorem_2_is_walked_on_a_certified_graph(page):
    scenario = build(EXAMPLES["2"]["Certified"])
    graph, x, k = scenario.graph, scenario.x, scenario.settings.k
    open_app(page, address(scenario.settings, theorem=2))
    expect(page.locator("[data-panel=claims]")).to_contain_text("certified", **SEARCH)
    expect(page.get_by_role("button", name="Stop")).to_have_count(0, **SEARCH)
    report = cs.theorem2(graph, x, k, cs.expansion_profile(graph, 9))
    root = report.head[1]
    click_point(page, "stage0", f"v{root}")
    expect(page.locator(".sq-view h2", has_text=f"witness tree of x{root}").first).to_be_attached()

    met = set()
    for step in range(1, last_step(page) + 1):
        press(page, "ArrowRight", step)
        label = page.locator(".sq-counter small").inner_text()
        met.add(label.rstrip("0123456789"))
        if label.startswith("layer"):
            expect_claim(page, "layer", report.layers.layers[int(label[-1])].inequality)
        elif label.startswith("witness"):
            tree = cs.witness_tree(graph, x, k, root, int(label[-1]), matching=report.matching)
            expect_claim(page, "witness", tree.inequality)
        elif label == "contraction":
            first = report.contractions[0].inequality
            expect(page.locator("[data-panel=claims] tbody tr").first.locator("td")).to_have_text(
                ["0", *numbers(first.left, first.right), "✓ holds"]
            )
    assert {"layer ", "the matching", "witness tree, t = ", "contraction"} <= met
    expect_claim(page, "final", report.final)

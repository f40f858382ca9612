from urllib.parse import urlencode

from playwright.sync_api import expect

import cs_core as cs
from cs_ui.features.proof.page import EXAMPLES
from cs_ui.scenario import link
from cs_ui.scenario.scenario import build
from cs_ui.text import numbers
from tests.browser.driving import last_step, open_app, press, scrolls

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


def test_theorem_1_is_walked_to_the_step_where_it_breaks(page):
    scenario = build(EXAMPLES["1"]["Failing"])
    report = cs.theorem1(scenario.graph, scenario.x > 0)
    open_app(page, address(scenario.settings))
    expect(page.locator("[data-panel=claims]")).to_contain_text("refuted", **SEARCH)
    assert not scrolls(page)
    for t, iteration in enumerate(report.iterations):
        sets = iteration.sets
        sizes = (sets.W, sets.V, sets.T, sets.U, sets.T1, iteration.next_W)
        for stage, name in enumerate((None, None, "p1", None, "p3", "contraction")):
            press(page, "ArrowRight", 1 + 6 * t + stage)
            assert f" {len(sizes[stage])}" in page.locator(".sq-say").inner_text()
            if name:
                expect_claim(page, name, getattr(iteration, name))
            assert page.locator("[data-claim^=guaranteed]").count() == 0
    press(page, "ArrowRight", last_step(page))
    expect(page.locator(".sq-say")).to_contain_text(f"breaks at t = {report.fails_at}")
    page.get_by_role("link", name="Debug this failure").click()
    expect(page.locator("[data-panel=diagnosis]")).to_contain_text("Who is to blame")

import pytest
from playwright.sync_api import expect

from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import Settings
from tests.browser.driving import last_step, marks, open_app, press, query, scrolls, set_number


def test_understating_the_noise_turns_bounded_into_inconsistent(page):
    root, say = open_app(page, "/?k=8&noise=0.05"), page.locator(".sq-say")
    press(page, "End", last_step(page))
    expect(say).to_contain_text("Bounded")
    assert marks(page, "envelopes", "crossed")["x"] == []
    assert len(marks(page, "sets", "width course")["x"]) == 11
    assert not scrolls(page)

    history = build(Settings(k=8, noise=0.05, stated_noise=0.01)).history
    run = history.trace
    page.get_by_text("More settings", exact=True).click()
    set_number(page, "Stated δ", 0.01)
    expect(root).to_have_attribute("data-last-step", str(run.last_step))
    say.click()
    press(page, "End", run.last_step)
    expect(say).to_contain_text("Inconsistent")
    expect(say.locator("button")).to_have_text([str(j) for j in run.conflicts[:6]])
    excluded = (run.lower[-1] > history.x) | (run.upper[-1] < history.x)
    assert len(marks(page, "envelopes", "crossed")["x"]) == excluded.sum() > 0
    say.locator("button").first.click()
    expect(root).to_have_attribute("data-selected", f"c{run.conflicts[0]}")
    expect(page.locator(".sq-inspector .sq-alarm")).to_contain_text("bounds add up to")
    assert query(page)["stated_noise"] == "0.01"


@pytest.mark.parametrize("width", [360, 1024, 1920])
def test_each_line_of_the_algorithm_fits(page, width):
    page.set_viewport_size({"width": width, "height": 768})
    open_app(page, "/?noise=0.5")
    lines = page.locator(".sq-listing li")
    for key, step in (("ArrowRight", 1), ("ArrowRight", 2), ("End", last_step(page))):
        press(page, key, step)
        heights = lines.evaluate_all("all => all.map(li => li.offsetHeight)")
        assert max(heights) < 1.5 * min(heights)
        assert lines.evaluate_all("all => all.every(li => li.scrollWidth <= li.clientWidth)")

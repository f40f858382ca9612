"""Key press to painted step: the player, beside a fragment that reruns `st.plotly_chart`.

The baseline is handed the very figures that the player drew, ready made, so it is charged
only for the rerun and the drawing.
"""

import json
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Browser, Page, ViewportSize

from benchmarks.harness import chromium, serve

BASELINES = Path(__file__).parent / "baselines"
WINDOW = ViewportSize(width=1280, height=720)
SCENARIOS = {120: "k=19&seed=2", 2000: "k=340&seed=0"}
TARGET = 6
ROUNDS = 2
LOADS = 3

PLAYER_SHOWS = "step => document.querySelector('.squeeze-player')?.dataset.step == step"
BASELINE_SHOWS = """step => [...document.querySelectorAll('.js-plotly-plot')]
    .filter((plot) => plot._fullLayout?.meta?.[0] == step).length == 3"""
FIGURES = """() => [...document.querySelector('.squeeze-player').player.views.values()]
    .map((view) => JSON.parse(JSON.stringify(view.asPlotly())))"""
# A task queued from an animation frame runs once that frame is painted.
START_CLOCK = """([shows, step]) => {
    const isShown = eval(shows);
    window.clock = new Promise((resolve) => addEventListener('keydown', (event) => {
        const look = () => isShown(step)
            ? setTimeout(() => resolve(performance.now() - event.timeStamp))
            : requestAnimationFrame(look);
        requestAnimationFrame(look);
    }, {once: true, capture: true}));
}"""


def step_times(page: Page, shows: str, last: int) -> list[float]:
    """Milliseconds for each step to the end and back, several times over."""
    page.wait_for_function(shows, arg=0)
    forward = [("ArrowRight", step) for step in range(1, last + 1)]
    back = [("ArrowLeft", step) for step in reversed(range(last))]
    times = []
    for key, step in (forward + back) * ROUNDS:
        page.wait_for_timeout(200)
        page.evaluate(START_CLOCK, [shows, step])
        page.keyboard.press(key)
        times.append(page.evaluate("clock"))
    return times


def compare_steps(browser: Browser, url: str, n: int) -> None:
    page = browser.new_page(viewport=WINDOW)
    page.goto(f"{url}/?n={n}&c=4&d=8&family=random&{SCENARIOS[n]}")
    last = int(page.locator(".squeeze-player[data-step]").get_attribute("data-last-step") or 0)
    ours = median(step_times(page, PLAYER_SHOWS, last))
    figures: list[Any] = []
    for step in range(last + 1):
        page.wait_for_function(PLAYER_SHOWS, arg=step)
        figures.append(page.evaluate(FIGURES))
        page.keyboard.press("ArrowRight")

    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder) / "figures.json"
        saved.write_text(json.dumps(figures))
        with serve(BASELINES / "fragment.py", env={"FIGURES": str(saved)}) as baseline:
            page.goto(baseline)
            theirs = median(step_times(page, BASELINE_SHOWS, last))
            page.close()
    verdict = "met" if theirs / ours >= TARGET else "MISSED"
    print(
        f"n = {n}: player {ours:.0f} ms, fragment {theirs:.0f} ms, "
        f"{theirs / ours:.1f}× (target {TARGET}×: {verdict})"
    )


def report_loads(browser: Browser, url: str, name: str, selector: str) -> None:
    """Each load is a new visitor with an empty browser cache; the first also wakes the server."""
    seconds = []
    for _ in range(1 + LOADS):
        page = browser.new_page(viewport=WINDOW)
        start = time.perf_counter()
        page.goto(url)
        page.wait_for_function("selector => !!document.querySelector(selector)", arg=selector)
        seconds.append(time.perf_counter() - start)
        page.close()
    print(f"{name}: {median(seconds[1:]):.2f} s, or {seconds[0]:.2f} s on a fresh server")


def main() -> None:
    with chromium() as browser:
        with serve(BASELINES / "bare.py") as url:
            report_loads(browser, url, "bare Streamlit page", "[data-testid=stText]")
        with serve() as url:
            report_loads(browser, url, "first picture", ".squeeze-player[data-step]")
            for n in SCENARIOS:
                compare_steps(browser, url, n)


if __name__ == "__main__":
    main()

"""Key press to painted step: the player, beside a fragment that reruns `st.plotly_chart`.

The baseline is handed the figures that the player drew, ready made, so it is charged
only for the rerun and the drawing.
"""

import json
import tempfile
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Browser, Page, ViewportSize

from benchmarks.harness import chromium, serve

BASELINES = Path(__file__).parent / "baselines"
WINDOW = ViewportSize(width=1280, height=720)
SCENARIOS = {120: "k=19&seed=2", 2000: "k=340&seed=0"}
TARGET = 13
ROUNDS = 2

PLAYER_SHOWS = "step => document.querySelector('.squeeze-player')?.dataset.step == step"
BASELINE_SHOWS = """step => [...document.querySelectorAll('.js-plotly-plot')]
    .filter((plot) => plot._fullLayout?.meta?.[0] == step).length == 3"""
# Each view as an ordinary Plotly figure. The graph's is its edges and named nodes, with no message.
FIGURES = """() => [...document.querySelector('.squeeze-player').player.views.values()]
    .map(({ current, layout, figure: { graph } }) => {
        if (!graph) return { data: current, layout };
        const [nodes] = current;
        const along = (axis) => graph.edges.flatMap((ends) =>
            [...ends.map((name) => nodes[axis][nodes.customdata.indexOf(name)]), null]);
        const edges = { x: along('x'), y: along('y'), mode: 'lines' };
        const named = { ...nodes, mode: 'markers+text', text: nodes.customdata };
        return { data: [edges, named], layout };
    }).map((figure) => JSON.parse(JSON.stringify(figure)))"""
# A message posted from an animation frame arrives once that frame is painted. A timer could
# wait behind the next frame too.
START_CLOCK = """([type, shows, wanted]) => {
    const isShown = eval(shows);
    const { port1, port2 } = new MessageChannel();
    window.clock = new Promise((resolve) => addEventListener(type, (event) => {
        port1.onmessage = () => resolve(performance.now() - event.timeStamp);
        const look = () => isShown(wanted) ? port2.postMessage(0) : requestAnimationFrame(look);
        requestAnimationFrame(look);
    }, {once: true, capture: true}));
}"""


def start_clock(page: Page, event: str, shows: str, wanted: object) -> None:
    """The page's ``clock`` will give the time from the next such event to its painted result."""
    page.evaluate(START_CLOCK, [event, shows, wanted])


def step_times(page: Page, shows: str, last: int) -> list[float]:
    """Milliseconds for each step to the end and back, several times over."""
    page.wait_for_function(shows, arg=0)
    forward = [("ArrowRight", step) for step in range(1, last + 1)]
    back = [("ArrowLeft", step) for step in reversed(range(last))]
    times = []
    for key, step in (forward + back) * ROUNDS:
        page.wait_for_timeout(200)
        start_clock(page, "keydown", shows, step)
        page.keyboard.press(key)
        times.append(page.evaluate("clock"))
    return times


def compare_steps(browser: Browser, url: str, n: int) -> None:
    page = browser.new_page(viewport=WINDOW)
    page.goto(f"{url}/?n={n}&c=4&d=8&family=random&{SCENARIOS[n]}")
    last = int(page.locator(".squeeze-player[data-step]").get_attribute("data-last-step") or 0)
    page.wait_for_selector(".main-svg")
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


def main() -> None:
    with chromium() as browser, serve() as url:
        for n in SCENARIOS:
            compare_steps(browser, url, n)


if __name__ == "__main__":
    main()

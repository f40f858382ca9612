"""Time to the first picture of `/` with an empty browser cache, beside a bare Streamlit page."""

from statistics import median

from playwright.sync_api import Browser

from benchmarks.harness import chromium, serve
from benchmarks.player import BASELINES, WINDOW

TARGET = 1.6
LOADS = 7
BARE, PICTURE, PLOTLY = "[data-testid=stText]", ".squeeze-player[data-step]", ".main-svg"
# A task queued from an animation frame runs once that frame is painted.
WATCH = """window.paintedAt = {};
for (const selector of %r) {
    const look = () => document.querySelector(selector)
        ? setTimeout(() => (paintedAt[selector] = performance.now() / 1000))
        : requestAnimationFrame(look);
    look();
}"""


def load(browser: Browser, url: str, *selectors: str) -> list[float]:
    """A new visitor's seconds, from asking for the page, until each of these is painted."""
    with browser.new_context(viewport=WINDOW) as context:
        context.add_init_script(WATCH % [*selectors])
        page = context.new_page()
        page.goto(url, wait_until="commit")
        page.wait_for_function("last => window.paintedAt?.[last]", arg=selectors[-1], polling=250)
        return [page.evaluate("name => paintedAt[name]", name) for name in selectors]


def main() -> None:
    with chromium() as browser, serve(BASELINES / "bare.py") as bare, serve() as app:
        load(browser, bare, BARE)
        print(f"on a fresh server: {load(browser, app, PICTURE, PLOTLY)[0]:.2f} s")
        loads = [
            load(browser, bare, BARE) + load(browser, app, PICTURE, PLOTLY) for _ in range(LOADS)
        ]
    theirs, ours, plotly = map(median, zip(*loads, strict=True))
    verdict = "met" if ours / theirs <= TARGET else "MISSED"
    print(
        f"first picture {ours:.2f} s, bare page {theirs:.2f} s, {ours / theirs:.2f}× "
        f"(target at most {TARGET}×: {verdict}); Plotly has started at {plotly:.2f} s"
    )


if __name__ == "__main__":
    main()

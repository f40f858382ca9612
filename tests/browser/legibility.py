"""Can the back row read it?"""

from contextlib import suppress

from playwright.sync_api import TimeoutError

PROJECTORS = [{"width": 1024, "height": 768}, {"width": 1920, "height": 1080}]
LEAST_PIXELS = 18
_SMALL_TEXTS = """(least) => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const owners = new Map();
    while (walker.nextNode()) {
        const { data, parentElement } = walker.currentNode;
        if (data.trim()) owners.set(parentElement, data.trim());
    }
    for (const field of document.querySelectorAll("select, input[type=number], input[type=text]")) {
        owners.set(field, field.value);
    }
    const shown = { opacityProperty: true, visibilityProperty: true };
    return [...owners].flatMap(([owner, text]) => {
        const { width, height } = owner.getBoundingClientRect();
        if (!owner.checkVisibility(shown) || Math.min(width, height) <= 1) return [];
        if (owner.closest(".sq-unseen, #js-plotly-tester")) return [];
        const { a, b } = owner.getScreenCTM?.() ?? { a: 1, b: 0 };
        const size = parseFloat(getComputedStyle(owner).fontSize) * Math.hypot(a, b);
        return size < least - 0.05 ? [`${size.toFixed(1)} px <${owner.tagName}> ${text}`] : [];
    });
}"""

# Each fault of the layout: a page that scrolls, a panel cut short, or labels that run together.
_MISFITS = """() => {
    const all = (css) => [...document.querySelectorAll(css)].filter((e) => e.checkVisibility());
    const frames = all(".sq-prose").length ? [] : all("html, [data-testid=stMain], .sq-grid > *");
    const faults = frames
        .filter((e) => e.scrollHeight > e.clientHeight + 2 || e.scrollWidth > e.clientWidth + 2)
        .map((e) => `<${e.tagName} ${e.className}> overflows`);
    const kinds = ["[class$=tick]", "[data-role=names]", "[data-role=captions]"];
    const labels = all(`.sq-stage :is(${kinds}) text`).map((text) => {
        const { left, right, top, bottom } = text.getBoundingClientRect();
        return { text: text.textContent, left, right, middle: (top + bottom) / 2 };
    });
    return faults.concat(labels.flatMap((a, at) => labels.slice(0, at)
        .filter((b) => a.left + 1 < b.right && b.left + 1 < a.right)
        .filter((b) => Math.abs(a.middle - b.middle) < 14)
        .map((b) => `${a.text} runs into ${b.text}`)));
}"""
_REDRAWN = """async ({ width }) => {
    const frame = () => new Promise(requestAnimationFrame);
    while (innerWidth !== width) await frame();
    for (let turn = 0; turn < 3; turn++) await frame();
    await document.querySelector(".squeeze-player")?.player?.drawing;
}"""


def small_texts(page):
    """Each visible text under 18 px as it is drawn, subscripts and SVG labels included."""
    return page.evaluate(_SMALL_TEXTS, LEAST_PIXELS)


def resize(page, size):
    page.set_viewport_size(size)
    page.evaluate(_REDRAWN, size)


def assert_legible(page):
    """A presenting page has no small text and no misfit, on either projector."""
    faults = f"(least) => [...({_SMALL_TEXTS})(least), ...({_MISFITS})()]"
    # Beginning with the size that it has saves a redraw.
    for size in sorted(PROJECTORS, key=lambda size: size != page.viewport_size):
        resize(page, size)
        with suppress(TimeoutError):
            page.wait_for_function(f"(least) => !({faults})(least).length", arg=LEAST_PIXELS)
            continue
        raise AssertionError(f"{page.url} at {size}: {page.evaluate(faults, LEAST_PIXELS)}")

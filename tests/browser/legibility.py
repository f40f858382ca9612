"""Can the back row read it?"""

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


def small_texts(page):
    """Each visible text under 18 px as it is drawn, subscripts and SVG labels included."""
    return page.evaluate(_SMALL_TEXTS, LEAST_PIXELS)

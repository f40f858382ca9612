"""Use the app as a person would."""

from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

PLAYER = ".squeeze-player"
FIGURE = f"{PLAYER}[data-step] :is(.sq-plot .main-svg, .sq-stage > .sq-graph)"
FIRST_FIGURE_MS = 120_000  # A page's first search may have to compile its kernels.
POINT_ON_SCREEN = """(plot, name) => {
    const trace = plot.data.find((t) => t.customdata?.includes(name));
    const at = trace.customdata.indexOf(name);
    const box = plot.getBoundingClientRect();
    const axis = (id) => plot._fullLayout[id.replace(/^(.)/, "$1axis")];
    const [x, y] = [axis(trace.xaxis ?? "x"), axis(trace.yaxis ?? "y")];
    const inside = (a, v) => a._offset + Math.max(2, Math.min(a._length - 2, a.l2p(v)));
    return [box.left + inside(x, trace.x[at]), box.top + inside(y, trace.y[at])];
}"""


def player(page):
    return page.locator(PLAYER).first


def open_app(page, path="/"):
    page.goto(path)
    page.wait_for_selector(f"{PLAYER}[data-step]")
    # Step through is painted before Plotly has started, and its charts take no clicks till then.
    expect(page.locator(".sq-sketch")).to_have_count(0)
    return player(page)


def wait_for_figures(page):
    expect(page.locator(FIGURE).first).to_be_visible(timeout=FIRST_FIGURE_MS)


def at_step(page, step):
    expect(player(page)).to_have_attribute("data-step", str(step))


def last_step(page):
    return int(player(page).get_attribute("data-last-step"))


def press(page, key, step):
    page.keyboard.press(key)
    at_step(page, step)


def query(page):
    return dict(parse_qsl(urlsplit(page.evaluate("location.href")).query, keep_blank_values=True))


def set_number(page, label, value):
    field = page.get_by_role("spinbutton", name=label)
    field.fill(str(value))
    field.press("Enter")


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).click()


def marks(page, view, role):
    """The trace with this role, as the view draws it now."""
    return player(page).evaluate(
        "(root, [view, role]) => root.player.views.get(view).current.find(t => t.meta === role)",
        [view, role],
    )


def click_point(page, view, name, root=None):
    """Click with the mouse on the point that carries this name."""
    plot = (root or page).locator(f"[data-view={view}] .sq-plot")
    if plot.locator(".sq-graph").count():
        return plot.locator(f"[data-node={name}]").click()
    expect(plot.locator(".main-svg").first).to_be_visible()
    plot.hover()
    x, y = plot.evaluate(POINT_ON_SCREEN, name)
    page.mouse.move(x, y)
    # Plotly throttles hovering, and a click reports the point last hovered over.
    page.wait_for_timeout(150)
    return page.mouse.click(x, y)


def scrolls(page):
    return page.locator("[data-testid=stMain]").evaluate(
        "main => main.scrollHeight > main.clientHeight + 1 || main.scrollWidth > main.clientWidth"
    )


def node(page, name):
    return page.locator(f".sq-graph [data-node={name}]")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def says(page, text):
    expect(page.locator(".sq-say")).to_contain_text(text)


def centre(locator):
    """Of an element; of a node, where its edges meet."""
    return locator.evaluate("""(element) => {
        const { x, y, width, height } = element.getBoundingClientRect();
        const placed = element.dataset.node && element.getScreenCTM();
        return placed ? [placed.e, placed.f] : [x + width / 2, y + height / 2];
    }""")


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=6)
    page.mouse.up()


def drag_by_finger(page, start, end):
    touch = page.context.new_cdp_session(page)
    for at in range(7):
        x, y = (a + (b - a) * at / 6 for a, b in zip(start, end, strict=True))
        kind = "touchMove" if at else "touchStart"
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

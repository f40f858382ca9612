"""Messages in motion, lighting, and dragging nodes."""

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import Settings
from tests.browser.driving import at_step, centre, drag, node, open_app, player, press, says
from tests.browser.watch import watched_page

TINY = "/?n=12&k=3&c=2&d=3"
# Every frame of a step: each message's kind and how far along its edge it is, and the envelopes.
FILM = """(root) => new Promise((done) => {
    const frames = [];
    const at = (element) => element.getScreenCTM();
    const look = () => {
        const tags = [...root.querySelectorAll("[data-message]")].map((tag) => {
            const [v, c] = tag.dataset.about.split(" ").map((name) =>
                at(root.querySelector(`.sq-graph [data-node=${name}]`)));
            const far = (a, b) => Math.hypot(a.e - b.e, a.f - b.f);
            return [tag.dataset.message, tag.dataset.about, far(v, at(tag)) / far(v, c)];
        });
        frames.push({ tags, bands: root.querySelector("[data-role=band]").innerHTML });
        if (root.querySelector(".sq-beats").dataset.beat === "0") done(frames);
        else requestAnimationFrame(look);
    };
    root.player.transport.act("forward");
    requestAnimationFrame(look);
})"""


def messages(page, kind):
    tags = page.locator(f"[data-message={kind}]")
    return dict(
        tags.evaluate_all("tags => tags.map((tag) => [tag.dataset.about, tag.textContent])")
    )


def test_bounds_go_out_and_offers_come_back_as_the_envelope_slides(page):
    root = open_app(page, f"{TINY}&step=1")
    page.get_by_label("Speed").select_option(label="slow")
    frames = root.evaluate(FILM)
    for kind, way in (("bound", 1), ("offer", -1)):
        paths = {}
        for frame in frames:
            for its_kind, edge, share in frame["tags"]:
                if its_kind == kind:
                    paths.setdefault(edge, []).append(share)
        assert len(paths) == 24
        assert np.median([way * (path[-1] - path[0]) for path in paths.values()]) > 0.1
    kinds = [{tag[0] for tag in frame["tags"]} for frame in frames]
    assert (
        len({frame["bands"] for frame, seen in zip(frames, kinds, strict=True) if "bound" in seen})
        == 1
    )
    assert len({frame["bands"] for frame in frames}) > 2
    assert "winner" in kinds[-1]
    assert len(frames[-1]["tags"]) < 6


def test_a_key_goes_on_at_once_and_a_held_one_shows_no_motion(page):
    open_app(page)
    beats = page.locator(".sq-beats")
    page.get_by_label("Speed").select_option(label="slow")
    page.locator(".sq-counter").click()
    for step in (1, 2):
        press(page, "ArrowRight", step)
        assert beats.get_attribute("data-beat") in ("1", "2")
    for _ in range(3):
        page.keyboard.down("ArrowRight")
    at_step(page, 5)
    assert beats.get_attribute("data-beat") == "0"


def test_with_reduced_motion_the_beats_are_stills_with_the_librarys_numbers(browser, server):
    scenario = build(Settings())
    A, run = scenario.graph.matrix.toarray(), scenario.history.trace
    with watched_page(browser, server, reduced_motion="reduce") as page:
        open_app(page, "/?step=3&node=v62")
        checks, upper = np.flatnonzero(A[:, 62]), run.upper[3]
        others = {j: [i for i in np.flatnonzero(A[j]) if i != 62] for j in checks}
        offers = {j: f"{scenario.y[j] - upper[others[j]].sum():.0f}" for j in checks}
        page.keyboard.press("b")
        press(page, "ArrowRight", 4)
        says(page, "Bounds go out")
        assert messages(page, "bound") == {
            f"v{i} c{j}": f"{upper[i]:.0f}" for j in checks for i in np.flatnonzero(A[j])
        }
        assert node(page, "v62").get_attribute("aria-label") == "x62: 1…4"
        page.keyboard.press("ArrowRight")
        says(page, "Checks subtract")
        assert messages(page, "working") == {
            f"v62 c{j}": f"{scenario.y[j]:.0f} − {upper[others[j]].sum():.0f} = {offers[j]}"
            for j in checks
        }
        page.keyboard.press("ArrowRight")
        says(page, "lifts x62 from 1 to 3")
        assert messages(page, "winner")["v62 c1"] == "≥3"
        assert messages(page, "offer") == {f"v62 c{j}": f"≥{offers[j]}" for j in checks[1:]}
        assert node(page, "v62").get_attribute("aria-label") == "x62: 3…4"
        page.keyboard.press("ArrowLeft")
        says(page, "Checks subtract")
        with page.expect_download() as saved:
            page.get_by_label("Export").select_option("svg")
        assert saved.value.path().read_text(encoding="utf-8").count('data-message="working"') == 3


@pytest.mark.parametrize("way", ["node", "term", "focus"])
def test_a_variable_is_lit_in_every_view_at_once(page, way):
    root = open_app(page, "/?step=4")
    painted = [
        page.locator(f"[data-view={view}] [data-role=lit] path") for view in ("envelopes", "sets")
    ]
    assert [each.count() for each in painted] == [0, 0]
    if way == "focus":
        page.keyboard.press("Shift")
        node(page, "v24").focus()
    else:
        (
            node(page, "v24") if way == "node" else page.locator(".sq-offers [data-about=v24]")
        ).hover()
    expect(root).to_have_attribute("data-lit", "v24")
    for part in ("[data-node=v24]", "[data-role=edges] [data-about='v24 c1']", ".sq-offers span"):
        assert page.locator(f"{part}.sq-lit").count() == 1
    assert [each.count() for each in painted] == [1, 1]
    node(page, "v62").hover()
    expect(page.locator(".sq-say .sq-lit")).to_have_text("x62")
    expect(page.locator("[data-node=v24].sq-lit")).to_have_count(0)


def test_a_dragged_node_stays_where_it_is_put(page):
    selected = open_app(page, TINY).get_attribute("data-selected")
    x, y = centre(node(page, "c2"))
    drag(page, (x, y), (x + 30, y - 20))
    assert player(page).get_attribute("data-selected") == selected
    press(page, "ArrowRight", 1)
    node(page, "v1").click()
    press(page, "ArrowRight", 2)
    assert centre(node(page, "c2")) == pytest.approx([x + 30, y - 20], abs=1)
    node(page, "c2").press("Shift+ArrowLeft")
    assert centre(node(page, "c2")) == pytest.approx([x + 18, y - 20], abs=1)


def test_the_first_picture_and_its_steps_need_no_plotly(browser, server):
    with browser.new_context(base_url=server) as context:
        page, held = context.new_page(), []
        page.route("**/plotly.min.js", lambda route: held.append(route))
        page.goto("/")
        at_step(page, 0)
        expect(page.locator("[data-view=envelopes] .sq-sketch")).to_contain_text("∞value")
        press(page, "ArrowRight", 1)
        expect(page.locator("[data-message=winner]").first).to_be_visible()
        held[0].continue_()
        expect(page.locator(".js-plotly-plot")).to_have_count(3)
        expect(page.locator(".sq-sketch")).to_have_count(0)
        at_step(page, 1)


def test_the_motion_is_exported_as_a_gif(page):
    open_app(page, f"{TINY}&step=4")
    with page.expect_download() as saved:
        page.get_by_label("Export").select_option("motion")
    with Image.open(saved.value.path()) as film:
        pictures = {film.seek(at) or film.convert("RGB").tobytes() for at in range(film.n_frames)}
    assert len(pictures) > 20

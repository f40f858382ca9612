import sys
from xml.etree import ElementTree

import numpy as np
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

import cs_core as cs
import cs_ui
from benchmarks import harness
from cs_core.files.scenario import SavedScenario, scenario_bytes
from tests.browser.driving import at_step, click_point, last_step, marks, open_app, press, query
from tests.browser.watch import watched_page

GRAPH = cs.make_graph("array", n=49, c=4, d=7)
Y = GRAPH.matrix @ cs.make_signal("sparse", n=49, k=8, seed=2)
RUN = cs.trace(GRAPH, Y)


def upload(page, slot, name, contents):
    file = {"name": name, "mimeType": "text/plain", "buffer": contents}
    page.get_by_role("dialog").locator("input[type=file]").nth(slot).set_input_files(file)


def export(page, label, menu="Export", at=0):
    with page.expect_download() as saving:
        page.get_by_label(menu, exact=True).nth(at).select_option(label=label)
    return saving.value


def expect_bounds(page, step):
    assert marks(page, "envelopes", "targets")["hovertext"] == [
        f"{low:.0f} ≤ x<sub>{i}</sub> ≤ {high:.0f}"
        for i, (low, high) in enumerate(zip(RUN.lower[step], RUN.upper[step], strict=True))
    ]


def test_upload_a_matrix_and_y_then_step_through_the_html_file_offline(page, tmp_path):
    cs.write_matrix(GRAPH, tmp_path / "A.alist")
    open_app(page)
    page.get_by_role("button", name="Open your own data").click()
    dialog = page.get_by_role("dialog")
    name = "**a** :smile: www.b.example.alist"
    upload(page, 0, name, (tmp_path / "A.alist").read_bytes())
    expect(dialog).to_contain_text("28 × 49")
    dialog.get_by_role("textbox", name="Or paste it").fill("1 2 3")
    page.keyboard.press("Control+Enter")
    expect(dialog.get_by_role("alert")).to_contain_text("28")
    expect(dialog.get_by_role("button", name="Use this data")).to_be_disabled()
    assert query(page)["n"] == "80"

    upload(page, 1, "y.csv", "\r\n".join(["y", *(f"{v:.0f}" for v in Y)]).encode("utf-16"))
    dialog.get_by_role("button", name="Use this data").click()
    expect(page.locator(".sq-say")).to_contain_text("49 variables")
    expect(page.locator("[data-testid=stSidebar] code").first).to_contain_text("**a** :smile:")
    expect(dialog).to_have_count(0)
    press(page, "ArrowRight", 1)
    expect_bounds(page, 1)
    assert query(page)["data"] == "own"

    with page.expect_download() as saving:
        page.get_by_role("button", name="Save the scenario file").click()
    saved = cs.read_scenario(saving.value.path())
    assert (saved.graph, saved.x, saved.step, saved.y.tolist()) == (GRAPH, None, 1, Y.tolist())

    export(page, "This player, as one HTML file").save_as(tmp_path / "player.html")
    page.goto("about:blank")
    page.context.set_offline(True)
    open_app(page, (tmp_path / "player.html").as_uri())
    at_step(page, 1)
    for step in range(2, RUN.last_step + 1):
        press(page, "ArrowRight", step)
        expect_bounds(page, step)
    click_point(page, "envelopes", "v9")
    expect(page.locator(".sq-inspector h2")).to_contain_text("x9")


def test_a_reading_is_chosen_with_a_button_and_y_is_matched_by_name(page, tmp_path):
    np.savez(tmp_path / "two.npz", P=np.eye(3), Q=GRAPH.matrix.toarray())
    open_app(page)
    page.get_by_role("button", name="Open your own data").click()
    dialog = page.get_by_role("dialog")
    use = dialog.get_by_role("button", name="Use this data")
    upload(page, 0, "two.npz", (tmp_path / "two.npz").read_bytes())
    dialog.get_by_role("button", name="“Q”: 28 × 49").click()
    expect(dialog).to_contain_text("28 × 49 with 196 ones")
    dialog.get_by_role("button", name="Undo this choice").click()
    expect(use).to_be_disabled()
    dialog.get_by_role("button", name="“P”: 3 × 3").click()
    expect(dialog).to_contain_text("3 × 3 with 3 ones")

    # The new file has no variable P, so a choice that outlived its file would refuse it.
    upload(page, 0, "design.csv", b"pool,sample\nA,s1\nA,s2\nB,s2\nB,s3\n")
    expect(dialog).to_contain_text("2 checks (pools): A … B")
    upload(page, 1, "y.csv", b"pool,<i>raw</i>,**net**\nB,9,0\nA,8,5\n")
    expect(dialog.get_by_role("cell", name="<i>raw</i>")).to_have_attribute("data-role", "header")
    dialog.get_by_role("button", name="Column “**net**”").click()
    expect(dialog).to_contain_text("y is matched by name: A has 5 and the rest 0.")
    page.set_viewport_size({"width": 1024, "height": 500})
    expect(use).to_be_in_viewport(ratio=1)
    found = Axe().run(page, context={"include": [[".sq-preview"]]}).response
    assert found["passes"]
    assert found["violations"] == []

    use.click()
    with page.expect_download() as saving:
        page.get_by_role("button", name="Save the scenario file").click()
    saved = cs.read_scenario(saving.value.path())
    assert (saved.graph.check_names, saved.y.tolist()) == (("A", "B"), [5, 0])


def test_pictures_and_the_film_are_saved(page):
    open_app(page, "/?n=12&k=3&c=2&d=3&step=1")
    for at, expected in ((0, {"0…1", "y=1", "≤0"}), (2, {"Bounds", "∞", "11", "settled"})):
        svg = ElementTree.parse(export(page, "Save as SVG", "Save this picture", at).path())
        assert expected <= {text.text for text in svg.iter("{http://www.w3.org/2000/svg}text")}
    with Image.open(export(page, "Save as PNG", "Save this picture").path()) as picture:
        assert picture.width > 1500
        assert (0, 114, 178) in {colour for _, colour in picture.convert("RGB").getcolors(10**6)}

    with Image.open(export(page, "This step, as PNG").path()) as picture:
        still = picture.convert("RGB")
    with Image.open(export(page, "The run, as a GIF").path()) as film:
        assert film.n_frames == last_step(page) + 1
        wanted, differences = np.asarray(still.resize(film.size), dtype=float), []
        for frame in range(film.n_frames):
            film.seek(frame)
            differences.append(np.abs(np.asarray(film.convert("RGB")) - wanted).mean())
    assert np.argmin(differences) == 1
    assert differences[1] < 5
    at_step(page, 1)


def test_the_notebook_player_steps_in_its_frame(page):
    page.set_content(cs_ui.show(GRAPH, Y)._repr_html_())
    player = page.frame_locator("iframe").locator(".squeeze-player[data-step]")
    player.get_by_role("button", name="Last step").click()
    expect(player).to_have_attribute("data-step", str(RUN.last_step))


def test_the_command_serves_the_app_on_a_scenario_file(browser, tmp_path):
    path = tmp_path / "lecture.json"
    path.write_bytes(scenario_bytes(SavedScenario(GRAPH, Y, None, 0.0, step=2)))
    command = [sys.executable, "-m", "cs_ui.cli", "--no-browser", "--port={port}", "--open", path]
    with harness.serve(command) as url, watched_page(browser, url) as page:
        open_app(page)
        at_step(page, 2)
        expect_bounds(page, 2)
        expect(page.get_by_role("button", name="Present")).to_be_visible()
        expect(page.get_by_role("button", name="the true signal")).to_have_count(0)


def test_a_served_matrix_opens_debug_on_its_verdict(browser, tmp_path):
    path = tmp_path / "A.csv"
    np.savetxt(path, GRAPH.matrix.toarray(), fmt="%d", delimiter=",")
    command = [sys.executable, "-m", "cs_ui.cli", "--no-browser", "--port={port}", "--open", path]
    with harness.serve(command) as url, watched_page(browser, url) as page:
        open_app(page, "/debug")
        expect(page.locator(".sq-say")).to_contain_text("Nothing to debug")

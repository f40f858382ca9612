import io

import numpy as np
from PIL import Image
from playwright.sync_api import expect

from tests.browser.driving import last_step, marks, open_app, player, press, query, scrolls
from tests.browser.legibility import assert_legible


def says(page, text):
    expect(page.locator(".sq-say")).to_contain_text(text)


def export(page, kind):
    with page.expect_download() as saving:
        player(page).get_by_role("combobox", name="Export").select_option(kind)
    return saving.value.path()


def upload(page, name, contents):
    file = {"name": name, "mimeType": "image/png", "buffer": contents}
    page.locator("input[type=file]").set_input_files(file)


def test_the_picture_is_recovered_exported_and_stalled_by_a_slider(page):
    open_app(page, "/demos")
    assert not scrolls(page)
    image = page.locator("[data-view=lower] .sq-marks image")
    black = image.get_attribute("href")
    press(page, "End", last_step(page))
    says(page, "Recovered exactly")
    assert image.get_attribute("href") != black
    assert image.get_attribute("width") == image.get_attribute("height")

    saved = np.array(Image.open(export(page, "png")).convert("RGB")).astype(int)
    is_orange = saved[..., 0] - saved[..., 2] > 40
    assert is_orange[:, : saved.shape[1] // 3].sum() > 20_000
    assert "squeeze-data" in export(page, "html").read_text(encoding="utf-8")

    page.get_by_role("slider", name="Measurements").press("ArrowLeft")
    says(page, "past the threshold")
    assert query(page)["sums"] == "22"


def test_text_and_an_image_that_is_not_sparse(page):
    open_app(page, "/demos?picture=text&text=Hello&step=2")
    expect(page.get_by_role("textbox", name="Your text")).to_have_value("Hello")
    page.get_by_role("radio", name="Yours").click()
    upload(page, "notes.png", b"not a picture")
    expect(page.get_by_text("This is not an image")).to_be_visible()

    file = io.BytesIO()
    Image.radial_gradient("L").save(file, "PNG")
    upload(page, "glow.png", file.getvalue())
    says(page, "not sparse enough")
    expect(page.get_by_text("Mostly light, so inverted")).to_be_visible()
    page.get_by_role("button", name="Use a cut-off").click()
    says(page, "Recovered exactly")
    assert not scrolls(page)


def test_flows_are_counted(page):
    open_app(page, "/demos?demo=flows&step=2")
    says(page, "56 of 57 heavy flows")
    assert marks(page, "flows", "band")["x"]
    press(page, "End", last_step(page))
    says(page, "Every flow counted exactly")
    assert not marks(page, "flows", "band")["x"]
    assert not scrolls(page)
    page.keyboard.press("p")
    assert_legible(page)


def test_the_plate_keeps_its_spoiled_pool_as_its_settings_change(page):
    open_app(page, "/demos?demo=plate&infected=24&view=spoil:5&step=1")
    says(page, "Pool 5 fails dark")
    page.get_by_role("slider", name="Infected samples").press("ArrowLeft")
    says(page, "23 samples are infected")
    page.get_by_role("button", name="Another plate").click()
    says(page, "The algorithm is not told")
    page.wait_for_url("**plate=1*")
    assert query(page)["view"] == "spoil:5"
    assert not scrolls(page)

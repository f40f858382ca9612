"""The whole course site, as `squeeze site` writes it: from disk, from a sub-path and in a frame."""

import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit
from urllib.request import url2pathname

import numpy as np
import pytest
from playwright.sync_api import expect

import cs_core as cs
from benchmarks.harness import ROOT, serve_folder
from cs_core.files.scenario import SavedScenario, scenario_bytes
from cs_ui.cli.main import main
from cs_ui.features.lessons.script import exercise_data
from cs_ui.site.contents import course
from tests.browser.driving import PLAYER, at_step, button, last_step, open_app, player, press, query
from tests.browser.legibility import PROJECTORS, small_texts
from tests.browser.watch import watched_page

TITLE = '</title><img src=x onerror="alert(1)"> & {data}'
RAGGED = cs.Graph.from_matrix([[1, 1, 0, 0], [0, 1, 1, 1], [0, 0, 0, 1]])
LINKS = "() => [...document.links].map((link) => link.href)"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    own = SavedScenario(RAGGED, np.array([4.0, 2.0, 2.0]), None, 0.0, step=1, name=TITLE)
    (folder / "own.json").write_bytes(scenario_bytes(own))
    main(["site", str(folder / "own.json"), "-o", str(folder / "my course")])
    return folder / "my course"


@pytest.fixture
def page(browser):
    with watched_page(browser, None, reduced_motion="reduce", viewport=PROJECTORS[0]) as fresh:
        yield fresh


def file_of(url):
    assert url.startswith("file:")
    return Path(url2pathname(urlsplit(url).path))


def test_every_page_is_linked_and_plays_to_its_end_from_its_own_folder(page, site):
    assert sum(path.stat().st_size for path in site.rglob("*")) <= 25e6
    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    found = [site / "index.html"]
    for file in found:
        root = open_app(page, file.as_uri())
        if root.locator(".sq-transport:visible").count():
            press(page, "End", last_step(page))
        # Such a button asks Python for something.
        assert page.locator("[data-node^='[']").count() == 0
        found += [to for to in {*map(file_of, page.evaluate(LINKS))} if to not in found]
    assert {*found} == {*site.glob("*.html")}
    assert len(found) == len(course()) + 1
    files = [file_of(url) for url in fetched if not url.startswith("data:")]
    assert {file.parent for file in files} == {site, site / "assets"}


def test_the_teaching_guide_names_what_exists(page, site):
    guide = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
    addresses = [*map(urlsplit, re.findall(r"`([\w-]+\.html[^`]*)`", guide))]
    assert len(addresses) > 10
    options = {f"{each.name}.html": {"truth": ["hidden"], **each.options} for each in course()}
    open_app(page, f"{site.as_uri()}/index.html")
    for address in addresses:
        own = options[address.path]
        assert all(value in map(str, own[name]) for name, value in parse_qsl(address.query))
        assert not address.fragment or page.locator(f"section#{address.fragment}").count()


def test_a_student_goes_from_the_story_to_the_test_and_answers_wrongly_then_rightly(page, site):
    open_app(page, f"{site.as_uri()}/index.html#next")
    page.get_by_role("link", name="First, lesson 4").click()
    for onward in ("Skip to lesson 6", "Skip to the test"):
        button(page, "End").click()
        page.get_by_role("button", name=onward).click()
    questions = exercise_data("test", 0)["questions"]
    at = [question["kind"] for question in questions].index("number")
    button(page, f"Question {at + 1}, not answered").click()
    for typed, response in (("777", "Not yet"), (questions[at]["answers"][0], "Right")):
        page.get_by_role("textbox").press_sequentially(f"{typed}\n")
        expect(page.locator(".sq-response")).to_contain_text(response)
    page.get_by_role("link", name="Demos", exact=True).click()
    page.get_by_role("link", name="Too few sums").click()
    expect(page).to_have_title("Too few sums · Squeeze")
    at_step(page, 0)
    press(page, "End", last_step(page))
    expect(page.locator(".sq-say")).to_contain_text("is past the threshold")
    page.get_by_role("link", name="Lessons").click()
    expect(page.get_by_role("button", name="Test yourself, begun")).to_be_visible()


def test_the_link_holds_the_place_and_both_switches(page, site):
    root = open_app(page, f"{site.as_uri()}/run-typical.html?step=2&node=c39")
    expect(root).to_have_attribute("data-selected", "c39")
    assert small_texts(page)
    page.keyboard.press("t")
    page.wait_for_function("root => root.player.run.x === null", arg=root.element_handle())
    page.keyboard.press("p")
    press(page, "ArrowRight", 3)
    assert query(page).items() >= {"step": "3", "truth": "hidden", "present": "1"}.items()
    root = open_app(page, page.url)
    at_step(page, 3)
    assert root.evaluate("root => root.player.run.x") is None
    assert not small_texts(page)
    page.get_by_role("link", name="Playground").click()
    expect(button(page, "Stop presenting")).to_be_visible()


def test_a_link_that_the_site_cannot_follow_still_opens(page, site):
    root = open_app(page, f"{site.as_uri()}/run-tiny.html?step=x&node=v12&view=a,b:c")
    at_step(page, 0)
    assert root.get_attribute("data-selected") != "v12"
    open_app(page, f"{site.as_uri()}/playground.html?mode=adversary&instance=77")
    expect(player(page)).to_have_attribute("data-mode", "adversary")
    expect(page.get_by_role("alert")).to_contain_text("instance was ignored")


def test_a_title_stays_text_and_a_scenario_opens_where_it_was_saved(page, site):
    open_app(page, f"{site.as_uri()}/scenario-1.html")
    at_step(page, 1)
    expect(page).to_have_title(f"{TITLE} · Squeeze")
    expect(page.locator(".sq-siblings")).to_have_text(TITLE)
    assert page.locator("img, [data-switch=truth]").count() == 0


def test_from_a_sub_path_in_a_sandboxed_frame(page, site):
    (site.parent / "index.html").write_text(
        '<link rel="icon" href="data:,">'
        '<iframe sandbox="allow-scripts" src="my course/" width="990" height="700"></iframe>'
    )
    with serve_folder(site.parent) as host:
        page.goto(host)
        frame = page.frame_locator("iframe")
        expect(frame.locator("#picture")).to_contain_text("Every pixel is exact")
        for section in ("Theorem 2", "Step through"):
            frame.get_by_role("navigation", name="Course").get_by_role("link", name=section).click()
            expect(frame.get_by_role("navigation", name=section)).to_be_visible()
            frame.get_by_role("button", name="forward").click()
            expect(frame.locator(PLAYER)).to_have_attribute("data-step", "1")
        expect(frame.locator(".main-svg").first).to_be_visible()

"""The player appears however its loading goes: overtaken by an update, or cut off."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

from cs_ui.player.assets import modules_of, served_folder
from tests.browser.driving import PLAYER, at_step, open_app, player, press, query, set_number

# Streamlit imports each component's script from a Blob. A top-level await holds the import open.
HOLD_SCRIPTS = """{
  window.held = new Promise((release) => (window.release = release));
  window.Blob = class extends Blob {
    constructor(parts, options) {
      const isOurs = options?.type === "text/javascript" && parts[0].includes("st-bidi-squeeze");
      super(isOurs ? ["await window.held;", ...parts] : parts, options);
    }
  };
}"""


def test_an_update_that_overtakes_the_first_leaves_one_working_player(page):
    page.add_init_script(HOLD_SCRIPTS)
    page.goto("/?n=60&k=3&c=3&d=6")
    page.wait_for_selector(".st-key-step_through .stBidiComponent", state="attached")
    set_number(page, "n, variables", 120)
    expect(page.get_by_test_id("stSidebar")).to_contain_text("m = 60")
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.locator(PLAYER)).to_have_count(0)
    page.evaluate("window.release()")

    at_step(page, 0)
    expect(page.locator(PLAYER)).to_have_count(1)
    expect(page.get_by_role("button", name="Copy link")).to_have_count(1)
    assert query(page)["n"] == "120"
    player(page).focus()
    press(page, "ArrowRight", 1)


def test_a_player_that_is_left_stops_listening(page):
    left = open_app(page).evaluate_handle("root => root.player")
    page.get_by_role("link", name="Debug a failure").click()
    page.wait_for_function("player => player.listening.signal.aborted", arg=left)
    page.wait_for_selector("[data-panel=diagnosis]")
    expect(page.locator(PLAYER)).to_have_count(1)


def test_a_failed_download_of_plotly_can_be_tried_again(browser, server):
    with browser.new_context(base_url=server) as context:
        page = context.new_page()
        page.route("**/plotly.min.js", lambda route: route.abort(), times=1)
        page.goto("/?step=3")
        expect(page.get_by_role("alert")).to_contain_text("did not load")
        page.get_by_role("button", name="Try again").click()
        at_step(page, 3)
        expect(player(page)).to_be_visible()
        expect(page.get_by_role("alert")).to_have_count(0)


def test_the_modules_are_fetched_once_however_many_decks_follow(page):
    fetched = []
    page.on("request", lambda request: fetched.append(urlsplit(request.url).path))
    open_app(page)
    set_number(page, "n, variables", 120)
    expect(page.locator(".sq-say")).to_contain_text("120 variables")
    page.get_by_role("link", name="Debug a failure").click()
    expect(page.locator("[data-view]")).to_have_count(1)
    ours = [path for path in fetched if "/player/web/" in path]
    names = modules_of("player/web/streamlit.js")
    assert sorted(ours) == sorted(f"/{served_folder()}/{name}" for name in names)


def test_a_module_that_does_not_load_is_reported(browser, server):
    with browser.new_context(base_url=server) as context:
        page = context.new_page()
        page.route("**/painter.js", lambda route: route.abort(), times=1)
        page.goto("/?step=3")
        expect(page.get_by_role("alert")).to_contain_text(f"did not load from {server}/assets/")
        page.reload()
        at_step(page, 3)

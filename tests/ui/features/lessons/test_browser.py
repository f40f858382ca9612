"""The lessons from disk, as on the course site; and what the app adds to them."""

import re
from contextlib import contextmanager

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from cs_ui.features.lessons.catalogue import LESSONS
from cs_ui.features.lessons.page import LESSON
from cs_ui.features.lessons.script import exercise_data, lessons_script
from cs_ui.features.playground.boards import own_board, playground_script
from cs_ui.site.markup import SitePage, site_files
from tests.browser.driving import at_step, button, centre, node, open_app, player, query, scrolls
from tests.browser.legibility import PROJECTORS, small_texts
from tests.browser.watch import watched_page

# Answers a question by the page's own controls, in one round trip. Returns the response.
GIVE = """([kind, given]) => {
    const find = (css) => document.querySelector(css);
    const click = (target) => target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    if (kind === "choice") click(find(`[data-action=choose][data-argument="${given}"]`));
    else {
        if (kind === "number") find(".sq-answer").value = given;
        else {
            document.querySelectorAll("[data-node][aria-pressed=true]").forEach(click);
            for (const name of given.split(/[ -]/)) click(find(`[data-node=${name}]`));
        }
        click(find("[data-action=submit]"));
    }
    return find(".sq-response").textContent;
}"""
FAULTS = """() => {
    const { scrollHeight, clientHeight } = document.querySelector(".sq-words");
    const captioned = [...document.querySelectorAll("[data-node][aria-label*=':']")];
    const lost = captioned.filter((node) => node.checkVisibility()
        && !document.querySelector(`[data-role=captions] [data-about=${node.dataset.node}]`));
    const overflow = scrollHeight > clientHeight + 1 ? ["scrolls"] : [];
    return [...lost.map((node) => node.ariaLabel), ...overflow];
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lessons")
    options = {"lesson": [*LESSON.labels], "instance": [0, 1]}
    lessons = SitePage("lessons", "L", "L", lambda: lessons_script(instances=[0, 1]), (), options)
    script = playground_script(own_board(None), "values", 0)
    options = {"mode": ["decoder"], "instance": [0, 1]}
    playground = SitePage("play", "P", "P", lambda: script, ["playground?"], options)
    for name, contents in site_files([lessons, playground]):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(contents)
    return folder


@contextmanager
def opened(browser, site, search="", **options):
    with watched_page(browser, None, reduced_motion="reduce", **options) as page:
        open_app(page, f"{site.as_uri()}/lessons.html?{search}")
        yield page


def question_of(name, at, instance=0):
    return exercise_data(name, instance)["questions"][at - 1]


def give(page, question, given):
    return page.evaluate(GIVE, [question["kind"], given])


def says(page, text):
    expect(page.locator(".sq-response")).to_contain_text(text)


def test_the_whole_course_with_right_and_wrong_answers_for_the_back_row(browser, site):
    with opened(browser, site, "present=1", viewport=PROJECTORS[0]) as page:
        for name in LESSONS:
            questions = exercise_data(name, 0)["questions"]
            for at, question in enumerate(questions, 1):
                page.keyboard.press("PageDown")
                first, second = [*question["slips"], "77", "78"][:2]
                if at % 3 != 1:
                    assert give(page, question, first).startswith("Not yet")
                    assert not page.evaluate(FAULTS), (name, at)
                response = give(page, question, question["answers"][-1] if at % 3 else second)
                assert response.startswith("Right" if at % 3 else "Not quite"), (name, at)
                assert not page.evaluate(FAULTS) + small_texts(page), (name, at)
            button(page, "Finish").click()
            score = f"{len(questions[::3])} of {len(questions)} right at the first try"
            expect(page.locator(".sq-ask")).to_contain_text(score)
            assert not small_texts(page)
            if name != "test":
                page.get_by_role("button", name="Next:").click()
        scores = page.locator(".sq-scores td:first-child")
        expect(scores).to_have_text(["1 of 3", "1 of 3", "2 of 4", "1 of 5"])
        expect(page.get_by_role("button", name=", done")).to_have_count(len(LESSONS))
        page.locator(".sq-scores").get_by_role("button", name="Nearly sparse").click()
        expect(player(page)).to_have_attribute("data-lesson", "tails")


def test_the_keyboard_alone_and_a_reload(browser, site):
    with opened(browser, site, "lesson=coins&instance=1", color_scheme="dark") as page:
        button(page, "Begin").press("Enter")
        button(page, "Submit").press("Enter")
        says(page, "Pick the variables in the picture first")
        for name in question_of("coins", 1, 1)["answers"][0].split():
            node(page, name).press("Enter")
        found = Axe().run(page, context=".squeeze-player", options={"preload": False})
        assert found.response["violations"] == []
        button(page, "Submit").press("Enter")
        expect(button(page, "Next question")).to_be_focused()
        page.keyboard.press("Enter")
        field = page.get_by_role("textbox", name="Your answer")
        expect(field).to_be_focused()
        asked = node(page, question_of("coins", 2, 1)["before"]["about"])
        assert centre(field) == pytest.approx(centre(asked), abs=1)
        for typed, response in (("abc", "Type one number"), ("3,5", "Not yet. You said 3.5")):
            page.keyboard.type(f"{typed}\n")
            says(page, response)
        expect(page.locator(".sq-response")).not_to_contain_text("which are empty")

        page.reload()
        says(page, "Not yet. You said 3.5")
        field.press_sequentially(" −2 \n")
        says(page, "which are empty")
        button(page, "Start this one again").click()
        at_step(page, 0)
        expect(button(page, "Question 1, not answered")).to_be_visible()


def test_edges_by_finger_on_a_phone(browser, site):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    with opened(browser, site, "lesson=mending", **phone) as page:
        expect(button(page, "Begin")).to_be_in_viewport(ratio=1)
        button(page, "Question 4, not answered").tap()
        first, second = (
            edge.split("-") for edge in question_of("mending", 4)["answers"][0].split()
        )
        for name in first:
            node(page, name).tap()
        button(page, "Submit").tap()
        says(page, "Pick 2 edges: you have 1")
        page.locator(".sq-stage").scroll_into_view_if_needed()
        (x1, y1), (x2, y2) = (centre(node(page, name)) for name in second)
        page.touchscreen.tap(0.3 * x1 + 0.7 * x2, 0.3 * y1 + 0.7 * y2)  # They cross midway.
        button(page, "Submit").tap()
        says(page, "Right")
        expect(page.locator("[data-node^=v][aria-label*='=']")).to_have_count(12)
        assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_a_sandboxed_frame_marks_too_and_says_that_nothing_is_kept(browser, site):
    (site / "frame.html").write_text(
        '<iframe sandbox="allow-scripts" src="lessons.html" width="1200" height="680"></iframe>'
    )
    with watched_page(browser, None) as page:
        page.route(
            "**/*", lambda route: route.fulfill(path=site / route.request.url.split("/", 3)[3])
        )
        page.goto("http://localhost/frame.html")
        frame = page.frame_locator("iframe")
        button(frame, "Question 2, not answered").click()
        frame.get_by_role("textbox").press_sequentially(
            f"{question_of('coins', 2)['answers'][0]}\n"
        )
        says(frame, "Right")
        expect(frame.get_by_text("does not let the page keep")).to_be_visible()
        expect(button(frame, "1. Weighing coins, begun")).to_be_visible()


def test_the_site_has_the_worksheet_and_follows_an_old_link_to_a_game(browser, site):
    with opened(browser, site, "instance=1") as page:
        with page.expect_download() as download:
            button(page, "Worksheet and answer key").click()
        assert question_of("test", 4, 1)["working"] in download.value.path().read_text("utf-8")
        button(page, "Another one").click()
        expect(player(page)).to_have_attribute("data-instance", "0")
        page.goto(f"{site.as_uri()}/lessons.html?lesson=decoder&instance=1", wait_until="commit")
        expect(page.locator(".sq-playground")).to_have_attribute("data-mode", "decoder")
        expect(page).to_have_url(re.compile("instance=1"))


def test_the_app_fetches_more_and_keeps_the_place(page):
    open_app(page, "/lessons?lesson=turns&instance=999999")
    assert not scrolls(page)
    button(page, "Another one").click()
    button(page, "6. Nearly sparse signals").click()
    button(page, "Begin").click()
    assert give(page, question_of("tails", 1), question_of("tails", 1)["answers"][0])[:5] == "Right"
    assert query(page) == {"lesson": "tails", "instance": "0"}
    with page.expect_download() as download:
        button(page, "Worksheet and answer key").click()
    assert question_of("turns", 1)["working"] in download.value.path().read_text("utf-8")

    page.get_by_role("link", name="Glossary").click()
    expect(page.get_by_role("heading", name="Glossary")).to_be_visible()
    page.get_by_role("link", name="Lessons").click()
    says(page, "Right")
    button(page, "Forget all progress").click()
    button(page, "Yes, forget every answer").click()
    expect(page.get_by_role("button", name=", begun")).to_have_count(0)
    button(page, "Begin").click()
    page.get_by_role("button", name="Present").click()
    button(page, "Show the answer").click()
    says(page, "Answer:")

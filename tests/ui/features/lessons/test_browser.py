import re

from playwright.sync_api import expect

from cs_ui.features.lessons.base import SMALL
from cs_ui.features.lessons.catalogue import LESSONS, exercise
from tests.browser.driving import click_point, open_app, player, query, scrolls, set_number


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def pill(page, i):
    return page.locator(".st-key-lesson_answer button").filter(has_text=re.compile(f"^{i}$"))


def sees_picks(page, count):
    expect(page.locator("[data-view=graph] [data-ring=selected]")).to_have_count(count)


def sees_story(page, story):
    page.wait_for_function(
        """(story) => {
            const player = document.querySelector(".squeeze-player").player;
            return player.deck.story === story && !player.isDrawing;
        }""",
        arg=story,
    )


def give(page, question, right):
    if question.options:
        button(page, next(o for o in question.options if question.is_right(o) == right)).click()
    elif isinstance(question.answer, frozenset):
        picks = question.answer if right else [min(set(range(SMALL)) - question.answer)]
        for count, i in enumerate(picks, 1):
            # The graph and the pills take turns, and must agree.
            click_point(page, "graph", f"v{i}") if count % 2 else pill(page, i).click()
            sees_picks(page, count)
            expect(page.locator(".st-key-lesson_answer [aria-pressed=true]")).to_have_count(count)
            expect(pill(page, i)).to_have_count(1)
        button(page, "Check").click()
    else:
        set_number(page, "Your answer", question.answer + (not right))


def test_every_lesson_is_finished_with_right_and_wrong_answers(page):
    page.set_viewport_size({"width": 1280, "height": 720})
    top = open_app(page, "/lessons").bounding_box()["y"]
    for number, name in enumerate(LESSONS):
        verdicts = [(number + at) % 2 == 1 for at in range(3)]
        for at, question in enumerate(exercise(name, 0).questions):
            sees_story(page, f"{name}_0_{at} asked")
            give(page, question, verdicts[at])
            sees_story(page, f"{name}_0_{at} answered")
            response = page.locator(".sq-response")
            expect(response).to_contain_text("Right" if verdicts[at] else "Not quite")
            assert abs(player(page).bounding_box()["y"] - top) < 1
            assert not scrolls(page)
            if at < 2:
                button(page, "Next question").click()
        expect(page.get_by_text(f"Finished: {sum(verdicts)} of 3 right")).to_be_visible()
        assert query(page)["lesson"] == name
        button(page, "Next lesson").click()
    page.wait_for_url(re.compile("playground.*mode=decoder"))
    page.go_back()
    expect(page.get_by_text("Finished:")).to_be_visible()


def test_no_panel_is_cut_off_on_a_small_projector(page):
    page.set_viewport_size({"width": 1024, "height": 768})
    for name in ("shrinking", "tails"):
        open_app(page, f"/lessons?lesson={name}")
        sees_story(page, f"{name}_0_0 asked")
        hidden = page.locator(".sq-panel").evaluate_all(
            "panels => panels.map(p => p.scrollWidth - p.clientWidth)"
        )
        assert set(hidden) == {0}


def test_another_one_and_its_worksheet(page):
    open_app(page, "/lessons?lesson=turns&instance=999999")
    button(page, "Check").click()
    expect(page.get_by_text("Type a number first.")).to_be_visible()
    button(page, "Another one").click()
    sees_story(page, "turns_0_0 asked")
    page.wait_for_url(re.compile("instance=0"))
    with page.expect_download() as download:
        button(page, "Worksheet and answer key").click()
    assert exercise("turns", 0).questions[0].working in download.value.path().read_text("utf-8")

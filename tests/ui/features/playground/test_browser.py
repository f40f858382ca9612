"""The Playground by mouse, finger and keyboard; and with the server stopped."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import cs_core as cs
from benchmarks import harness
from cs_ui.features.playground.boards import EXAMPLE
from cs_ui.scenario.scenario import build
from tests.browser.driving import (
    at_step,
    button,
    centre,
    drag,
    drag_by_finger,
    last_step,
    node,
    open_app,
    query,
    says,
    scrolls,
)
from tests.browser.watch import watched_page


def example():
    scenario = build(EXAMPLE)
    return scenario.graph.matrix.toarray().astype(int), scenario.x.astype(int)


def shows(page, A, x):
    """The edges, the sums and the end of the run are the library's."""
    run = cs.trace(cs.Graph.from_matrix(A), A @ x)
    for j, y in enumerate(A @ x):
        expect(node(page, f"c{j}")).to_have_attribute("aria-label", f"check {j}: y={y}")
    edges = page.locator("[data-role=edges] > g").evaluate_all(
        "all => all.map(g => g.dataset.about)"
    )
    assert sorted(edges) == sorted(f"v{i} c{j}" for j, i in np.argwhere(A))
    expect(page.locator(".sq-verdict")).to_contain_text(run.status.title())
    assert last_step(page) == run.last_step


def slider(page, i):
    return page.get_by_role("slider", name=f"x {i}", exact=True)


def raise_to_the_top(page, pull, i):
    x, y = centre(slider(page, i).locator("b"))
    pull(page, (x, y), (x, y - 120))


def move_edge(page, pull, A, i, old, new):
    pull(
        page,
        centre(page.locator(f"[data-role=edges] [data-about='v{i} c{old}']")),
        centre(node(page, f"c{new}")),
    )
    A[[old, new], i] = 0, 1


def test_drag_rewire_fire_and_undo_with_the_server_stopped(browser):
    A, x = example()
    # Not a watched page: the failed attempts to reconnect are console errors.
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        page, errors = context.new_page(), []
        page.on("pageerror", lambda error: errors.append(error))
        with harness.serve() as url:
            open_app(page, f"{url}/playground")
        expect(page.get_by_test_id("stApp")).to_have_attribute("data-offline", "")
        shows(page, A, x)
        assert not scrolls(page)

        for i in (0, 7):
            raise_to_the_top(page, drag, i)
            x[i] = 9
            shows(page, A, x)
        expect(page.locator(".sq-verdict")).to_contain_text("failing set")
        assert page.locator("[data-ring=alarm]").count() > 0

        button(page, "Rewire").click()
        move_edge(page, drag, A, 4, 6, 3)
        shows(page, A, x)
        page.wait_for_url(re.compile(r"graph=.*,2:4:7:9,"))

        button(page, "Fire a node").click()
        node(page, "c1").click()
        says(page, "Check 1 sends 6 offers")
        expect(page.locator("[data-message=winner]")).to_have_count(3)
        button(page, "Checks at random").click()
        page.keyboard.press("End")
        expect(page.locator(".sq-say")).to_contain_text(re.compile("Recovered|Stalled"))

        button(page, "Drag a value").click()
        for _ in range(5):
            button(page, "Undo").click()
        shows(page, *example())
        expect(button(page, "Undo")).to_be_disabled()
        for _ in range(3):
            page.keyboard.press("Control+Shift+Z")
        shows(page, A, x)

        button(page, "Be the adversary").click()
        button(page, "Another one").click()
        button(page, "Give up and show me").click()
        says(page, "This is a smallest set")
        assert not errors


def test_by_finger(browser, server):
    A, x = example()
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    with watched_page(browser, server, **phone) as page:
        open_app(page, "/playground")
        raise_to_the_top(page, drag_by_finger, 6)
        x[6] = 9
        shows(page, A, x)
        button(page, "Rewire").tap()
        node(page, "c3").scroll_into_view_if_needed()
        move_edge(page, drag_by_finger, A, 4, 6, 3)
        shows(page, A, x)
        left, top = centre(node(page, "v2"))
        drag_by_finger(page, (left, top), (left - 20, top + 40))
        assert centre(node(page, "v2")) == pytest.approx([left - 20, top + 40], abs=1)
        for name in ("v2", "c0"):
            node(page, name).tap()
        A[0, 2] = 1
        shows(page, A, x)
        expect(page.locator(".sq-sums tr.sq-lit")).to_contain_text("check 0")


def test_by_keyboard_and_on_to_step_through_and_back(page):
    A, x = example()
    open_app(page, "/playground?mode=rewire")
    for key in ("7", "ArrowUp"):
        slider(page, 0).press(key)
    node(page, "v0").focus()
    for key in ("ArrowRight", "Enter", "ArrowLeft", "ArrowLeft", "Enter", "Enter", "Delete"):
        page.keyboard.press(key)
    x[0], A = 8, A[:7]
    shows(page, A, x)
    # The address follows a moment later, so wait for the last change and not the first.
    rows = ",".join(":".join(map(str, np.flatnonzero(row))) for row in A)
    page.wait_for_url(re.compile(f"x=0:8.*graph={rows}(&|$)"))
    open_app(page, page.url)
    shows(page, A, x)

    page.get_by_role("link", name="Open in Step through").click()
    says(page, "7 sums")
    at_step(page, 0)
    assert last_step(page) == cs.trace(cs.Graph.from_matrix(A), A @ x).last_step
    page.wait_for_url(re.compile("k=4.*graph=|graph=.*k=4"))
    assert "data" not in query(page)
    page.get_by_role("link", name="Open in Playground").click()
    expect(page.locator(".sq-playground[data-step]")).to_be_visible()
    shows(page, A, x)


def test_a_bad_link_gives_a_notice_and_the_example(page):
    open_app(page, "/playground?graph=0:<b>1</b>&mode=moon")
    expect(page.get_by_role("alert")).to_have_count(2)
    expect(page.get_by_role("alert").first).to_contain_text("0:<b>1</b>")
    shows(page, *example())

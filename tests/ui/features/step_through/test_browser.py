import re

import numpy as np
from playwright.sync_api import expect

import cs_core as cs
from tests.browser.driving import (
    at_step,
    choose,
    click_point,
    last_step,
    marks,
    open_app,
    press,
    query,
    scrolls,
    set_number,
)


def library_run(family="peg", n=80, k=13, c=3, d=6, seed=0):
    graph = cs.make_graph(family, n=n, c=c, d=d, seed=seed)
    x = cs.make_signal("sparse", n=n, k=k, seed=seed)
    return graph, x, cs.trace(graph, graph.matrix @ x)


def shown(value):
    return "∞" if np.isinf(value) else f"{value:.0f}".replace("-", "−")


def drawn(page):
    """Every painted shape, in no order."""
    return sorted(
        page.locator(".sq-marks :is(path, rect, text)").evaluate_all(
            "all => all.map((s) => s.outerHTML + JSON.stringify(s.getBoundingClientRect()))"
        )
    )


def test_every_step_shows_the_librarys_numbers_without_the_server(page):
    graph, x, run = library_run()
    A, sent = graph.matrix.toarray(), []
    page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    root = open_app(page)
    assert last_step(page) == len(run.lower) - 1 >= 10
    assert not scrolls(page)
    i = int(root.get_attribute("data-selected")[1:])
    sent.clear()

    for step in range(1, len(run.lower)):
        press(page, "ArrowRight", step)
        lower, upper = run.lower[step], run.upper[step]
        assert marks(page, "envelopes", "targets")["hovertext"] == [
            f"{shown(lower[v])} ≤ x<sub>{v}</sub> ≤ {shown(upper[v])}" for v in range(80)
        ]
        for side, wrong in (("lower", lower < x), ("upper", upper > x)):
            label = page.locator(f"[data-view=sets] [data-role='{side} now'] text")
            assert label.text_content() == str(wrong.sum())
        source = lower if step % 2 else upper
        offers = [A[j] @ (x - source) + source[i] for j in np.flatnonzero(A[:, i])]
        assert page.locator(".sq-offer").all_inner_texts() == [f"= {shown(o)}" for o in offers]
        moving = run.upper if step % 2 else run.lower
        won = [f"= {shown(moving[step, i])}"] if moving[step, i] != moving[step - 1, i] else []
        assert page.locator(".sq-won .sq-offer").all_inner_texts() == won

    expect(page.locator(".sq-say")).to_contain_text(f"Recovered after {run.iterations} iterations")
    expect(page.locator(".sq-listing [aria-current=step]")).to_contain_text("stop")
    assert sent == []


def test_the_controls_step_play_and_scrub_and_keep_the_zoom(page):
    open_app(page)
    last = last_step(page)
    for name, step in (("Last step", last), ("Step back", last - 1), ("First step", 0)):
        page.get_by_role("button", name=name).click()
        at_step(page, step)
    page.get_by_role("slider", name="Step").fill("7")
    at_step(page, 7)
    press(page, "End", last)
    press(page, "Home", 0)

    plot = page.locator("[data-view=envelopes] .sq-plot")
    box = plot.bounding_box()
    page.mouse.move(box["x"] + 150, box["y"] + 60)
    page.mouse.down()
    page.mouse.move(box["x"] + 300, box["y"] + 60, steps=4)
    page.mouse.up()
    zoom = plot.evaluate("plot => plot.layout.xaxis.range")
    assert zoom[1] - zoom[0] < 40
    page.get_by_label("Speed").select_option(label="fastest")
    page.locator(".sq-say").click()
    press(page, "Space", last)
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    click_point(page, "sets", "v56")
    expect(page.locator("[data-view=graph] .sq-note")).to_contain_text("Around x56")
    assert plot.evaluate("plot => plot.layout.xaxis.range") == zoom
    assert len(marks(page, "envelopes", "targets")["x"]) < 40
    plot.dblclick(delay=30)
    page.wait_for_function("plot => plot.layout.xaxis.range[1] === 80", arg=plot.element_handle())


def test_a_click_in_any_view_selects_in_all_and_the_link_brings_it_back(page):
    graph, x, _ = library_run()
    root = open_app(page, "/?step=3")
    click_point(page, "envelopes", "v24")
    expect(root).to_have_attribute("data-selected", "v24")
    expect(page.locator("[data-view=graph] .sq-note")).to_contain_text("Around x24")
    assert len(marks(page, "sets", "selection")["x"]) == 1
    j = graph.checks_of(24)[0]
    click_point(page, "graph", f"c{j}")
    expect(page.locator(".sq-inspector h2")).to_have_text(
        f"Check {j}: y = {shown((graph.matrix @ x)[j])}"
    )
    expect(page.locator("[data-view=graph] .sq-note")).to_contain_text(f"Around check {j}")
    page.get_by_label("Order").select_option("settling")
    page.wait_for_url(re.compile("order:settling"))
    page.get_by_role("button", name="Copy link").click()
    expect(page.get_by_role("button", name="Link copied")).to_be_visible()
    picture = drawn(page)

    open_app(page, page.evaluate("navigator.clipboard.readText()"))
    at_step(page, 3)
    assert {"n", "k", "c", "d", "seed", "family", "signal", "step"} <= query(page).keys()
    assert drawn(page) == picture


def test_settings_change_the_run_and_an_impossible_one_offers_its_cure(page):
    root = open_app(page, "/?n=121&step=2")
    expect(page.get_by_role("alert")).to_contain_text("not divisible")
    at_step(page, 2)
    page.get_by_role("button", name="Use n = 120").click()
    expect(page.locator(".sq-say")).to_contain_text("120 variables")
    expect(root).to_have_attribute("data-last-step", str(len(library_run(n=120)[2].lower) - 1))

    truth = marks(page, "envelopes", "truth")["y"]
    page.get_by_role("button", name="New graph").click()
    page.wait_for_url(re.compile(r"&seed=1"))
    assert marks(page, "envelopes", "truth")["y"] == truth
    page.get_by_role("button", name="New signal").click()
    page.wait_for_url(re.compile(r"signal_seed=1"))
    assert query(page)["seed"] == "1"

    set_number(page, "n, variables", 10**9)
    expect(page.get_by_role("alert")).to_contain_text("past the limit of 100,000")
    choose(page, "Example", "Large")
    expect(page.locator(".sq-say")).to_contain_text("20,000 variables")
    press(page, "End", last_step(page))
    expect(page.locator(".sq-say")).to_contain_text("Recovered")


def test_editing_x_changes_y_and_the_run_and_the_link(page):
    graph, x, _ = library_run(n=12, k=3, c=2, d=3)
    open_app(page, "/?n=12&k=3&c=2&d=3&step=1")
    x[7] = 20
    set_number(page, "x 7", 20)
    expect(page.locator(".sq-editor output")).to_have_text(" ".join(map(shown, graph.matrix @ x)))
    at_step(page, 1)
    assert "7:20" in query(page)["x"]
    assert last_step(page) == len(cs.trace(graph, graph.matrix @ x).lower) - 1


def test_bad_values_in_a_link_give_notices_and_defaults(page):
    open_app(page, "/?n=<b>many</b>&k=5&family=moon&step=999&node=v999")
    notices = page.get_by_role("alert")
    expect(notices).to_have_count(4)
    expect(notices.first).to_contain_text("<b>many</b>")
    at_step(page, 0)
    assert (query(page)["n"], query(page)["k"], query(page)["family"]) == ("80", "5", "peg")

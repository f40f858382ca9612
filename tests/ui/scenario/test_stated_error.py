"""A factor, an error bound for each check, and sums left out."""

import csv
import io
from dataclasses import replace

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

import cs_core as cs
import cs_ui
from benchmarks.harness import ROOT
from cs_core.files.matrices import parse_matrix
from cs_core.files.vectors import parse_vector
from cs_ui.exports.calls import calls_csv
from cs_ui.exports.downloads import download
from cs_ui.features.playground.boards import own_board
from cs_ui.features.step_through.deck import step_through_deck
from cs_ui.figures.narration import narrate
from cs_ui.figures.stated_error import stated_error
from cs_ui.scenario import link
from cs_ui.scenario.own_data import open_file, with_matrix, with_vector
from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import OwnMatrix, OwnVectors, Settings
from tests.ui.deck_checks import check_deck

GRAPH = cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1], [1, 0, 0]])
BASE = with_matrix(Settings(), OwnMatrix("A", GRAPH))
EACH = np.array([0.5, 0, 0.25])


def measured(noise=0.0, ct=None, **more):
    y = OwnVectors("y", None, np.array([1.0, 0, 64]), noise, ct=ct)
    return replace(BASE, vectors=y, **more)


@pytest.mark.parametrize(
    ("settings", "phrase"),
    [
        (measured(0.5), "the stated δ = 0.5"),
        (measured(EACH), "each check’s stated error"),
        (measured(np.array([0.5, 9, 0.5]), leave_out=(1,)), "the stated δ = 0.5"),
        (measured(within_factor=3), "the stated factor of 3"),
        (measured(within_factor=1.00001), "the stated factor of 1.00001"),
        (measured(0.5, within_factor=3), "the stated δ = 0.5 and the stated factor of 3"),
    ],
)
def test_the_verdict_says_what_was_stated(settings, phrase):
    scenario = build(settings)
    assert stated_error(scenario) == f"within {phrase}"
    assert narrate(scenario.history)[-1].sentence.endswith(f"this y within {phrase}.")
    check_deck(step_through_deck(scenario))


def test_a_sum_left_out_is_not_counted_but_stays_in_the_matrix():
    scenario = build(measured(leave_out=(2,)))
    opening, *_, last = (step.sentence for step in narrate(scenario.history))
    assert "2 sums of them" in opening
    assert "fits the 2 sums" in last
    assert parse_matrix(download("mtx", scenario, {})[1], "A").graph == GRAPH
    assert own_board(scenario)["board"] == own_board(build(measured()))["board"]


def test_bounds_that_differ_in_one_check_share_no_run():
    assert measured(EACH) == measured(EACH.copy()) != measured(EACH * [1, 1, 2])


def test_a_factor_replaces_the_rounding_of_printed_digits():
    settings = with_vector(BASE, "y", parse_vector(b"1.5\n0\n1.5", "y"), "y")
    assert build(settings).history.trace.upper[-1, 2] > 0
    assert build(replace(settings, within_factor=2)).history.trace.upper[-1, 2] == 0


def test_reopening_restores_the_fields():
    scenario = build(measured(EACH, ct=33.0, within_factor=3, leave_out=(2,)))
    again = build(open_file(download("scenario", scenario, {})[1], "saved")[0])
    assert (again.ct, again.settings.within_factor, again.settings.leave_out) == (33, 3, (2,))
    assert (again.whole_graph, again.stated.y.tolist()) == (GRAPH, [1, 0, 64])
    assert again.stated.noise.tolist() == EACH.tolist()


def test_which_runs_are_pooled():
    runs = measured(), measured(ct=33), Settings(within_factor=2), measured(ct=33, x=((0, 1.0),))
    assert [build(each).is_pooled for each in runs] == [False, True, True, False]


def test_new_data_starts_afresh():
    before = measured(within_factor=3, leave_out=(2,))
    y = parse_vector(b"1 0 1", "y")
    for after in (with_vector(before, "y", y, "y"), with_matrix(before, BASE.matrix)):
        assert (after.within_factor, after.leave_out) == (1, ())


@pytest.mark.parametrize("left_out", [(3,), (0, 1, 2)])
def test_a_bad_list_is_refused_with_a_cure(left_out):
    with pytest.raises(cs.InputError) as refusal:
        build(measured(leave_out=left_out))
    build(replace(measured(leave_out=left_out), **refusal.value.cure))


def test_the_link():
    settings, notices = link.read_settings({"within_factor": "2.5", "leave_out": "7,3,7"})
    written = link.write_settings(settings)
    assert (written["within_factor"], written["leave_out"], notices) == ("2.5", "3,7", [])
    settings, notices = link.read_settings({"within_factor": "0.5", "leave_out": "-1"})
    assert (settings, len(notices)) == (Settings(), 2)


def test_a_notebook_takes_a_bound_for_each_check():
    assert cs_ui.show(GRAPH, [1, 0, 1], EACH).html != cs_ui.show(GRAPH, [1, 0, 1], 0.5).html


def test_the_calls_as_csv():
    named = GRAPH.with_names(("=1+1", "a,b", "c"), None)
    text = calls_csv(named, np.array([0.5, 0, 0]), np.array([2, 0, np.inf]))
    assert list(csv.reader(io.StringIO(text))) == [
        ["index", "call", "lower", "upper", "name"],
        ["0", "positive", "0.5", "2", "'=1+1"],
        ["1", "clear", "0", "0", "a,b"],
        ["2", "to retest", "0", "inf", "c"],
    ]


@pytest.mark.slow
@pytest.mark.parametrize("label", ["Put them back", "New graph"])
def test_the_sidebar_puts_sums_back(label):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=60)
    app.query_params.update(leave_out="3,7", within_factor="2")
    said = "Left out: the sums of check 3 and check 7."
    assert said in [each.value for each in app.run().caption]
    next(button for button in app.button if button.label == label).click().run()
    assert app.session_state.visit.working.leave_out == ()
    assert app.session_state.visit.working.within_factor == 2

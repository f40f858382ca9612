"""What the Debug page and its remedies say of each scenario, and `squeeze recover` too."""

import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog

import cs_core as cs
from cs_core.budget import Budget
from cs_ui.cli import recover
from cs_ui.features.debug import remedies
from cs_ui.features.debug.deck import debug_deck
from cs_ui.scenario.scenario import Settings, build
from tests import reference
from tests.gallery import answers
from tests.gallery.reading import plain, sentences
from tests.gallery.scenarios import GALLERY
from tests.ui.deck_checks import check_deck

pytestmark = pytest.mark.slow

READABLE = [name for name in GALLERY if name != "largest"]
WITH_X = [name for name in READABLE if not name.startswith("y alone")]


def is_only_solution(scenario):
    A, x = scenario.graph.matrix.toarray(), scenario.x
    weights = np.random.default_rng(0).uniform(1, 2, len(x))
    ends = [linprog(sign * weights, A_eq=A, b_eq=A @ (x > 0)) for sign in (1, -1)]
    return all(end.status == 0 and np.allclose(end.x, x > 0, atol=1e-6) for end in ends)


@pytest.mark.parametrize("name", WITH_X)
def test_the_diagnosis(name):
    scenario = answers.scenario_of(name)
    graph, x = scenario.graph, scenario.x
    deck = debug_deck(scenario, cs.second_signal(graph, x) if scenario.stall else None)
    check_deck(deck)
    text, checks = " ".join(sentences(deck)), answers.checks_of(graph)
    W, U = answers.stuck(graph, np.flatnonzero(x).tolist())
    assert ("Who is to blame" in text) == bool(W or U)
    assert "no method" not in text
    if said := re.search(r"(\d+) variables send (\d+) edges to only (\d+)", text):
        own = [checks[i] for i in W | U]
        expected = len(own), sum(map(len, own)), len(set().union(*own))
        assert tuple(map(int, said.groups())) == expected
    if said := re.search(r"failing set is (.*?)\. Its lower bounds keep (\d+)", text):
        named = {int(i) for i in re.findall(r"x(\d+)", said[1])}
        assert named <= W
        assert int(said[2]) == sum(bool(checks[i]) for i in U)
    if W or U:
        assert ("decoder’s fault" in text) == is_only_solution(scenario)
        assert ("y alone does not decide x" in text) != ("decoder’s fault" in text)
    if "Nothing to debug" in text:
        assert (np.abs(graph.matrix @ x - scenario.y) <= scenario.noise).all()
        assert not W | U
    assert "lower δ" not in text or scenario.noise > 0


@pytest.mark.parametrize("name", [name for name in READABLE if name not in WITH_X])
def test_y_alone(name):
    scenario = answers.scenario_of(name)
    A, text = scenario.graph.matrix.toarray(), " ".join(sentences(debug_deck(scenario, None)))
    limits = np.r_[scenario.y, -scenario.y] + scenario.noise
    fits = linprog(np.zeros(A.shape[1]), A_ub=np.r_[A, -A], b_ub=limits).status == 0
    assert ("Inconsistent" in text) != fits
    if "stalled" in name:
        lower, upper = reference.exact_steps(A, scenario.y, 60)[-1]
        assert f"Settled: {sum(a == b for a, b in zip(lower, upper, strict=True))} of" in text


def test_a_run_cut_short_is_not_called_stalled_or_healthy(monkeypatch):
    for chosen in (GALLERY["typical"], GALLERY["a stall"]):
        scenario = replace(build(chosen))
        monkeypatch.setattr(type(scenario), "max_iterations", 1)
        last = plain(debug_deck(scenario, None).steps[-1].sentence)
        assert last.startswith("Stopped")
        assert "Nothing to debug" not in last


@pytest.mark.parametrize("name", answers.SMALL)
def test_breaking(name):
    scenario = answers.scenario_of(name)
    proposal, failure = (
        remedies.break_graph(scenario, Budget()),
        answers.sparsest_failure(scenario.graph),
    )
    assert ("No signal defeats" in proposal.outcome) == (failure is None)
    assert ("Every signal stalls" in proposal.outcome) == (failure == 0)
    if failure:
        assert "It is the smallest" in proposal.outcome
        assert len(proposal.changes["x"]) == failure
        assert not answers.recovers(scenario.graph, dict(proposal.changes["x"]))


STALLED = ["irregular, stalled", "c = 1", "a repeated column", "an unmeasured nonzero", "a stall"]


@pytest.mark.parametrize("name", STALLED)
@pytest.mark.parametrize("remedy", [remedies.mend_graph, remedies.add_measurements])
def test_a_cure_cures_and_states_its_cost(name, remedy):
    scenario = answers.scenario_of(name)
    proposal = remedy(scenario, Budget())
    if not proposal.changes:
        assert remedy is remedies.mend_graph
        assert proposal.outcome.startswith("No swap")
        return
    old, new = scenario.graph, build(replace(scenario.settings, **proposal.changes)).graph
    assert answers.recovers(new, np.flatnonzero(scenario.x).tolist())
    falls = reference.girth(new) < reference.girth(old)
    if remedy is remedies.add_measurements:
        assert (f"is now {reference.girth(new)}, where" in proposal.outcome) == falls
    else:
        assert f"girth {reference.girth(new)}," in proposal.outcome
        if name in answers.SMALL:
            before, after = map(answers.sparsest_failure, (old, new))
            assert f"smallest failing set {after}," in proposal.outcome
            assert bool(proposal.cost) == (falls or after < before)


def test_a_harmful_cure_is_left_to_the_user():
    x = tuple((i, 1.0) for i in (17, 18, 26, 27))
    proposal = remedies.mend_graph(build(Settings(n=49, c=4, d=7, family="array", x=x)), Budget())
    assert proposal.cost == (("girth", "6", "4"), ("smallest failing set", "4", "4"))


@pytest.mark.parametrize("name", GALLERY)
def test_the_command_lines_verdict(name):
    scenario = answers.scenario_of(name)
    result = cs.recover(scenario.graph, scenario.y, scenario.noise)
    said, widths = recover.verdict(scenario.graph, result), result.upper - result.lower
    assert ("only one x" in said) == (result.status != "inconsistent" and not widths.any())
    assert not (scenario.noise and "Recovered" in said)
    if widest := re.search(r"wider than (\S+)\.$", said):
        assert widths.max() <= float(widest[1].replace(",", "").replace("−", "-"))

"""Harden on the Debug page: what it says against brute force, and its buttons."""

import re
from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

import cs_core as cs
from benchmarks import harness
from cs_core.budget import Budget
from cs_core.experiments.phase import Rate
from cs_core.experiments.trials import Tally
from cs_core.graphs.circulants import circulant_size
from cs_core.graphs.edits import apply_swaps
from cs_core.hardening.result import Ending, ShiftChange
from cs_ui.features.debug.hardening import words
from cs_ui.features.debug.hardening.adopting import adoption
from cs_ui.features.debug.hardening.attempt import Attempt, go_on
from cs_ui.features.debug.hardening.deck import result_deck, working_deck
from cs_ui.figures.success import success_curves
from cs_ui.scenario import findings
from cs_ui.scenario.scenario import Settings, build
from tests import reference
from tests.gallery import answers
from tests.gallery.reading import plain, sentences
from tests.ui.deck_checks import check_deck

pytestmark = pytest.mark.slow


class Impatient(Budget):
    """Stops once it has heard of this many counts, which no clock could do reliably."""

    def __init__(self, counts):
        super().__init__()
        self.counts, self.heard = counts, set()

    def report(self, message, best=None):
        super().report(message, best)
        if message.endswith(" left"):
            self.heard.add(message)
        if len(self.heard) >= self.counts:
            self.stop()


@cache
def hardened(graph):
    return go_on(Attempt.on(graph, None), Impatient(5))


@cache
def smallest(graph):
    """(Size, count), or None."""
    if (size := answers.sparsest_failure(graph)) is None:
        return None
    sets = map(set, combinations(range(graph.n), size or 1))
    return size or 1, sum(answers.stuck(graph, S)[0] == S for S in sets)


def rows_of(deck):
    rows = re.findall(r"<tr><td>(.*?)</td>(.*?)</tr>", deck.panels[0].html[0])
    return {name: list(map(plain, re.findall(r">(.*?)</td>", cells))) for name, cells in rows}


def check_claims(scenario, attempt):
    graphs = list(dict.fromkeys((scenario.whole_graph, attempt.found.graph)))
    deck = result_deck(scenario, attempt, success_curves(graphs, Budget(), [2, 5]))
    text, rows = " ".join(sentences(deck)), rows_of(deck)
    least = [answers.sparsest_failure(graph) for graph in graphs]
    assert ("No signal recovers" in text) == (least[0] == 0)
    assert ("Nothing to harden" in text) == (least[0] is None)
    assert ("Nothing improved" in text) == (len(graphs) == 1 and bool(least[0]))
    if said := re.search(r"up to (\d+) nonzeros? recovers. Before, some with (\d+) stalled", text):
        assert least[0] == int(said[2]) <= int(said[1]) < least[1]
    if said := re.search(r"sets of (\d+) variables? fell from (\d+) to (\d+)", text):
        size, *counts = map(int, said.groups())
        assert [smallest(graph) for graph in graphs] == [(size, count) for count in counts]
    if said := re.search(r"original has (\d+) failing sets? of size (\d+)", text):
        assert smallest(graphs[0]) == (int(said[2]), int(said[1]))
    if said := re.search(r"(\d+) of \d+ edges differ", text):
        assert (graphs[0].matrix > graphs[1].matrix).sum() == int(said[1])
    for at, graph in enumerate(graphs):
        guarantee, sets = rows["always recovers"][at], rows["smallest failing sets"][at]
        assert ("no signal" in guarantee) == (least[at] == 0)
        assert "every signal" not in guarantee or least[at] is None
        if said := re.match(r"k ≤ (\d+)", guarantee):
            assert answers.recovers(graph, ())
            assert int(said[1]) < least[at]
            assert "no more" not in guarantee or int(said[1]) + 1 == least[at]
        if said := re.match(r"(\d+) of size (\d+) complete", sets):
            assert smallest(graph) == (int(said[2]), int(said[1]))
        girth = reference.girth(graph)
        assert rows["girth"][at] == (str(girth) if girth and girth < np.inf else "no cycle")
    verdicts = [cells for name, cells in rows.items() if name.startswith("this signal")]
    if scenario.x is None:
        assert not verdicts
    else:
        support = np.flatnonzero(scenario.x).tolist()
        assert verdicts == [
            ["recovers" if answers.recovers(g, support) else "stalls" for g in graphs]
        ]
    return deck


@pytest.mark.parametrize("name", answers.SMALL)
def test_every_claim_and_the_matrix_that_is_used(name):
    scenario = answers.scenario_of(name)
    attempt = hardened(scenario.whole_graph)
    check_claims(scenario, attempt)
    assert attempt.original.names == attempt.found.graph.names == (None, None)
    if attempt.found.changes:
        used = build(replace(scenario.settings, **adoption(scenario, attempt.found)[1]))
        assert (used.graph, used.graph.names) == (attempt.found.graph, scenario.graph.names)
        assert scenario.x is None or np.array_equal(used.x, scenario.x)


def test_going_on_keeps_the_original_as_before():
    scenario = answers.scenario_of("irregular")
    first = go_on(Attempt.on(scenario.graph, None), Impatient(2))
    assert first.can_go_on
    second = go_on(first, Impatient(2))
    found = second.found
    assert len(found.changes) > len(first.found.changes)
    assert apply_swaps(scenario.graph, found.changes) == found.graph
    assert found.before == first.found.before
    assert found.course[-1][0] == len(found.changes)
    assert "Fewer stalls" in check_claims(scenario, first).steps[0].sentence
    check_deck(check_claims(scenario, second))
    check_deck(working_deck(scenario, second))


def test_stopped_at_once_it_claims_nothing():
    scenario, budget = build(Settings(n=14, k=2, c=2, d=4, seed=731)), Budget()
    budget.stop()
    attempt = go_on(Attempt.on(scenario.graph, None), budget)
    text = " ".join(sentences(result_deck(scenario, attempt, [])))
    assert "It was stopped before the smallest failing sets were known" in text
    assert not re.search(r"\bproved|complete", text)


def test_a_round_that_times_out_doubles_the_next():
    attempt = replace(Attempt.on(cs.make_graph("array", n=25, c=3, d=5), 5), seconds=1e-9)
    later = go_on(attempt, Budget())
    assert (later.found.ending, later.seconds) == (Ending.TIME, 2e-9)
    assert (later.found.before.count, later.found.before.count_exact) == (100, True)


def test_a_new_shift_reaches_the_link_as_swaps():
    scenario = build(Settings(family="array", n=25, c=3, d=5, k=2))
    A = scenario.graph.matrix.toarray()
    old = int(A[5, 10:15].argmax())
    A[5:10, 10:15] = np.roll(A[5:10, 10:15], 2, axis=1)
    graph, change = cs.Graph.from_matrix(A), ShiftChange(1, 2, old, (old + 2) % 5)
    found = replace(Attempt.on(scenario.graph, 5).found, graph=graph, changes=(change,))
    found = replace(found, before=hardened(scenario.graph).found.before)
    used = replace(scenario.settings, **adoption(scenario, found)[1])
    assert (used.matrix, build(used).graph, circulant_size(graph)) == (None, graph, 5)


@pytest.mark.parametrize(
    ("after", "said"),
    [
        ((905, 490), "no measurably better or worse."),
        ((990, 700), "better at k = 2, where 70% recover against 50%."),
        ((990, 300), "better at k = 1, where 99% recover against 90%, and worse at k = 2, where"),
    ],
)
def test_random_signals_differ_only_beyond_chance(after, said):
    curves = ([Rate.of(k, Tally(s, 1000)) for k, s in enumerate(c, 1)] for c in ((900, 500), after))
    assert said in plain(words.typical(*curves))


def test_harden_use_and_undo_in_the_app():
    app = AppTest.from_file(harness.ROOT / "app.py", default_timeout=60)
    app.query_params.update(n="6", k="1", c="2", d="3", family="random", seed="1")
    app.run().switch_page("pages/debug.py").run()
    original = build(app.session_state.visit.working).graph

    def press(label):
        next(button for button in app.button if button.label == label).click().run()
        assert not app.exception

    press("Harden")
    while app.session_state.bench.running:
        app.session_state.jobs["hardening"].is_done(wait=1)
        app.run()
    press("Back")
    press("Harden")
    press("Use it")
    graph = build(app.session_state.visit.working).graph
    assert answers.sparsest_failure(graph) > answers.sparsest_failure(original)
    assert findings.known(graph).failing.clear_up_to == answers.sparsest_failure(graph) - 1
    press("Undo")
    assert build(app.session_state.visit.working).graph == original

"""What Proof says, against sets and errors worked out literally, with and without a search."""

import operator
import re
from fractions import Fraction
from functools import cache
from itertools import combinations

import numpy as np
import pytest

import cs_core as cs
from cs_core.survey import first_look
from cs_ui.features.proof import theorem2_deck as theorem2
from cs_ui.features.proof.page import EXAMPLES
from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import Settings
from tests import reference
from tests.gallery.reading import plain, sentences
from tests.gallery.scenarios import GALLERY, MOST_FOR_BRUTE_FORCE, REGULAR, own, signal
from tests.ui.features.step_through.test_gallery import NUMBER, found, read

pytestmark = pytest.mark.slow

CASES = {
    name: settings
    for name, settings in GALLERY.items()
    if name not in ("largest", "k = 0") and not name.startswith("y alone")
} | {
    "certified": EXAMPLES["1"]["Certified"],
    "a tail, certified": Settings(n=16, k=1, c=3, d=4, signal="tail"),
    "set by hand, below k": Settings(n=16, k=9, c=3, d=4, x=((3, 2.0),)),
    "decimals": own(REGULAR, x=signal(16, {2: 0.1, 9: 999.6, 11: 0.9999})),
}
_RELATIONS = {"≤": operator.le, "≥": operator.ge}


class Proof:
    """The deck of a scenario, beside its noiseless run in fractions."""

    def __init__(self, settings, is_searched):
        scenario = build(settings)
        graph = scenario.graph
        profile = cs.expansion_profile(graph, 6) if is_searched else first_look(graph).profile
        self.second = theorem2.theorem2_deck(scenario, profile)
        self.A, self.x = graph.matrix.toarray(), [*map(Fraction, scenario.x)]
        self.checks = reference.neighbour_sets(self.A)
        self.is_regular = len({*self.A.sum(0)}) == len({*self.A.sum(1)}) == 1
        self.steps = _exact_run(settings)
        self.rounding = max(self.x) / 10**13

    def reach(self, S):
        return set().union(*(self.checks[i] for i in S))

    def loose(self, step):
        return {i for i, x in enumerate(self.x) if self.steps[step][step % 2][i] != x}

    def errors(self, step):
        return [x - low for x, low in zip(self.x, self.steps[step][0], strict=True)]

    def near(self, shown, value):
        return abs(shown - value) <= abs(value) / 100 + self.rounding

    def worst(self, size):
        """The least checks an edge, over every set up to this size."""
        sets = (S for s in range(1, size + 1) for S in combinations(range(len(self.x)), s))
        return min(Fraction(len(self.reach(S)), len(self.checks[0]) * len(S)) for S in sets)


@cache
def _exact_run(settings):
    scenario = build(settings)
    A = scenario.graph.matrix.toarray()
    return reference.exact_steps(A, reference.exact_product(A, [*map(Fraction, scenario.x)]), 16)


@cache
def _proof(name, is_searched):
    return Proof(CASES[name], is_searched)


@pytest.fixture(params=[(name, search) for name in CASES for search in (False, True)], ids=str)
def proof(request):
    return _proof(*request.param)


def slides(deck):
    """(label, sentence, panel) for each slide."""
    pairs = zip(deck.steps, deck.panels[0].html, strict=True)
    return [(step.label, plain(step.sentence), plain(html)) for step, html in pairs]


def fraction(pattern, text):
    match = re.search(pattern.replace("#", r"(−?\d+(?:/\d+)?)(?![\d/]|\.\d)"), text)
    return match and read(match[1])


def test_every_inequality_is_true_as_printed_and_epsilon_is_a_fraction(proof):
    for _, _, panel in slides(proof.second):
        pattern = rf"{NUMBER} ([≤≥]) {NUMBER}( \+ rounding)? ([✓✗])"
        for left, relation, right, excused, mark in re.findall(pattern, panel):
            is_true = _RELATIONS[relation](read(left), read(right))
            assert is_true == (mark == "✓" and not excused)
            assert not excused or read(left) - read(right) <= proof.rounding
        assert not re.search(r"ε = −?\d+\.\d", panel)
    for text in sentences(proof.second):
        assert not re.search(
            r"\b(nan|inf|None)\b|e\+|\b1 (variable reach |nonzeros|largest entries)", text
        )


def test_the_hypothesis_is_judged_rightly(proof):
    deck = proof.second
    _, said, panel = slides(deck)[0]
    everything = " ".join(sentences(deck))
    assert ("does not apply" in panel) == (not (proof.is_regular and proof.A.any()))
    assert ("guaranteed" in everything) == ("Hypothesis certified" in panel)
    if "Hypothesis unknown" in panel:
        assert not re.search("promises nothing|did not promise|promised no", everything)
    k = int(found("the # largest", said)[0])
    nonzeros = sum(map(bool, proof.x))
    assert k <= nonzeros
    if "Hypothesis certified" in panel and len(proof.x) <= MOST_FOR_BRUTE_FORCE:
        epsilon = fraction("with ε = #", panel)
        size = (k // (2 * epsilon)) + 1
        assert proof.worst(size) >= Fraction(1, 2) + epsilon
    if "Hypothesis refuted" in panel:
        size, reached = found(r"hypothesis fails: # \w+ \w+ only #", everything)
        assert 2 * reached <= size * len(proof.checks[0])


def test_theorem_2_measures_its_errors(proof):
    told = {label: f"{said} {panel}" for label, said, panel in slides(proof.second)}
    k, tail = found("the # largest.* add up to #", told["head and tail"])
    ranked = sorted(range(len(proof.x)), key=lambda i: -proof.x[i])
    head, rest = ranked[: int(k)], ranked[int(k) :]
    assert proof.near(tail, sum(proof.x[i] for i in rest))
    near = proof.reach(head)
    clean = [i for i in rest if proof.checks[i] - near]
    assert found("is the # variable", told["layer 0"]) == [len(clean)]
    spilled = [i for i in rest if 2 * len(proof.checks[i] & near) > len(proof.checks[i])]
    assert found("is the # other", told["B(head)"]) == [len(spilled)]
    iterations, error = found("After # iteration.* total error of #", told["the conclusion"])
    assert proof.near(error, sum(proof.errors(2 * int(iterations))))
    for label, text in told.items():
        if label.startswith("witness tree, t"):
            root, step, left = found("error of x# after step #.* errors # ≤", text)
            assert proof.near(left, proof.errors(int(step))[int(root)])
    if counting := told.get("the counting"):
        epsilon = fraction("gives ε = #", counting)
        assert ("The matching gives" in counting) == ("Hypothesis certified" not in counting)
        assert fraction("leaf at most #", counting) == (1 - 2 * epsilon) / (1 + 2 * epsilon)
    assert "✗" not in " ".join(told.values())


@pytest.mark.parametrize("name", ["nearly sparse", "a tail, certified", "decimals"])
def test_the_leaves_of_a_witness_tree_add_up(name):
    trees = [view for view in _proof(name, False).second.views if "witness" in view.title]
    assert trees
    for view in trees:
        traces = {trace["meta"]: trace for trace in view.figures[""].data}
        leaves = [*zip(traces["errors"]["y"], traces["errors"]["text"], strict=True)][1:]
        for row, total in enumerate(traces["sums"]["text"]):
            assert found("Σ #", total) == [sum(read(plain(text)) for y, text in leaves if y == row)]


def test_a_run_cut_short_is_not_said_to_end(monkeypatch):
    monkeypatch.setattr(theorem2, "MOST_ITERATIONS", 3)
    scenario = build(GALLERY["typical"])
    deck = theorem2.theorem2_deck(scenario, first_look(scenario.graph).profile)
    said = plain(deck.steps[-1].sentence)
    assert found("After # iterations .* error of #", said)[1] > 0
    assert not any(re.search(r"\bends? (at|with)", text) for text in sentences(deck))


def test_a_huge_entry_excuses_no_miss_far_from_it():
    graph = cs.Graph.from_matrix(np.eye(3, dtype=int))
    another = cs.trace(graph, [1e17, 0.1, 2.0])
    with pytest.raises(cs.InputError, match="not the noiseless trace"):
        cs.theorem2(graph, [1e17, 0.1, 1.0], 1, run=another)

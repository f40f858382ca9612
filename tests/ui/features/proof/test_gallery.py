"""What Proof says, against sets and errors worked out literally, with and without a search."""

import operator
import re
from fractions import Fraction
from functools import cache
from itertools import combinations

import pytest

import cs_core as cs
from cs_core.survey import first_look
from cs_ui.features.proof.page import EXAMPLES
from cs_ui.features.proof.theorem1_deck import theorem1_deck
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
        self.first, self.fails = theorem1_deck(scenario, profile)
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


def test_theorem_1_counts_its_sets(proof):
    for label, said, panel in slides(proof.first)[1:-1]:
        t, stage = re.fullmatch(r"t = (\d+), (.*)", label).groups()
        W, U, next_W = (proof.loose(2 * int(t) + later) for later in range(3))
        V = proof.reach(W)
        T = {i for i, checks in enumerate(proof.checks) if checks <= V}
        T1 = {i for i in T if proof.checks[i] - proof.reach(T - {i})}
        if stage != "next W":
            size = len({"W": W, "V": V, "T": T, "U": U, "T¹": T1}[stage])
            assert found("the # (?:variable|check)", said) == [size]
        elif next_W == W:
            assert found("W stays at #", said) == [len(W)]
        else:
            assert found("shrinks from # to #", said) == [len(W), len(next_W)]
            assert ("no other member of T" in said) == bool(T1)
        edges = sum(len(proof.checks[i]) for i in T)
        if stage in ("T", "T¹", "next W") and edges:
            assert fraction(r"\d − ½ = #", panel) == Fraction(len(V), edges) - Fraction(1, 2)
        assert "/0 " not in panel
        assert "✗" not in panel or "need not hold" in panel


def test_theorem_1_says_recovered_only_if_the_bounds_meet(proof):
    lower, upper = proof.steps[-1]
    _, said, _ = slides(proof.first)[-1]
    assert said.startswith("Recovered") == (lower == upper) == (not proof.fails)
    if taken := found("W is empty after # iteration", said):
        assert taken == [next(t for t in range(9) if not proof.loose(2 * t))]
        assert taken <= (found("promised at most #", said) or taken)
        assert ("not regular" in said) == (lower == upper and not proof.is_regular)
    else:
        assert found("W stops at #", said) == [len(proof.loose(16))]


def test_every_inequality_is_true_as_printed_and_epsilon_is_a_fraction(proof):
    for _, _, panel in slides(proof.first):
        pattern = rf"{NUMBER} ([≤≥]) {NUMBER}( \+ rounding)? ([✓✗])"
        for left, relation, right, excused, mark in re.findall(pattern, panel):
            is_true = _RELATIONS[relation](read(left), read(right))
            assert is_true == (mark == "✓" and not excused)
            assert not excused or read(left) - read(right) <= proof.rounding
        assert not re.search(r"ε = −?\d+\.\d", panel)
    for text in sentences(proof.first):
        assert not re.search(
            r"\b(nan|inf|None)\b|e\+|\b1 (variable reach |nonzeros|largest entries)", text
        )


def test_the_hypothesis_is_judged_rightly(proof):
    deck = proof.first
    _, said, panel = slides(deck)[0]
    everything = " ".join(sentences(deck))
    assert ("does not apply" in panel) == (not (proof.is_regular and proof.A.any()))
    assert ("guaranteed" in everything) == ("Hypothesis certified" in panel)
    if "Hypothesis unknown" in panel:
        assert not re.search("promises nothing|did not promise|promised no", everything)
    k = int(found("k = # nonzero", said)[0])
    nonzeros = sum(map(bool, proof.x))
    assert k == nonzeros
    if "Hypothesis certified" in panel and len(proof.x) <= MOST_FOR_BRUTE_FORCE:
        epsilon = fraction("with ε = #", panel)
        size = (2 * k // (1 + 2 * epsilon)) + 1
        assert proof.worst(size) >= Fraction(1, 2) + epsilon
    if "Hypothesis refuted" in panel:
        size, reached = found(r"hypothesis fails: # \w+ \w+ only #", everything)
        assert 2 * reached <= size * len(proof.checks[0])

"""What Theorem 2's slides say and draw, against sets and errors worked out in exact fractions."""

import json
import re
import zlib
from fractions import Fraction
from functools import cache
from itertools import combinations, count

import numpy as np
import pytest

import cs_core as cs
from cs_ui.features.proof.page import EXAMPLES
from cs_ui.features.proof.theorem2_deck import theorem2_deck
from cs_ui.scenario.scenario import build
from cs_ui.scenario.settings import Settings
from tests import reference
from tests.gallery.reading import plain
from tests.gallery.scenarios import GALLERY, MOST_FOR_BRUTE_FORCE, REGULAR, own, signal
from tests.node import evaluate
from tests.ui.features.step_through.test_gallery import found, read

pytestmark = pytest.mark.slow

# The slides follow the exact sums of x, so noise changes nothing in them.
CASES = {
    name: settings
    for name, settings in GALLERY.items()
    if name not in ("largest", "k = 0") and not name.startswith("y alone") and "nois" not in name
} | {
    "first example": EXAMPLES["2"]["Shrinking error"],
    "a tail, certified": Settings(n=16, k=1, c=3, d=4, signal="tail"),
    "set by hand, below k": Settings(n=16, k=9, c=3, d=4, x=((3, 2.0),)),
    "decimals": own(REGULAR, x=signal(16, {2: 0.1, 9: 999.6, 11: 0.9999})),
}


class Proof:
    """The deck of a scenario, beside its noiseless run in fractions."""

    def __init__(self, settings):
        scenario = build(settings)
        graph = scenario.graph
        deck = theorem2_deck(scenario, cs.expansion_profile(graph, 4), f"v{graph.n - 1}")
        pairs = zip(deck.steps, deck.panels[0].html, strict=True)
        self.told = {step.label: plain(f"{step.sentence} {html}") for step, html in pairs}
        self.views = json.loads(zlib.decompress(deck.encode()))["views"]
        self.A, self.x = graph.matrix.toarray(), np.array([*map(Fraction, scenario.x)])
        self.checks = reference.neighbour_sets(self.A)
        self.c, self.d = int(self.A.sum(0).max()), int(self.A.sum(1).max())
        (k,) = found("the # largest", self.told["head and tail"]) or [1]
        self.head = np.argsort(-scenario.x, kind="stable")[: int(k)].tolist()
        self.tail = self.x.sum() - self.x[self.head].sum()
        self.errors = self.run(self.x, 4)

    def run(self, x, iterations):
        steps = reference.exact_steps(self.A, reference.exact_product(self.A, x), 2 * iterations)
        return [x - np.array(lower) for lower, _ in steps[::2]]

    def data(self, name):
        return [view["data"] for view in self.views if view["name"].startswith(name)]

    def reach(self, S):
        return set().union(*(self.checks[i] for i in S))

    def near(self, shown, value, share=0):
        return abs(shown - value) <= abs(value) * (share + 1e-9) + max(self.x) / 10**9


@cache
def _proof(name):
    return Proof(CASES[name])


@pytest.fixture(params=CASES)
def proof(request):
    return _proof(request.param)


def fraction(pattern, text):
    return read(re.search(pattern.replace("#", r"(\d+(?:/\d+)?)(?![\d/]|\.\d)"), text)[1])


def test_the_head_its_sums_and_its_boundary(proof):
    head, tail = found("adds up to #, and the tail to #", proof.told["head and tail"])
    assert proof.near(head, proof.x[proof.head].sum(), 0.01)
    assert proof.near(tail, proof.tail, 0.01)
    assert proof.x[proof.head].all()
    for each in proof.data("sums")[0]["sums"]:
        row = proof.A[each["check"]]
        assert proof.near(each["head"], row[proof.head] @ proof.x[proof.head])
        assert proof.near(each["head"] + each["tail"], row @ proof.x)
    near = proof.reach(proof.head)
    crowded = {i for i, own in enumerate(proof.checks) if 2 * len(own & near) > len(own)}
    crowded -= {*proof.head}
    for data in proof.data("handout"):
        assert data["everyone"] == len(proof.head) + len(crowded)
        assert {*data["head"]} <= {*proof.head}
        assert {*data["boundary"]} <= crowded
        assert ("no boundary" in proof.told["checks of their own"]) == (not crowded)
        for i in data["head"] + data["boundary"]:
            own = [each for each in data["checks"] if i in each["takers"]]
            assert {each["check"] for each in own} == proof.checks[i]
            assert sum(each["owner"] == i for each in own) == data["share"]
    for text in proof.told.values():
        assert not re.search(r"\b(nan|inf|None|wrong)\b|\de\+|ε = \d+\.\d|\b1 (trees|leaves)", text)


@pytest.mark.parametrize("name", ["first example", "a tail, certified", "irregular, stalled"])
def test_the_reruns_scale_the_head_and_the_tail(name):
    proof = _proof(name)
    (data,) = proof.data("layers")
    assert len(data["runs"]) == (6 if proof.tail else 2)
    for run in data["runs"]:
        x = proof.x * Fraction(run["smaller"])
        x[proof.head] = proof.x[proof.head] * run["larger"]
        errors = proof.run(x, 3)
        assert all(map(proof.near, run["errors"], map(sum, errors)))
        for rows, now in zip(run["layers"], errors, strict=False):
            for layer, row in zip(data["layers"], rows, strict=True):
                assert all(map(proof.near, row["errors"], (now[i] for i, _ in layer["drawn"])))


def test_every_tree_that_can_be_picked_is_in_the_graph_and_limits_its_root():
    cases = [(_proof(name), _proof(name).data("tree")[0]) for name in CASES]
    picked = evaluate(
        "features/proof/web/theorem2/picking.js",
        """(decks) => decks.map(({ trees }) => trees.map((roots) => roots.map((own) =>
            [0, 1, 2].map((n) => pickTree(own, { trunk: n, branch0: n, branch1: n, branch2: 0 }))
        )))""",
        [data for _, data in cases],
    )
    for (proof, data), by_iteration in zip(cases, picked, strict=True):
        assert len(proof.x) - 1 in data["roots"]
        for t, by_root in enumerate(by_iteration):
            before, after = proof.errors[t : t + 2]
            for root, given, trees in zip(data["roots"], data["trees"][t], by_root, strict=True):
                assert proof.near(given["error"], after[root])
                assert (trees[0] is None) == (not proof.checks[root])
                if trees[0]:
                    assert proof.near(min(trees[0]["sum"], proof.x[root]), after[root])
                for tree in filter(None, trees):
                    assert proof.near(max(tree["sum"], after[root]), tree["sum"])
                    assert (
                        proof.A[tree["check"]].sum() == 1 + len(tree["branches"]) + tree["more"][0]
                    )
                    for branch in tree["branches"]:
                        i, check = branch["variable"], branch["choice"]["check"]
                        assert {check, tree["check"]} <= proof.checks[i]
                        assert proof.near(branch["sum"], proof.A[check] @ before - before[i])


def test_the_count_is_made_only_with_a_matching(proof):
    if "no matching" in proof.told:
        if proof.A.any():
            share, needed, reached = found(
                "For # .* needs #.* reaches #", proof.told["no matching"]
            )
            assert share == proof.c // 2 + 1
            assert reached < needed
        assert not proof.data("forest")
        assert proof.data("errors")[1]["factor"] is None
        return
    share, c = found("needs # of c = #", proof.told["checks of their own"])
    epsilon = fraction("matching has ε = #", proof.told["the theorem"])
    assert (c, share) == (proof.c, (Fraction(1, 2) + epsilon) * c)
    assert fraction(r"so d/\(2ε\) = #", proof.told["where it levels off"]) == proof.d / (
        2 * epsilon
    )
    assert proof.near(proof.data("errors")[1]["factor"], 1 + proof.d / (2 * epsilon))
    for data in proof.data("routes"):
        for pile in data["piles"]:
            assert data["most"] == (c - share if pile["variable"] in proof.head else c * proof.d)
            assert sum(route["count"] for route in pile["routes"]) == pile["count"] <= data["most"]
    for t, totals in enumerate(proof.data("forest")[0]["totals"]):
        before, after = (errors[proof.head].sum() for errors in proof.errors[t : t + 2])
        assert proof.near(totals["after"], after)
        assert proof.near(
            max(share * after, totals["head"] + totals["tail"]), totals["head"] + totals["tail"]
        )
        limit = ((1 - 2 * epsilon) * before + 2 * proof.d * proof.tail) / (1 + 2 * epsilon)
        assert after <= limit
        if t == 0:
            shown = found("at most #. In fact it leaves #", proof.told["the two shares"])
            assert all(map(proof.near, shown, (limit, after), (0.01, 0.01)))


def test_the_hypothesis_is_judged_rightly(proof):
    told = proof.told["the theorem"]
    is_regular = len({*proof.A.sum(0)}) == len({*proof.A.sum(1)}) == 1
    assert ("does not apply" in told) == (not (is_regular and proof.A.any()))
    is_covered = "no matching" not in proof.told
    assert ("The proof holds here" in told) == is_covered
    assert not (is_covered and "promises nothing" in told)
    if "Hypothesis certified" not in told:
        assert ("that will do" in proof.told["the idea"]) == is_covered
    assert ("every signal" in told) == ("Hypothesis certified" in told)
    if "Hypothesis certified" in told and len(proof.x) <= MOST_FOR_BRUTE_FORCE:
        epsilon = fraction("with ε = #", told)
        assert fraction("every signal’s error ends within #", told) == 1 + proof.d / (2 * epsilon)
        for size in range(1, len(proof.head) // (2 * epsilon) + 2):
            least = (Fraction(1, 2) + epsilon) * proof.c * size
            assert all(
                len(proof.reach(S)) >= least for S in combinations(range(len(proof.x)), size)
            )


def test_the_sliders_constants_and_their_series():
    cases = [
        (c, d, share) for c in (1, 3, 4, 8) for d in (4, 7) for share in range(c // 2 + 1, c + 1)
    ]
    answers = evaluate(
        "features/proof/web/theorem2/constants.js",
        """(cases) => cases.map(([c, d, share]) => {
            const now = constants({ c, d }, notchesOf({ c, share }).run);
            const series = terms(5, now.spill.value, now.shrink.value, 200);
            return [now, series, crowding({ c, share }, d)];
        })""",
        cases,
    )
    for (c, d, share), (now, series, crowd) in zip(cases, answers, strict=True):
        epsilon = Fraction(share, c) - Fraction(1, 2)
        assert {name: read(constant["text"]) for name, constant in now.items()} == {
            "epsilon": epsilon,
            "shrink": (1 - 2 * epsilon) / (1 + 2 * epsilon),
            "spill": 2 * d / (1 + 2 * epsilon),
            "limit": d / (2 * epsilon),
        }
        assert sum(series["parts"]) + series["left"] == pytest.approx(now["limit"]["value"])
        # For a head of d: the first boundary whose ratio, under this limit, is under ½ + ε.
        assert crowd == next(b for b in count(1) if Fraction(2 * d + b, 2 * (d + b)) * c <= share)


def test_a_huge_entry_excuses_no_miss_far_from_it():
    graph = cs.Graph.from_matrix(np.eye(3, dtype=int))
    another = cs.trace(graph, [1e17, 0.1, 2.0])
    with pytest.raises(cs.InputError, match="not the noiseless trace"):
        cs.theorem2(graph, [1e17, 0.1, 1.0], 1, run=another)

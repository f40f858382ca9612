"""Every answer that can be computed, against exact fractions and brute force."""

import math
import re
from fractions import Fraction
from itertools import combinations, combinations_with_replacement

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from tests import reference
from tests.gallery.reading import plain
from tests.ui.features.lessons.solving import (
    answer,
    asked,
    each,
    integers,
    mentioned,
    nodes,
    where,
)

pytestmark = pytest.mark.slow


def spread(A, y, bounds=(0, None)):
    """How far apart two solutions of Ax = y can be, in a direction with no ties."""
    direction = np.sqrt(np.arange(2, A.shape[1] + 2))
    ends = [linprog(sign * direction, A_eq=A, b_eq=y, bounds=bounds) for sign in (1, -1)]
    return math.inf if any(end.status == 3 for end in ends) else -ends[1].fun - ends[0].fun


def stuck(A, support):
    """The variables that stay open, by the set recursion."""
    checks, W = reference.neighbour_sets(A), set(support)
    while (left := W & reference.other(checks, reference.other(checks, W))) != W:
        W = left
    return W | reference.other(checks, W)


def letter(name, text):
    return Fraction(re.search(rf"\b{name} = (\d+(?:\.\d+)?)", plain(text))[1])


def test_coins_have_one_filling_only_because_none_is_negative():
    for empty, count, fits, _ in each("coins"):
        run = empty["run"]
        assert answer(empty) == where(run.upper[1] == 0)
        assert answer(count) == run.lower[2, mentioned(count["prompt"])[0]] > 0
        assert answer(fits) == "Exactly one"
        assert spread(run.A, run.y) < 1e-9
        assert spread(run.A, run.y, bounds=(None, None)) == math.inf


def test_a_bound_is_asked_on_the_picture_of_the_step_before():
    for question in asked("bound of x"):
        i, step = integers(question["prompt"])
        side = "upper" if step % 2 else "lower"
        bounds = getattr(question["run"], side)
        assert side in question["prompt"]
        assert answer(question) == bounds[step, i] != bounds[step - 1, i]
        assert (question["before"]["step"], question["before"]["about"]) == (step - 1, f"v{i}")


def test_one_offer():
    for question in asked("What number does check"):
        (j, i, _), run = integers(question["prompt"]), question["run"]
        assert run.A[j, i]
        assert answer(question) == run.y[j] - run.A[j] @ run.lower[2] + run.lower[2, i]


def test_who_settles_and_who_leaves_w():
    for question in asked("settle in that step"):
        has_met = question["run"].lower == question["run"].upper
        assert answer(question) == where(has_met[4] & ~has_met[3])
    for first, second, size, *_ in each("shrinking"):
        _, x, lower, upper = first["run"]
        assert mentioned(first["prompt"]) == sorted(where(x))
        assert answer(first) == where((x > 0) & (upper[1] == x))
        assert answer(second) == where((x > 0) & (lower[2] == x))
        assert answer(size) == (lower[4] < x).sum()


def hemmed(run):
    """T, and the checks that see one member of it."""
    is_in_T = run.A.T @ (run.A @ run.x == 0) == 0
    return where(is_in_T), where(run.A @ is_in_T == 1)


def test_a_lone_member_of_t_does_leave_w():
    for *_, members, checks, _ in each("shrinking"):
        assert mentioned(members["prompt"]) == sorted(where(members["run"].x))
        assert (answer(members), answer(checks)) == hemmed(members["run"])
    for question in asked("only member of T"):
        run = question["run"]
        T, lone = hemmed(run)
        assert answer(question) == {i for i in T if run.checks[i] & lone}
        assert answer(question) <= where((run.x > 0) & (run.lower[2] == run.x))


def test_neighbours_and_the_worst_sets():
    for count, worst, largest, *_ in each("expander"):
        checks = count["run"].checks
        sets = (S for size in range(1, 6) for S in combinations(range(12), size))
        reach = {frozenset(S): len(set().union(*(checks[i] for i in S))) for S in sets}
        assert answer(count) == reach[frozenset(mentioned(count["prompt"]))]
        triples = {S: reached for S, reached in reach.items() if len(S) == 3}
        best = {S for S in triples if triples[S] == min(triples.values())}
        assert {frozenset(nodes(names)) for names in worst["answers"]} == best
        told = {frozenset(nodes(S)): integers(hint)[0] for S, hint in worst["slips"].items()}
        assert told == {S: triples[S] for S in triples.keys() - best}
        assert answer(largest) == min(len(S) for S in reach if reach[S] <= len(S)) - 1
        assert nx.girth(nx.Graph(map(tuple, checks))) == answer(largest) + 1  # As the hint says.
        loop = nx.Graph(name.split("-") for name in largest["before"]["bold"])
        assert len(nx.find_cycle(loop)) == len(loop.edges) > 2 * (answer(largest) + 1)


def fewest_lone(tokens, checks):
    """Over every way to fill them: only how many checks get one, two or more matters."""
    return min(
        loads.count(1)
        for loads in combinations_with_replacement((1, 2, 3), checks)
        if sum(loads) == tokens or (3 in loads and sum(loads) < tokens)
    )


def test_tokens_give_the_theorems_count():
    for *_, lone, freed, small, formula, _ in each("expander"):
        (size, tokens, checks), c = integers(lone["prompt"]), letter("c", lone["idea"])
        assert tokens == c * size
        assert lone["before"]["html"].count("<i>") == tokens
        assert answer(lone) == fewest_lone(tokens, checks)
        assert Fraction(checks, tokens) == Fraction(1, 2) + letter("ε", formula["idea"])
        assert answer(freed) == 2 * letter("ε", formula["idea"]) * size
        assert answer(formula) == "2ε|T|"
        html = small["before"]["html"]
        assert html.count('"variable"') == 2 * integers(small["prompt"])[0]
        assert answer(small) == html.count('"check"') / html.count("<i>")
    for question in asked("in this iteration?"):
        size, epsilon = integers(question["prompt"])[0], letter("ε", question["prompt"])
        assert answer(question) == 2 * epsilon * size


def test_the_iterations_are_the_theorems_logarithm():
    for question in asked("sure to be empty"):
        k, epsilon = letter("k", question["prompt"]), letter("ε", question["prompt"])
        assert answer(question) == math.floor(math.log(k) / -math.log(1 - 2 * epsilon)) + 1


def test_a_stall_and_its_second_signal():
    for question in asked("stay open for good"):
        run = question["run"]
        is_open = run.lower[-1] < run.upper[-1]
        assert answer(question) == where(is_open)
        assert set(run.A @ is_open) == {0, 2}
    for _, _, question, _ in each("mending"):
        run, other = question["run"], question["run"].x.copy()
        for i, value in re.findall(r"x(\d+) = (\d+)", plain(question["working"]).split("So")[0]):
            other[int(i)] = value
        assert other[mentioned(question["prompt"])].tolist() == [1, answer(question)]
        assert (other != run.x).any()
        assert (run.A @ other == run.y).all()


def test_every_swap_is_marked_by_what_it_does():
    for *_, question in list(each("mending"))[:4]:
        A, x, *_ = question["run"]
        cures, duds = set(), {}
        for (j, a), (k, b) in combinations(np.argwhere(A).tolist(), 2):
            if not (A[k, a] or A[j, b]):
                B, name = A.copy(), " ".join(sorted([f"v{a}-c{j}", f"v{b}-c{k}"]))
                B[[j, k, k, j], [a, b, a, b]] = 0, 0, 1, 1
                left = sorted(stuck(B, where(x)))
                duds.update({name: left}) if left else cures.add(name)
        assert set(question["answers"]) == cures
        assert question["slips"].keys() == duds.keys()
        assert all(mentioned(hint) in ([], duds[name]) for name, hint in question["slips"].items())


def leaves_of(question, picture):
    """The root of the tree that is drawn, and its leaves with their repeats."""
    A, bold = question["run"].A, question[picture]["bold"]
    tree, root = nx.Graph(name.split("-") for name in bold), question[picture]["about"]
    [trunk] = [j for j in tree[root] if len(tree[j]) == 3 and f"{root}-{j}" == bold[0]]
    branches = where(A[int(trunk[1:])]) - {int(root[1:])}
    picks = [(i, j) for i in branches for j in where(A[:, i]) - {int(trunk[1:])}]
    assert {f"v{v}-c{j}" for _, j in picks for v in where(A[j])} <= set(bold)
    return int(root[1:]), [v for i, j in picks for v in where(A[j]) - {i}]


def test_an_offer_is_off_by_errors_and_any_tree_limits_its_root():
    for offer, leaves, other, *_ in each("tails"):
        _, x, lower, _ = run = offer["run"]
        _, j, i = integers(offer["prompt"])
        assert answer(offer) == run.y[j] - x[i] > 0
        root, found = leaves_of(leaves, "after")
        assert answer(leaves) == set(found)
        assert x[found].sum() >= x[root] - lower[2, root]
        total = x[leaves_of(other, "before")[1]].sum()
        assert answer(other) == f"It must be {total} or less"
        assert integers(other["working"]) == [x[root] - lower[2, root]] <= [total]


def test_the_owners_trees_give_the_theorems_counts():
    for *_, share, leaf, factor, pickers, limit in each("tails"):
        c, epsilon = letter("c", share["idea"]), letter("ε", share["idea"])
        assert {*share["run"].A.sum(axis=0)} == {c}
        assert answer(share) == len(share["run"].A) / 3 == (Fraction(1, 2) + epsilon) * c
        A, x, *_ = leaf["run"]
        owner = {j: i for i, j in (integers(name) for name in factor["before"]["bold"])}
        assert owner.keys() == where(A @ x)
        assert all(A[j, i] for j, i in owner.items())
        assert [[*owner.values()].count(i) for i in where(x)] == [answer(share)] * 3
        [i] = mentioned(leaf["prompt"])
        assert answer(leaf) == {j for j in where(A[:, i]) if owner[j] != i}
        assert leaf["after"]["captions"][f"v{i}"] == "leaf"
        assert answer(factor) == float((1 - 2 * epsilon) / (1 + 2 * epsilon))
        reserved, unowned = integers(pickers["prompt"])
        assert answer(pickers) == {owner[reserved]} | where(A[unowned])
        assert answer(limit) == A[unowned].sum() / (2 * epsilon) * letter("tail", limit["prompt"])


def test_the_test_asks_for_the_recurrence_and_repeats_no_epsilon():
    for question in asked("one iteration later"):
        epsilon, d, tail = (letter(name, question["prompt"]) for name in ("ε", "d", "tail"))
        old = integers(question["prompt"])[-2]
        limit = ((1 - 2 * epsilon) * old + 2 * d * tail) / (1 + 2 * epsilon)
        assert answer(question) == limit < old
    for questions in each("test"):
        of_W = [q["prompt"] for q in questions if q["goal"] == 2 and q["kind"] == "number"]
        assert len({Fraction(1, 4), *(letter("ε", prompt) for prompt in of_W)}) == 3


def test_the_threshold_follows_the_rule_and_an_echo_is_left_out():
    endings = set()
    for ending, _, echo, _ in each("threshold"):
        shares = [p := float(re.search(r"starts at (0\.\d+)", ending["prompt"])[1])]
        for _ in range(200):
            shares.append(p * (1 - (1 - (1 - (1 - shares[-1]) ** 5) ** 2) ** 5) ** 2)
        recovers = shares[-1] < 1e-9
        endings.add(recovers)
        assert answer(ending).endswith("recovers") == recovers
        assert ("with 0 variables open" in ending["working"]) == recovers
        printed = [float(share) for share in re.findall(r"0\.\d+", ending["working"])]
        assert printed == pytest.approx(shares[:3] + ([] if recovers else shares[-1:]), abs=5e-4)
        run, (_, i, _, told) = echo["run"], integers(echo["prompt"])
        assert [answer(echo)] == [run.y[j] for j in run.checks[i] - {told}]
    assert endings == {True, False}

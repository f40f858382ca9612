"""Nearly sparse signals: how error travels, on one run. owners.py has the count that follows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from cs_core.randomness import Draws
from cs_ui.features.lessons.arithmetic import offers_to, others
from cs_ui.features.lessons.base import (
    SMALL,
    random_scenario,
    scenario_of,
    signal_of,
    true_indices,
    written_checks,
    written_sum,
)
from cs_ui.features.lessons.contraction import Contraction
from cs_ui.features.lessons.owners import Owners
from cs_ui.features.lessons.questions import Drawing, Number, Question, choice, edge, names, pick
from cs_ui.figures.narration import is_approximation
from cs_ui.player.deck import Key
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import listed, number, variable, variables

OPENING = (
    "Real signals are seldom mostly zeros. A network carries a few huge flows, and a crowd of tiny "
    "ones. Such a signal is <b>nearly sparse</b>. Its few large entries are the <b>head</b>, and "
    "the rest are the <b>tail</b>.",
    "The tail is a little noise in every sum, so the bounds need not meet. A variable’s "
    "<b>error</b> is how far its lower bound falls short of its true value.",
    "The tail’s own error is never more than the tail. How large is the head’s? This lesson makes "
    "the count behind Theorem 2.",
)
LEARNT = (
    "A root’s new error is at most its leaves’ old errors, in <i>any</i> witness tree. So the "
    "proof may choose its trees.",
    "ε: a head variable owns (½ + ε)c checks, and is a root once for each. Its checks are "
    "reserved, so it is a leaf at most (½ − ε)c times.",
    "d: other checks are free to all d of their variables, so a tail variable is a leaf at most "
    "cd times.",
    "So (½ + ε)c × new ≤ (½ − ε)c × old + cd × tail, which levels off at d/(2ε) tails. The tail’s "
    "own error adds one more. That is Theorem 2. It holds for a head of k entries, if sets of "
    "up to k/(2ε) + 1 variables expand.",
)
FURTHER = {
    "lessons?lesson=test": "Short of time? Skip to the test",
    "proof?theorem=2": "Watch the proof of Theorem 2",
}
_CONTRACTIONS = (
    Contraction(c=4, d=3, owned=3, tail=2),
    Contraction(c=5, d=3, owned=4, tail=4),
    Contraction(c=4, d=3, owned=3, tail=5),
    Contraction(c=4, d=3, owned=3, tail=3),
)


@dataclass(frozen=True)
class _Tree:
    """A witness tree of the first iteration, when each error is the whole value."""

    scenario: Scenario
    root: int
    trunk: int
    picks: Mapping[int, int]
    """Each branch, and its check."""

    @property
    def leaves(self) -> list[int]:
        return [leaf for i, j in self.picks.items() for leaf in others(self.scenario, j, i)]

    @property
    def total(self) -> float:
        return float(signal_of(self.scenario)[self.leaves].sum())

    @property
    def stem(self) -> list[str]:
        """The edges as far as the branches’ checks."""
        forks = (edge(i, j) for i, picked in self.picks.items() for j in (self.trunk, picked))
        return [edge(self.root, self.trunk), *forks]

    @property
    def edges(self) -> list[str]:
        twigs = (edge(v, j) for i, j in self.picks.items() for v in others(self.scenario, j, i))
        return [*self.stem, *twigs]


def attempt(seed: int) -> list[Question] | None:
    sparse, draws = random_scenario(seed, k=2), Draws(seed, "head and tail")
    is_head = signal_of(sparse) > 0
    x = np.where(is_head, 60.0 + draws.integers(35, SMALL), 1.0 + draws.integers(2, SMALL))
    scenario = scenario_of(sparse.graph, x)
    # The run must bear out the lesson: the head's size plays no part in the last error.
    louder = scenario_of(sparse.graph, np.where(is_head, 10 * x, x))
    history, head = scenario.history, sorted(true_indices(is_head))
    if not is_approximation(history) or louder.history.errors[0][-1] != history.errors[0][-1]:
        return None
    errors = Drawing(
        scenario,
        "graph",
        tones=dict.fromkeys(names("v", head), "lower"),
        captions={f"v{i}": f"e={number(value)}" for i, value in enumerate(x)},
        legend=[
            Key("●", "lower", "head"),
            Key("○", "muted", "tail"),
            Key("e", "ink", "error at the start"),
        ],
    )
    best, other = sorted(offers := offers_to(scenario, head[0], 2), key=lambda j: -offers[j])
    tree, count = _grown(scenario, head[0], best), _CONTRACTIONS[seed % len(_CONTRACTIONS)]
    return [
        _one_offer(tree, errors),
        _leaves(tree, errors),
        _any_tree(_grown(scenario, head[0], other), errors, seed),
        *Owners(count, seed).questions(),
        count.limit_question(),
    ]


def _grown(scenario: Scenario, root: int, trunk: int) -> _Tree:
    """Each branch picks its other check."""
    checks = scenario.graph.checks_of
    picks = {i: int(j) for i in others(scenario, trunk, root) for j in checks(i) if j != trunk}
    return _Tree(scenario, root, trunk, picks)


def _one_offer(tree: _Tree, errors: Drawing) -> Question:
    scenario, x = tree.scenario, signal_of(tree.scenario)
    i, j = next(iter(tree.picks.items()))
    rest = others(scenario, j, i)
    excess = float(x[rest].sum())
    slips = {
        x[i]: f"That is the error of {variable(i)} itself. Look at the check’s other variables.",
        scenario.y[j]: f"That is the whole offer. How much of it is not {variable(i)}?",
    }
    return Question(
        idea="A check offers its sum, less the lower bounds of its other variables. Whatever "
        "those bounds miss stays in the offer. At the start they are 0, so each error is the "
        "variable’s whole value.",
        prompt=f"In step 1, by how much is the offer of check {j} to {variable(i)} over the true "
        "value?",
        reply=Number(excess, slips),
        hint="Add up the errors of the check’s other variables.",
        working=f"{variables(rest)} leave their errors in it: {written_sum(x[rest])} = "
        f"{number(excess)}. In every odd step, an offer is over by <b>just the others’ errors</b>.",
        before=replace(errors, about=i, bold=[edge(v, j) for v in (i, *rest)]),
    )


def _leaves(tree: _Tree, errors: Drawing) -> Question:
    root, leaves = variable(tree.root), tree.leaves
    strays = {i: f"{variable(i)} is in neither of those two checks." for i in range(SMALL)}
    strays |= {
        i: f"{variable(i)} <i>gets</i> the offer of check {j}. Who else is in that sum?"
        for i, j in tree.picks.items()
    }
    before = replace(errors, about=tree.root, bold=tree.stem)
    sources = listed([f"{variable(i)} <b>picks</b> check {j}" for i, j in tree.picks.items()])
    return Question(
        idea=f"In step 2, check {tree.trunk} makes an offer to {root}, the <b>root</b> of a tree. "
        "Its two other variables are the <b>branches</b>, and the offer is short by all that their "
        f"upper bounds are over. Each branch needs a check for its bound: say {sources}.",
        prompt=f"Whose errors reach {root} that way?",
        reply=pick("variables", leaves, {i: strays[i] for i in strays if i not in leaves}),
        hint=f"Follow the other edges of {written_checks(tree.picks.values())}.",
        working="They are the <b>leaves</b> of this <b>witness tree</b>. Counting any repeats, "
        f"their errors come to {written_sum(signal_of(tree.scenario)[leaves])} = "
        f"{number(tree.total)}. Made this way, the offer to the root is short by just that.",
        before=before,
        after=replace(before, bold=tree.edges),
    )


def _any_tree(tree: _Tree, errors: Drawing, seed: int) -> Question:
    root, total = variable(tree.root), number(tree.total)
    error = signal_of(tree.scenario)[tree.root] - tree.scenario.history.trace.lower[2, tree.root]
    slips = {
        f"It must be exactly {total}": "Only if no other offer is tighter than this tree’s.",
        f"It must be at least {total}": "Would a variable keep an offer worse than this tree’s?",
        "Nothing, unless this is the best tree": "The root hears this check too. What does it do "
        "if another offer is tighter? And if none is?",
    }
    return Question(
        idea=f"Take another tree of the same root, through check {tree.trunk}. The algorithm "
        "knows nothing of trees: each variable just keeps its tightest offer.",
        prompt=f"Its leaves’ errors add up to {total}. What does that alone tell you of the "
        f"error of {root} after step 2?",
        reply=choice(seed, f"It must be {total} or less", slips),
        working="The branches and the root keep their tightest offers, so they do at least as "
        f"well as in <i>any</i> tree. In fact the error is {number(error)}. So <b>the proof may "
        "choose its trees</b>. It will choose ones with few head variables as leaves.",
        before=replace(errors, about=tree.root, bold=tree.edges),
    )

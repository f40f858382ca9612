"""Theorem 2's choice of trees, on the part of a graph that lies round a head of three.

Head variable i owns check i, which also holds the next head variable and tail variable i + 3. Its
other checks hold no more of the head. The last check holds the three tail variables.
"""

import math
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from cs_core import Graph
from cs_ui.features.lessons.base import scenario_of
from cs_ui.features.lessons.contraction import Contraction
from cs_ui.features.lessons.questions import Drawing, Number, Question, edge, names, pick
from cs_ui.player.deck import Key
from cs_ui.player.figure import Point
from cs_ui.text import variable

_HEAD, _TAIL = range(3), range(3, 6)
_SUBSCRIPTS = "₀₁₂"
_PART = Key("…", "muted", "the rest of the graph is not drawn")


@dataclass(frozen=True)
class Owners:
    count: Contraction
    """With d = 3, and all but one check owned."""
    seed: int

    @property
    def asked(self) -> int:
        """The head variable to follow."""
        return self.seed % len(_HEAD)

    @property
    def reserved(self) -> range:
        return range(len(_HEAD) * self.count.owned)

    @cached_property
    def owned(self) -> Drawing:
        return self._with_owners(_part(self.count.owned, has_tail=True))

    def questions(self) -> list[Question]:
        return [self._sharing(), self._head_leaf(), self._factor(), self._pickers()]

    def _sharing(self) -> Question:
        count, checks = self.count, len(self.reserved)
        head = _part(count.owned, has_tail=False)
        slips = {
            count.c: "Then a check that two of them share would have two owners.",
            count.owned - 1: "A shared check can have an owner too. Hand those out as well.",
        }
        return Question(
            idea=f"Here are a head and its checks, cut from a graph with c = {count.c}. Its "
            f"{3 * count.c} edges reach {checks} checks: a ratio of ½ + ε, with ε = "
            f"{count.epsilon}. Trees that all used one check would count its errors over and "
            "over. So give each check one <b>owner</b> among its variables.",
            prompt="Share the checks out equally. How many does each head variable own?",
            reply=Number(count.owned, slips),
            hint="Count the squares, and share them among the three circles.",
            working=f"{checks} ÷ 3 = {count.owned}, which is <b>(½ + ε)c</b>. On an expander, "
            "every small set reaches that many checks for each member, so there are enough. That "
            "they can then always be shared out is Hall’s theorem, which we borrow.",
            before=head,
            after=self._with_owners(head),
        )

    def _head_leaf(self) -> Question:
        i, lent = self.asked, (self.asked - 1) % 3
        name = variable(i)
        strays = {
            j: f"{name} owns check {j}, so no other variable may pick it."
            if j in self.reserved and j % 3 == i
            else f"{name} is not in check {j}."
            for j in range(len(self.reserved) + 1)
            if j != lent
        }
        return Question(
            idea="A variable is a leaf when a branch picks one of its checks, as in this tree. To "
            "make that rare for the head, we set a rule: a check next to the head is "
            "<b>reserved</b>. Only its owner may pick it as a branch.",
            prompt=f"Through which of its checks could {name} be a leaf of some other tree?",
            reply=pick("checks", [lent], strays),
            hint="A branch is no leaf of its own pick. Which check may another variable pick?",
            working=f"{variable(lent)} owns check {lent}, and picks it in this tree. Nobody else "
            f"may pick a check that {name} owns. There remains {self.count.c} − "
            f"{self.count.owned} = 1 check, which is <b>(½ − ε)c</b>.",
            before=self._tree(i),
            after=self._tree((i + 1) % 3),
        )

    def _factor(self) -> Question:
        count = self.count
        slips = {
            count.factor * count.owned / count.c: f"It is a root {count.owned} times, not "
            f"{count.c}.",
            1 / count.factor: "Upside down: the roots carry the new error, and the leaves the old.",
        }
        return Question(
            idea="Each head variable is the root of one tree through each check that it owns. A "
            "second rule: a variable that is a branch in several trees picks a different check in "
            f"each. Here an owner needs one pick at most, and owns {count.owned}.",
            prompt="Over all the trees, the roots’ new errors are at most the leaves’ old ones. "
            "With no tail, by what factor, at most, is the head’s error multiplied?",
            reply=Number(count.factor, slips),
            hint=f"How often is {variable(self.asked)} a root? How often, at most, a leaf?",
            working=f"Each is a root {count.owned} times. It is a leaf once at most: the check "
            f"that it does not own has one owner, who picks it once. So {count.owned} × new ≤ "
            f"1 × old. In letters, <b>(½ + ε)c × new ≤ (½ − ε)c × old</b>.",
            before=replace(self.owned, about=self.asked),
        )

    def _pickers(self) -> Question:
        c, d, j, middle = self.count.c, self.count.d, self.asked, len(self.reserved)
        strays = {i: f"{variable(i)} is in neither check." for i in _HEAD if i != j}
        strays[(j + 1) % 3] = (
            f"Check {j} is reserved, and {variable((j + 1) % 3)} is not its owner."
        )
        before = replace(
            self.owned,
            bold=(),
            legend=self.owned.legend[1:],
            tones={**self.owned.tones, **dict.fromkeys(names("c", (j, middle)), "selected")},
        )
        return Question(
            idea="Now the tail. A tail branch picks a check that misses the head. Such a check "
            "is not reserved: it is <b>free to all</b> its variables. (The full proof deals with "
            "the few branches that could run out of such checks.)",
            prompt=f"Mark every variable that may pick check {j} or check {middle}.",
            reply=pick("variables", [j, *_TAIL], strays),
            hint="One of the two is reserved, and the other is free to all.",
            working=f"Reserved check {j} is picked once at most, by its owner. Check {middle} may "
            f"be picked once by each of its d = {d} variables. A tail variable has c checks, so it "
            f"is a leaf at most <b>cd</b> times: {c} × {d} = {c * d}.",
            before=before,
            after=replace(before, bold=[edge(j, j), *(edge(i, middle) for i in _TAIL)]),
        )

    def _with_owners(self, part: Drawing) -> Drawing:
        return replace(
            part,
            bold=[edge(j % 3, j) for j in self.reserved],
            captions={f"c{j}": f"x{_SUBSCRIPTS[j % 3]}’s" for j in self.reserved},
            legend=[Key("━", "selected", "owns"), *part.legend],
        )

    def _tree(self, root: int) -> Drawing:
        """Through the one check of the root that is drawn whole."""
        branch, leaf, middle = (root + 1) % 3, (root + 2) % 3, len(self.reserved)
        graph = self.owned.scenario.graph
        roles = {root: "root", branch: "branch", root + 3: "branch"}
        roles |= {leaf: "leaf", branch + 3: "leaf ×2", leaf + 3: "leaf"}
        return replace(
            self.owned,
            about=self.asked,
            bold=[edge(i, j) for j in (root, branch, middle) for i in graph.variables_of(j)],
            captions={**self.owned.captions, **{f"v{i}": role for i, role in roles.items()}},
            legend=[Key("━", "selected", "one tree"), *self.owned.legend[1:]],
        )


@cache
def _part(owned: int, has_tail: bool) -> Drawing:
    """Check j belongs to head variable j mod 3."""
    checks = [[j, (j + 1) % 3] for j in _HEAD] + [[j % 3] for j in range(3, 3 * owned)]
    places = {f"v{i}": _polar(0.65, i) for i in _HEAD}
    places |= {f"c{j}": _polar(0.65, j + 0.5) for j in _HEAD}
    for j in range(3, 3 * owned):
        places[f"c{j}"] = _polar(1, j + 0.44 * ((j // 3 - 1) / (owned - 2) - 0.5))
    if has_tail:
        places |= {f"v{i}": _polar(0.33, i + 0.5) for i in _TAIL} | {
            f"c{len(checks)}": _polar(0, 0)
        }
        checks = [[*own, j + 3] if j in _HEAD else own for j, own in enumerate(checks)] + [[*_TAIL]]
    n = len(_HEAD) + has_tail * len(_TAIL)
    graph = Graph.from_matrix(np.array([np.isin(np.arange(n), own) for own in checks], int))
    keys = [Key("●", "lower", "head"), *[Key("○", "muted", "tail")] * has_tail, _PART]
    return Drawing(
        scenario_of(graph, np.isin(np.arange(n), _HEAD).astype(float)),
        "graph",
        places=places,
        tones=dict.fromkeys(names("v", _HEAD), "lower"),
        legend=keys,
    )


def _polar(radius: float, thirds: float) -> Point:
    """Clockwise from the top, in thirds of a turn."""
    angle = 2 * math.pi * thirds / 3
    return round(radius * math.sin(angle), 3), round(radius * math.cos(angle), 3)

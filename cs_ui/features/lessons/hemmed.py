"""Questions on T, the variables that W hems in, and on the checks that see just one of them."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from cs_core import Graph
from cs_core.randomness import Draws
from cs_ui.features.lessons.base import scenario_of, written_checks
from cs_ui.features.lessons.questions import Drawing, Question, names, pick
from cs_ui.player.deck import Key
from cs_ui.text import T, W, variable, variables

_SIZE = 3


@dataclass(frozen=True)
class Hemmed:
    graph: Graph
    support: tuple[int, ...]

    @cached_property
    def reached(self) -> set[int]:
        return {j for i in self.support for j in self._checks(i)}

    @cached_property
    def members(self) -> list[int]:
        return [i for i in range(self.graph.n) if self.reached.issuperset(self._checks(i))]

    @cached_property
    def seen(self) -> list[list[int]]:
        """The members of T that each check sees."""
        return [[i for i in self.members if j in self._checks(i)] for j in range(self.graph.m)]

    @cached_property
    def lone(self) -> dict[int, int]:
        """Each check that sees just one, and that one."""
        return {j: own[0] for j, own in enumerate(self.seen) if len(own) == 1}

    @cached_property
    def of_W(self) -> Drawing:
        x = np.isin(np.arange(self.graph.n), self.support).astype(float)
        own = names("v", self.support)
        return Drawing(
            scenario_of(self.graph, x),
            "graph",
            tones=dict.fromkeys(own, "lower"),
            captions=dict.fromkeys(own, "W"),
            legend=[Key("●", "lower", "in W")],
        )

    @property
    def of_T(self) -> Drawing:
        captions = {f"v{i}": "W, T" if i in self.support else "T" for i in self.members}
        legend = [*self.of_W.legend, Key("━", "selected", "the edges of T")]
        return replace(self.of_W, spread=self.members, captions=captions, legend=legend)

    @property
    def counted(self) -> Drawing:
        return replace(self.of_T, is_counted=True)

    def members_question(self) -> Question:
        tones = {**self.of_W.tones, **dict.fromkeys(names("c", self.reached), "lower")}
        legend = [*self.of_W.legend, Key("■", "lower", "a check that sees W")]
        before = replace(self.of_W, tones=tones, legend=legend)
        return Question(
            idea=f"A proof needs one set to count. Let {T} be the variables whose <i>every</i> "
            f"check sees a member of {W}. Any other variable has a check clear of {W}, so step 1 "
            "makes its upper bound exact.",
            prompt=f"Here is a new signal, for which {W} holds {variables(self.support)}. Pick "
            f"all of {T}.",
            reply=pick("variables", self.members, self._outsiders),
            hint=f"Do not forget {W} itself. Then look for others with both checks next to {W}.",
            working=f"{W} reaches {written_checks(self.reached)}. Besides {W} itself, "
            f"{variables(sorted({*self.members} - {*self.support}))} can reach no other check.",
            before=before,
            after=replace(before, captions=self.of_T.captions),
        )

    def checks_question(self) -> Question:
        strays = {
            j: f"Of {T}, check {j} sees {variables(own) or 'nobody'}."
            for j, own in enumerate(self.seen)
            if j not in self.lone
        }
        return Question(
            prompt=f"Pick the checks that see exactly one member of {T}.",
            reply=pick("checks", self.lone, strays),
            hint=f"Count the edges from {T} that arrive at each check.",
            working=" ".join(f"Check {j} sees only {variable(i)}." for j, i in self.lone.items()),
            before=self.of_T,
            after=self.counted,
        )

    def leavers_question(self) -> Question:
        """The whole argument in one question, with T left to the student."""
        freed = sorted({*self.lone.values()})
        strays = self._outsiders
        for i in self.members:
            partners = {other for j in self._checks(i) for other in self.seen[j]} - {i}
            strays[i] = (
                f"Each check of {variable(i)} sees another member of {T}: look at "
                f"{variables(sorted(partners))}."
            )
        return Question(
            prompt=f"{W} holds {variables(self.support)}. Work out {T}, the variables whose every "
            f"check sees {W}. Pick those that are the only member of {T} at some check.",
            reply=pick("variables", freed, {i: strays[i] for i in strays if i not in freed}),
            hint=f"Mark the checks next to {W}. {T} is every variable with both its checks marked.",
            working=f"{T} holds {variables(self.members)}. "
            + self.checks_question().working
            + f" Such a check’s offer is exact, so its variable leaves {W}.",
            before=self.of_W,
            after=self.counted,
        )

    @property
    def _outsiders(self) -> dict[int, str]:
        """Why each variable outside T is so."""
        return {
            i: f"{variable(i)} is not in {T}: check {min(set(self._checks(i)) - self.reached)} "
            f"sees it, but no member of {W}."
            for i in range(self.graph.n)
            if i not in self.members
        }

    def _checks(self, i: int) -> list[int]:
        checks: list[int] = self.graph.checks_of(i).tolist()
        return checks


def hemmed_in(graph: Graph, seed: int) -> Hemmed:
    """A W that hems in others too, and of which some members are freed but not all."""
    supports = list(combinations(range(graph.n), _SIZE))
    tried = (Hemmed(graph, supports[at]) for at in Draws(seed, "T").permutation(len(supports)))
    return next(
        found
        for found in tried
        if len(found.members) > _SIZE and 0 < len({*found.lone.values()}) < _SIZE
    )

"""Be the adversary: the state of one game. Each move gives a new state."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cs_core import trace
from cs_core.recovery.history import History
from cs_core.recovery.problem import Problem
from cs_core.recovery.results import Status
from cs_ui.features.lessons.games.instances import Target
from cs_ui.figures.pieces import index, is_node


@dataclass(frozen=True)
class Attack:
    target: Target
    support: tuple[int, ...] = ()
    """The nonzeros, in the order given: a widget that sees its value reordered is replaced."""
    best: int | None = None
    """The fewest nonzeros that stalled it, before any answer was shown."""
    gave_up: bool = False

    @cached_property
    def history(self) -> History:
        graph = self.target.graph
        x = np.where(np.isin(np.arange(graph.n), self.support), self.target.values, 0.0)
        y = graph.rows @ x
        return History(Problem.checked(graph, y), trace(graph, y), x)

    @property
    def stalls(self) -> bool:
        return self.history.trace.status == Status.STALLED

    @property
    def has_spare(self) -> bool:
        """It would still stall without one of the nonzeros."""
        fewer = (tuple(v for v in self.support if v != i) for i in self.support)
        return any(Attack(self.target, support).stalls for support in fewer)

    def choosing(self, support: Iterable[int]) -> "Attack":
        chosen = replace(self, support=tuple(support))
        size = len(chosen.support)
        is_record = chosen.stalls and not self.gave_up and (self.best is None or size < self.best)
        return replace(chosen, best=size) if is_record else chosen

    def picking(self, node: object) -> "Attack":
        if is_node(self.target.graph, node) and str(node)[0] == "v":
            return self.choosing(sorted(set(self.support) ^ {index(str(node))}))
        return self

    def cleared(self) -> "Attack":
        return self.choosing(())

    def revealed(self) -> "Attack":
        """The smallest failing set that is nearest to what the student had."""
        nearest = max(self.target.smallest, key=lambda found: len({*found} & {*self.support}))
        return replace(self, support=nearest, gave_up=True)

"""y as it was read, with what is stated of its errors, and the problem that this poses."""

from dataclasses import dataclass

import numpy as np

from cs_core.arrays import Floats, read_only
from cs_core.errors import InputError, real_number
from cs_core.graphs.edits import without_checks
from cs_core.graphs.graph import Graph
from cs_core.recovery.problem import EPSILON

MAX_FACTOR = 1e6
"""Past this, a range's centre and half-width keep few digits of its lower end."""


@dataclass(frozen=True, eq=False)
class Measurements:
    """Each true sum lies from (y − noise) ÷ factor to (y + noise) × factor, unless left out."""

    y: Floats
    noise: float | Floats = 0.0
    factor: float = 1.0
    left_out: tuple[int, ...] = ()

    @property
    def is_plain(self) -> bool:
        """Whether ``y`` and ``noise`` are all there is to tell ``recover``."""
        return self.factor == 1 and not self.left_out

    def posed(self, graph: Graph) -> tuple[Graph, Floats, float | Floats]:
        """The arguments of ``recover``. A check left out keeps its number, but has no edges.

        >>> graph = Graph.from_matrix([[1, 1], [0, 1]])
        >>> _, centre, half_width = Measurements(np.array([4.0, 0.0]), factor=2).posed(graph)
        >>> centre.tolist(), half_width.round(9).tolist()
        ([5.0, 0.0], [3.0, 0.0])
        """
        y, noise = self.y, self.noise
        real_number("within_factor", self.factor, 1, MAX_FACTOR)
        if self.left_out:
            self._check_left_out(graph.m)
            graph = without_checks(graph, self.left_out)
            is_kept = ~np.isin(np.arange(graph.m), self.left_out)
            y = read_only(np.where(is_kept, y, 0.0))
            noise = np.where(is_kept, noise, 0.0) if np.ndim(noise) else noise
        if self.factor == 1:
            return graph, y, noise
        if (negative := np.flatnonzero(y + noise < 0)).size:
            raise InputError(
                f"The sum of check {negative[0]} is {y[negative[0]]:g}, and no factor turns a "
                "sum of nonnegative values negative. Correct it, or state its error as a δ.",
                {"within_factor": 1.0},
            )
        low, high = np.maximum(y - noise, 0) / self.factor, (y + noise) * self.factor
        # Widened by its own roundings, so that the whole range stays inside.
        half_width = (high - low) / 2 + 4 * EPSILON * high
        return graph, read_only((low + high) / 2), read_only(half_width)

    def _check_left_out(self, m: int) -> None:
        if outside := [j for j in self.left_out if not 0 <= j < m]:
            raise InputError(
                f"There is no check {outside[0]} to leave out. Choose from 0 to {m - 1}.",
                {"leave_out": ()},
            )
        if len(set(self.left_out)) == m:
            raise InputError("Every sum is left out. Keep at least one.", {"leave_out": ()})

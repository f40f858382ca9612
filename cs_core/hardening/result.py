"""What hardening gives."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from cs_core.graphs.edits import Swap
from cs_core.graphs.graph import Graph
from cs_core.mending.guarantee import Guarantee


class ShiftChange(NamedTuple):
    """In one block of a quasi-cyclic matrix, the shift ``old`` becomes ``new``."""

    row: int
    column: int
    old: int
    new: int


class Ending(StrEnum):
    NOTHING_LEFT = "nothing left"
    """It is proved that no set fails."""
    STUCK = "stuck"
    """None of the changes tried leaves fewer of the smallest failing sets."""
    TIME = "time"
    STOPPED = "stopped"
    """Also the ending of each result that is reported on the way."""


@dataclass(frozen=True)
class CountedGuarantee(Guarantee):
    count: int
    """How many failing sets were found of the size of ``failing.members``."""
    count_exact: bool
    """No failing set is smaller, and there are no more of that size."""


@dataclass(frozen=True)
class Hardening:
    """A graph after the changes that remove its smallest failing sets, from ``harden``.

    Attributes
    ----------
    graph : Graph
        The hardened graph, with the original's names and degrees. It is the original if no change
        was found that is proved to help.
    changes : tuple
        Swaps ``(v1, c1, v2, c2)``, in order. Each turns the edges (v1, c1) and (v2, c2), from a
        variable to a check, into (v1, c2) and (v2, c1). With ``block``, they are instead
        ``(block row, block column, old shift, new shift)``, one for each shift that differs.
    before, after
        What is known of the original and of ``graph``. Each has ``.girth`` (the length of the
        shortest cycle found, or None), ``.girth_exact``, ``.failing`` (a ``FailingSet``: the
        smallest, as far as it was searched), ``.count`` (how many failing sets of that size were
        found) and ``.count_exact`` (whether those are all the smallest ones).
    """

    graph: Graph
    changes: tuple[Swap, ...] | tuple[ShiftChange, ...]
    before: CountedGuarantee
    after: CountedGuarantee
    block: int | None
    course: tuple[tuple[int, int, int], ...]
    """(Changes so far, size, failing sets found of that size), at each change and each new size.

    It is empty until the least size is known. A shift that is changed twice counts twice here.
    """
    ending: Ending

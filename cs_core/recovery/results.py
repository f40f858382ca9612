"""What a run returns."""

from dataclasses import dataclass
from enum import StrEnum

from cs_core.arrays import Floats, Mask


class Status(StrEnum):
    RECOVERED = "recovered"
    BOUNDED = "bounded"
    STALLED = "stalled"
    INCONSISTENT = "inconsistent"
    ITERATION_LIMIT = "iteration_limit"


@dataclass(frozen=True, eq=False)
class Recovery:
    """The last bounds of a run. Every x ≥ 0 that fits y lies between them."""

    lower: Floats
    upper: Floats
    iterations: int
    """Whole iterations run. A last odd step that only closes the upper bounds is not counted."""
    status: Status
    pinned: Mask
    """The variables whose bounds have met, or are as close as noise and rounding explain."""
    conflicts: tuple[int, ...]
    """When y is inconsistent, the checks that disagree."""


@dataclass(frozen=True, eq=False)
class Trace(Recovery):
    """A whole run: ``lower[s]`` and ``upper[s]`` are the bounds after step s."""

    @property
    def last_step(self) -> int:
        return len(self.lower) - 1

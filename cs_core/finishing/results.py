"""What ``finish`` and ``suspect_checks`` return."""

from dataclasses import dataclass
from enum import StrEnum

from cs_core.arrays import Floats


class Verdict(StrEnum):
    unique = "unique"
    ambiguous = "ambiguous"
    inconsistent = "inconsistent"
    unknown = "unknown"


@dataclass(frozen=True)
class CombinedCheck:
    """Checks that, weighted and added, read 0 and see only the open variables that are 0.

    Each check counts with its remainder: its sum less its settled variables.
    """

    checks: tuple[int, ...]
    weights: tuple[float, ...]
    """λ, one a check. Integers, unless they would pass 10⁶: then floats, the largest being ±1."""
    cleared: tuple[int, ...]
    """The open variables with Aᵀλ > 0. On the other open variables it is 0."""
    coefficients: tuple[float, ...]
    """Aᵀλ, one for each of ``cleared``."""
    proved: bool
    """It reads exactly 0, in fractions. If not, it does so up to the rounding of y."""


@dataclass(frozen=True, eq=False)
class Finish:
    """What y says of x, from ``finish``. Every x ≥ 0 that fits y lies between the bounds.

    Attributes
    ----------
    lower, upper : ndarray of float, shape (n,)
        The bounds on each variable, never looser than those of ``recover``. They mean nothing if
        y is inconsistent.
    verdict : {"unique", "ambiguous", "inconsistent", "unknown"}
        One x ≥ 0 fits y (up to rounding, if y was rounded), several do, or none does. ``unknown``:
        time ran out, or the solver's answer could not be confirmed.
    signals : tuple of ndarray
        If unique, that x. If ambiguous, two that fit, up to rounding: the sparser first, or under
        noise the one of least sum. Otherwise none.
    exact : bool
        No tighter bounds hold, up to the rounding of y and one part in 10⁹. False if time ran out.
    """

    lower: Floats
    upper: Floats
    verdict: Verdict
    signals: tuple[Floats, ...] = ()
    exact: bool = False
    proved: bool = False
    """The verdict was checked in exact fractions. One that holds up to rounding is not proved."""
    combined: CombinedCheck | None = None
    """Why x is unique, if no noise was stated and message passing left some of its zeros open."""


@dataclass(frozen=True)
class Suspects:
    """The sums to doubt when no x fits y, from ``suspect_checks``.

    Attributes
    ----------
    checks : tuple of int
        The fewest checks to leave out so that some x ≥ 0 fits the rest, in order. Empty if y is
        consistent. Of answers that tie, the one for which the sparsest x was found.
    exact : bool
        No fewer will do. If not, time ran out, and ``checks`` is the best answer found. At worst
        that is every check that x = 0 does not fit, even if y is consistent.
    least_noise : float
        The least error bound, one for all checks, with which some x ≥ 0 fits all of y. It is
        rounded up. If time ran out it still fits, but may not be the least.
    ties : tuple of tuple of int
        Other answers of the same size: at most 20, and those found in time.
    """

    checks: tuple[int, ...]
    exact: bool
    least_noise: float
    ties: tuple[tuple[int, ...], ...] = ()
    all_ties: bool = False
    """There are no other ties."""
    at_least: int = 0
    """No fewer checks will do. So y is known to be inconsistent only if this is 1 or more."""
    noise_is_least: bool = False
    """``least_noise`` was found in time."""

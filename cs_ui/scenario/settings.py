"""The few values that decide a scenario."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Settings:
    """The defaults are what a link leaves out, so they never change."""

    n: int = 80
    k: int = 13
    c: int = 3
    d: int = 6
    family: str = "peg"
    seed: int = 0
    signal: str = "sparse"
    signal_seed: int = 0
    x: tuple[tuple[int, float], ...] | None = None
    """The (index, value) pairs of a signal set by hand, in place of the generated one."""


FAMILY_NAMES = {"random": "Random", "peg": "PEG", "array": "Array"}
SIGNAL_NAMES = {"sparse": "Sparse", "compressible": "Compressible"}

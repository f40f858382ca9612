"""The few values that decide a scenario."""

from dataclasses import dataclass

MAX_EDITS = 400
MAX_NOISE = 1e6
Edit = tuple[str, tuple[int, ...]]
"""("swap", (v1, c1, v2, c2)) trades two edges' ends; ("check", variables) adds a measurement."""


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
    edits: tuple[Edit, ...] = ()
    """Changes made to the generated graph, in order."""
    decay: float = 3.0
    """The exponent of a compressible signal's power law."""
    noise: float = 0.0
    """Each measurement is off by up to this much."""
    stated_noise: float | None = None
    """The bound on that which recovery is told; None for the true one."""


FAMILY_NAMES = {"random": "Random", "peg": "PEG", "array": "Array", "designed": "Designed"}
SIGNAL_NAMES = {
    "sparse": "Sparse",
    "compressible": "Compressible",
    "tail": "Sparse + tail",
    "flows": "Flow counts",
    "adversarial": "Adversarial",
}

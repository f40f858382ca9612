"""The opening picture: a ringed planet among stars, with few pixels lit."""

import numpy as np

from cs_core.arrays import Indices
from cs_core.randomness import Draws

WIDTH, HEIGHT = 160, 100
BRIGHTEST = 9
_RADIUS = 23
_RINGS = (41, 55)
_STARS = 60


def planet() -> Indices:
    """HEIGHT × WIDTH brightnesses, from 0 to ``BRIGHTEST``."""
    draws = Draws(0, "planet")
    rows, columns = np.mgrid[:HEIGHT, :WIDTH]
    place = columns - WIDTH // 2 + 1j * (HEIGHT // 2 - rows)
    is_disc = abs(place) < _RADIUS + 0.5
    # How squarely the sun, at the upper left, strikes the globe.
    depth = np.sqrt(np.maximum(_RADIUS**2 - abs(place) ** 2, 0))
    sun = (-0.62 * place.real + 0.72 * place.imag + 0.1 * depth) / _RADIUS
    light = np.where(is_disc & (_dither(rows, columns) < 1.25 * sun - 0.42), 0.25 + 0.75 * sun, 0)
    light = np.where(abs(abs(place) - _RADIUS) < 0.45, 0.62 + 0.42 * sun, light)
    for reach, shine in zip(_RINGS, (0.6, 0.85), strict=True):
        turn = np.linspace(0, 2 * np.pi, 2000)
        ring = reach * (np.cos(turn) + 0.24j * np.sin(turn)) * np.exp(0.36j)
        seen = ring[(np.sin(turn) < 0) | (abs(ring) > _RADIUS + 1.5)]
        down, across = np.rint([HEIGHT // 2 - seen.imag, WIDTH // 2 + seen.real]).astype(int)
        light[down, across] = shine
    sky = np.flatnonzero((abs(place) > _RADIUS + 6) & (light == 0))
    stars = sky[draws.permutation(len(sky))[:_STARS]]
    light.flat[stars] = 0.1 + 0.9 * draws.uniform(_STARS) ** 3
    return np.asarray(np.ceil(BRIGHTEST * light.clip(0, 1)), dtype=np.int64)


def _dither(rows: Indices, columns: Indices) -> np.ndarray:
    """Bayer's 4 × 4 thresholds, which shade a surface with few dots."""
    coarse, fine = (2 * ((rows >> bit ^ columns >> bit) & 1) + (rows >> bit & 1) for bit in (0, 1))
    return np.asarray((4 * coarse + fine + 0.5) / 16)

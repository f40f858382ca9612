"""Pictures with exactly k lit pixels: a star field, and text among stars."""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from cs_core.arrays import Floats, Indices
from cs_core.randomness import Draws
from cs_ui.features.demos.measuring import SIDE, N

Grey = NDArray[np.uint8]
"""SIDE × SIDE brightnesses."""
Lights = tuple[Indices, Floats]
"""Pixels and their brightnesses, in the order in which they are lit."""

_BRIGHT_STARS = 22
_DUST = 60_000


def star_field(k: int) -> Grey:
    """Bright stars, then a spiral galaxy. Raising k keeps the earlier pixels."""
    return _light_up(np.zeros((SIDE, SIDE), np.uint8), _sky(), k)


def lettering(text: str, k: int) -> Grey:
    """The text as large as k pixels and the frame allow; stars make up the rest of k."""
    fits, too_large = 0, SIDE
    picture: Grey = np.zeros((SIDE, SIDE), np.uint8)
    while too_large - fits > 1:
        size = (fits + too_large) // 2
        drawn = _write(text, size)
        if drawn is not None and np.count_nonzero(drawn) <= k:
            fits, picture = size, drawn
        else:
            too_large = size
    draws = Draws(0, "stars behind text")
    return _light_up(picture, (draws.permutation(N), 20 + 130 * draws.uniform(N) ** 4), k)


def missing_letters(text: str) -> str:
    """The characters that the built-in font draws as an empty box."""
    font = ImageFont.load_default(24)

    def shape(letter: str) -> bytes:
        canvas = Image.new("L", (48, 48))
        ImageDraw.Draw(canvas).text((8, 8), letter, 255, font)
        return canvas.tobytes()

    blank = shape("\uffff")
    return "".join(s for s in dict.fromkeys(text) if not s.isspace() and shape(s) == blank)


def _write(text: str, size: int) -> Grey | None:
    """The text centred and wrapped at spaces, or None if it does not fit."""
    font, room = ImageFont.load_default(size), SIDE - 16
    lines: list[str] = []
    for word in text.split():
        if lines and font.getlength(f"{lines[-1]} {word}") <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    canvas = Image.new("L", (SIDE, SIDE))
    pen, block = ImageDraw.Draw(canvas), "\n".join(lines)
    left, top, right, bottom = pen.textbbox((0, 0), block, font, align="center")
    if max(right - left, bottom - top) > room:
        return None
    corner = ((SIDE - left - right) // 2, (SIDE - top - bottom) // 2)
    pen.text(corner, block, 255, font, align="center")
    return np.array(canvas)


def _light_up(picture: Grey, lights: Lights, k: int) -> Grey:
    pixels, brightness = lights
    flat = picture.flatten()
    chosen = np.flatnonzero(flat[pixels] == 0)[: k - np.count_nonzero(flat)]
    flat[pixels[chosen]] = np.clip(brightness[chosen], 1, 255)
    return flat.reshape(SIDE, SIDE)


@cache
def _sky() -> Lights:
    draws = Draws(0, "star field")
    parts = [*(_star(draws, rank) for rank in range(_BRIGHT_STARS)), _galaxy(draws)]
    pixels, brightness = (np.concatenate(column) for column in zip(*parts, strict=True))
    firsts = np.sort(np.unique(pixels, return_index=True)[1])
    return pixels[firsts], brightness[firsts]


def _star(draws: Draws, rank: int) -> Lights:
    """A glow with four spikes, away from the galaxy's core."""
    angle, reach = 2.4 * rank + 0.7, 0.3 + 0.17 * float(draws.uniform(1)[0])
    turn = np.array([np.sin(angle), np.cos(angle)])
    row, column = (SIDE * (0.5 + reach * turn / np.abs(turn).max() ** 0.6)).astype(int)
    down, across = np.abs(np.mgrid[-row : SIDE - row, -column : SIDE - column])
    radius = 2.6 / (1 + rank) ** 0.4
    glow = 330 * np.exp(-(down**2 + across**2) / radius**2)
    spikes = 300 * np.exp(-(down + across) / (2.4 * radius)) * (down * across == 0)
    light = np.maximum(glow, spikes).ravel()
    pixels = np.flatnonzero(light > 40)
    return pixels, light[pixels]


def _galaxy(draws: Draws) -> Lights:
    """Two arms and a bulge, seen at a slant, over a thin scatter of far stars."""
    kind, along, spread, turn, shine = draws.uniform(5 * _DUST).reshape(5, _DUST)
    scatter = np.sqrt(-2 * np.log1p(-spread)) * np.exp(2j * np.pi * turn)
    radius = 0.05 + 0.43 * along**1.15
    arms = radius * np.exp(1j * (3.3 * np.log(radius) + np.pi * (kind < 0.53)))
    disc = np.where(kind < 0.14, 0.034 * scatter, arms + (0.008 + 0.028 * radius) * scatter)
    seen = (disc.real + 0.68j * disc.imag) * np.exp(-0.55j)
    is_far = kind > 0.92
    seen = np.where(is_far, along - 0.5 + 1j * (turn - 0.5), seen)
    rows, columns = (np.floor(SIDE * (0.5 + part)).astype(int) for part in (seen.imag, seen.real))
    light = np.where(is_far, 50, 85 + 200 * np.exp(-np.abs(disc) / 0.11)) + 150 * shine**3
    inside = (np.minimum(rows, columns) >= 0) & (np.maximum(rows, columns) < SIDE)
    return (rows * SIDE + columns)[inside], light[inside]

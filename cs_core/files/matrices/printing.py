"""Whole numbers to text, without a Python loop over them."""

import numpy as np

from cs_core.arrays import Indices


def number_lines(values: Indices, widths: Indices, separator: str = " ") -> bytes:
    """Lines of non-negative numbers, ``widths[i]`` of them (one at least) on line i."""
    places = len(str(values.max(initial=0)))
    characters = np.full((len(values), places + 1), ord(separator), np.uint8)
    characters[np.cumsum(widths) - 1, -1] = ord("\n")
    characters[:, places - 1] = values % 10 + ord("0")
    for place in range(places - 2, -1, -1):
        values = values // 10
        characters[:, place] = np.where(values > 0, values % 10 + ord("0"), 0)
    return characters[characters > 0].tobytes()

"""PCR cycle thresholds (Ct): their headings, the words for none, and the loads they measure."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cs_core.arrays import Floats, Indices, Mask, read_only
from cs_core.files.reading import Reading
from cs_core.files.tables.table import Preview, Role
from cs_core.files.tables.words import is_numbering, is_undetected
from cs_core.files.vectors import digits

# QuantStudio's small capital T is a Cyrillic letter.
_CT = r"c(?:[tqpт]|\([tqp]\)|rt)|cycle threshold|threshold cycle"
_BARE_HEADING = re.compile(rf"(?i)(?:{_CT})(?:[\W_]*values?)?")
_HEADING = re.compile(rf"(?i)(?<![^\W_])(?:{_CT})(?:values?|mean)?(?![^\W\d_])")
_ABOUT_CT = re.compile(r"(?i)(?<![a-z])(?:sd|se|std|dev|conf|delta|status)|Δ|[tqpт] threshold")
_MEAN = re.compile(r"(?i)mean|av(?:era)?g")
_PAST = re.compile(r"[>≥]=? ?(\d+)(?:[.,](\d+))?")
_LEAST_ROUNDING = 1e-12
"""Covers the arithmetic that turns a Ct into a load."""


class Cycles(NamedTuple):
    values: Floats
    """As read, with 0 for a word."""
    limit: float
    rounding: float

    @property
    def is_detected(self) -> Mask:
        return (self.values > 0) & (self.values < self.limit)

    @property
    def loads(self) -> Floats:
        """Relative to the strongest pool: each cycle doubles what there is."""
        least = self.values[self.is_detected].min(initial=self.limit)
        return read_only(np.exp2(np.where(self.is_detected, least - self.values, -np.inf)))

    @property
    def factor(self) -> float:
        """How far the rounding of a Ct can have moved its load."""
        return float(2 ** max(self.rounding, _LEAST_ROUNDING))

    def __str__(self) -> str:
        found, late = self.values[self.is_detected], self.values[self.values >= self.limit]
        text = f"{len(found):,} detected{_span(found)}" if len(found) else "nothing detected"
        if len(late):
            text += f", and {len(late):,} not, being at or above {self.limit:g}{_span(late)}"
        return text


def _span(values: Floats) -> str:
    ends = dict.fromkeys(f"{end:.4g}" for end in (values.min(), values.max()))
    return f" (Ct {' to '.join(ends)})"


def headings(row: Sequence[str]) -> list[str]:
    """Those that could head the Ct values. Instruments put a mean over replicates beside them."""
    found = [cell for cell in row if _HEADING.search(cell) and not _ABOUT_CT.search(cell)]
    has_bare = any(map(_BARE_HEADING.fullmatch, found))
    return [cell for cell in found if not (has_bare and _MEAN.search(cell))]


def look_likely(preview: Preview | None) -> bool:
    """Whether a file's headings or words are those of Ct values."""
    cells = [cell for _, row, _ in (preview.rows if preview else ()) for cell in row]
    words = (text for text, role in cells if role in (Role.VALUE, Role.FAULT))
    titles = [text for text, role in cells if role == Role.HEADER]
    return bool(headings(titles)) or any(map(is_undetected, words))


def read(reading: Reading, places: Indices, limit: float) -> tuple[Floats, Floats]:
    """Like ``digits.read_numbers``, with 0 for each word that says nothing was detected."""
    cells = reading.table.cells[reading.take(places, Role.VALUE)].tolist()
    if len(cells) > 3 and is_numbering(cells):
        raise reading.stop(
            "its only numbers count the pools. Add a column of Ct values.", places[0]
        )
    is_word = np.array(list(map(is_undetected, cells)), bool)
    is_open = [
        past is not None and float(f"{past[1]}.{past[2] or 0}") < limit
        for past in map(_PAST.fullmatch, cells)
    ]
    cause = f"{{}} could lie on either side of the limit of {limit:g}. Lower the limit to it."
    reading.refuse_any(np.array(is_open, bool), places, cause)
    values, last_places = np.zeros((2, len(places)))
    values[~is_word], last_places[~is_word] = digits.read_numbers(reading, places[~is_word])
    return values, last_places


def rounding(values: Floats, last_places: Floats | None, limit: float) -> float:
    """Half the last digit of those detected. A whole Ct was rounded too, unlike a whole count."""
    is_detected = (values > 0) & (values < limit)
    found = values[is_detected]
    if last_places is None:
        return float(np.spacing(found.max())) if (found % 1).any() else 0.5
    if (found % 1).any():
        return digits.rounding(found, last_places[is_detected], scaled=False)
    return float(10 ** last_places[is_detected].min(initial=0) / 2)

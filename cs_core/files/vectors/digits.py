"""Printed numbers to floats, and the rounding that their digits imply."""

import re

import numpy as np

from cs_core.arrays import Floats, Indices
from cs_core.files.reading import Reading
from cs_core.files.request import Request
from cs_core.files.tables.splitting import DECIMAL_MARKS, MAYBE_THOUSANDS
from cs_core.files.tables.table import Role
from cs_core.files.tables.words import NUMBER, is_missing, is_undetected

# The digits after the point, and the exponent. float() alone would also take nan and 1_000.
_PLAIN = re.compile(r"(?m)^[-+]?(?=\.?[0-9])[0-9]*+\.?([0-9]*)(?:e([-+]?[0-9]{1,4}))?$")
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9][0-9]{0,2}(?:[,' ][0-9]{3})+(?:\.[0-9]*)?"),
    ",": re.compile(r"[-+]?[1-9][0-9]{0,2}(?:[.' ][0-9]{3})+(?:,[0-9]*)?"),
}
_FULL_DIGITS = 16


def read_numbers(reading: Reading, places: Indices) -> tuple[Floats, Floats]:
    """Take cells that must be numbers: their values, and the powers of ten of their last digits."""
    cells, power = reading.table.cells[reading.take(places, Role.VALUE)], reading.table.power
    texts = cells.tolist()
    text = "\n".join(texts)
    mark = reading.request.decimal or (_decimal_mark(reading, places) if "," in text else ".")
    other = "," if mark == "." else "."
    reading.notes += ["with a decimal comma"] if mark == "," and "," in text else []
    if any(sign in text for sign in (other, "'", " ")):
        ungrouped = str.maketrans("", "", f"{other}' ")
        texts = [t.translate(ungrouped) if _GROUPED[mark].fullmatch(t) else t for t in texts]
    ending = "" if power is None else f"e{power}"
    text = "".join([f"{ending}\n".join(texts), ending])
    text = text.translate(str.maketrans(f"EDd{mark}{other}", "eee.?"))
    texts, parts = text.split("\n")[: len(cells)], _PLAIN.findall(text)
    if len(parts) != len(cells) or text.count("\n") > max(len(cells) - 1, 0):
        faults = (c for c, t in zip(cells, texts, strict=True) if "\n" in c or not _PLAIN.match(t))
        alike = cells == (fault := next(faults))
        which = "the entry" if alike.sum() == 1 else f"each of {alike.sum():,} entries from here on"
        reading.refuse_any(alike, places, f"{which} {_complaint(fault, mark, reading.request)}")
    last_places = [int(exponent or 0) - len(decimals) for decimals, exponent in parts]
    return np.array(texts, np.float64), np.array(last_places, np.float64)


def _complaint(text: str, mark: str, request: Request) -> str:
    if not text:
        zero = "nothing was detected" if request.ct else "it is zero"
        return f"is {{}}. Fill it in, with 0 if {zero}."
    if ".." in text or "…" in text:
        return "is {}, which stands for values that were left out. Save all to a file."
    if request.ct and not NUMBER.fullmatch(text):
        return (
            "is {}, which is neither a Ct nor a word for nothing detected. Correct it; or, if the "
            "test failed, write 0 and leave that pool out."
        )
    if is_missing(text):
        cure = "Give a finite number: 0 if nothing was there."
        if request.role == "y" and is_undetected(text):
            cure += " If these are PCR cycle thresholds, give ct=LIMIT."
        return f"is {{}}, so its value is missing. {cure}"
    if NUMBER.fullmatch(text) and text.count(mark) < 2:
        return f"is {{}}, not a number with {mark!r} as its decimal mark. Use one mark throughout."
    return "is {}, which is not a number. Correct it."


def _decimal_mark(reading: Reading, places: Indices) -> str:
    texts = reading.table.cells[places].tolist()
    commas = [text for text in texts if "," in text and NUMBER.fullmatch(text)]
    points = [text for text in texts if "." in text]
    if both := next((text for text in commas if "." in text), None):
        return "," if both.rfind(",") > both.rfind(".") else "."
    if points and not all(map(_GROUPED["."].fullmatch, commas)):
        return "," if len(commas) > len(points) else "."
    if not commas or not all(map(_GROUPED[","].fullmatch, points)):
        return "."
    if any(text.count(",") > 1 for text in commas):
        return "."
    if reading.table.separator != ";" and all(map(MAYBE_THOUSANDS.fullmatch, commas)):
        cause = f"{{}} could be {commas[0].replace(',', '.')} or {commas[0].replace(',', '')}."
        place = places[texts.index(commas[0])]
        raise reading.stop(cause, place, DECIMAL_MARKS)
    return ","


def rounding(values: Floats, places: Floats, scaled: bool) -> float:
    """Half the last digit, under the coarser of two readings of the writer's rule.

    It kept either a fixed number of decimals or a fixed number of significant digits, and may
    have dropped trailing zeros. So the longest entry shows each rule, and short ones do not.
    """
    shown = (values != 0) & np.isfinite(values)
    if not shown.any():
        return 0.0
    sizes = np.abs(values[shown])
    leads = np.floor(np.log10(sizes))
    leads -= sizes < 10.0**leads * (1 - 4e-16)  # log10 rounds 999.999999999999 up to 3.
    digits = leads - places[shown] + 1
    # 1.23457e+06 is whole but was rounded, whereas R writes exactly 100000 as 1e+05.
    cut_short = ((places[shown] > 0) & (digits >= 3)).any()
    if not scaled and not cut_short and (sizes == np.floor(sizes)).all():
        return 0.0
    finest = places[shown].min()
    # Python's repr gives small entries more decimals than any fixed rule would.
    is_repr = finest < -_FULL_DIGITS and finest < places[shown].max()
    if digits.max() >= _FULL_DIGITS and (is_repr or leads.min() - finest + 1 >= _FULL_DIGITS):
        return 0.0  # As for binary float64, whose last digit recovery allows for, check by check.
    return float(f"5e{int(max(finest, leads.max() - digits.max() + 1)) - 1}")


def are_float32(values: Floats, places: Floats) -> bool:
    """Whether the values are float32's, to more digits than chance would explain."""
    with np.errstate(all="ignore"):
        narrow, units = values.astype(np.float32), 10.0**places
        gaps = np.spacing(np.abs(narrow)).astype(np.float64)
        if not (np.abs(values - narrow) <= units / 2 + np.spacing(np.abs(values))).all():
            return False
    if not (narrow % gaps.max()).any():  # On so coarse a grid, float32 adds without rounding.
        return False
    is_whole = not (values % 1).any()
    chances = dict(zip(values.tolist(), (np.maximum(units, is_whole) / gaps).tolist(), strict=True))
    # A short number, such as 0.5, is float32's whatever made it.
    chance = np.prod([min(1, odds) for v, odds in chances.items() if float(f"{v:.6g}") != v])
    return bool(chance < (1e-3 if is_whole else 0.5))

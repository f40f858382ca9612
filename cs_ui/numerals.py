"""One rule for writing numbers: three digits, and more wherever three would mislead.

A float stands for the shortest decimal that reads back as it, so 0.1 is one tenth.
``player/web/numerals.js`` is the same rule, and a browser test holds the two equal.
"""

import math
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import reduce
from itertools import count, pairwise

DIGITS = 3
SHORT = 6
"""A value with no more digits than this is written in full."""
TRUSTED = 15
"""Digits past these are a float's own rounding, so 0.1 × 30 may look whole."""
# Wide enough to add the largest float to the smallest.
_EXACT = Context(prec=700)

Real = float | Fraction


def number(value: Real) -> str:
    """What is not whole does not look whole, and a fraction stays a fraction.

    >>> [number(value) for value in (1234567, 999.6, 0.9999, 2 / 3, Fraction(1, 6))]
    ['1,234,567', '999.6', '0.9999', '0.667', '1/6']
    """
    return _written(_rounded(value, DIGITS, ROUND_HALF_UP))


def rounded_down(value: Real) -> str:
    """For a lower bound, which is then still one as printed."""
    return _written(_rounded(value, DIGITS, ROUND_FLOOR))


def rounded_up(value: Real) -> str:
    """For an upper bound, which is then still one as printed."""
    return _written(_rounded(value, DIGITS, ROUND_CEILING))


def short_ceiling(value: float) -> float:
    """A least error bound, rounded up to a number that can be typed."""
    return float(Context(DIGITS, ROUND_CEILING).create_decimal(repr(float(value))))


def numbers(*values: Real, rounding: str = ROUND_HALF_UP) -> list[str]:
    """Values that differ look different, so any comparison of them is true as printed.

    For bounds, pass ``decimal.ROUND_FLOOR`` or ``ROUND_CEILING``.

    >>> numbers(1 / 3, 0.33334444, 7)
    ['0.33333', '0.33334', '7']
    """
    return _kept_in_order(values, [rounding] * len(values))


def interval(low: float, high: float) -> list[str]:
    """Two bounds, rounded outward. They look alike only if they have met.

    >>> interval(1 / 3, 2 / 3)
    ['0.333', '0.667']
    """
    if low == high:
        return [number(low)] * 2
    return _kept_in_order((low, high), (ROUND_FLOOR, ROUND_CEILING))


def summed(*terms: float) -> list[str]:
    """Finite terms and then their total, which add up as printed.

    All are rounded at one place. Where that leaves the sum off, the terms nearest to halfway
    round the other way: more places need not help, as thirds show.

    >>> summed(1 / 3, 1 / 3, -0.5)
    ['0.334', '0.333', '−0.5', '0.167']
    """
    exact = [_decimal(term) for term in terms]
    total = _total(exact)
    *places, place = (_last_place(_shortened(v, DIGITS, ROUND_HALF_UP)) for v in (*exact, total))
    # A speck beside the total would only draw the others out to its own length.
    finest = min(total.adjusted() if total else 0, 0) + 1 - SHORT
    place = min([place, *(max(own, finest) for own in places)])
    total = _at_place(total, place, ROUND_HALF_UP)
    shown = [_at_place(value, place, ROUND_FLOOR) for value in exact]
    unit = Decimal((0, (1,), place))
    for at in sorted(range(len(exact)), key=lambda at: _EXACT.subtract(shown[at], exact[at])):
        if _total(shown) < total:
            shown[at] = _EXACT.add(shown[at], unit)
    return [_written(value) for value in (*shown, total)]


def percent(share: Real) -> str:
    """0% and 100% only for none and all.

    >>> [percent(share) for share in (0.07, 1 / 3, 0.99999, 1)]
    ['7%', '33.3%', '99.999%', '100%']
    """
    hundredths = _EXACT.divide(*(100 * Fraction(_exact(share))).as_integer_ratio())
    for digits in count(DIGITS):
        shown = _at_place(hundredths, hundredths.adjusted() + 1 - digits, ROUND_HALF_UP)
        if shown != 100 or hundredths == 100:
            break
    return f"{_written(shown)}%"


def _kept_in_order(values: Sequence[Real], roundings: Sequence[str]) -> list[str]:
    ranked = sorted(range(len(values)), key=lambda at: _exact(values[at]))
    steps = [(a, b) for a, b in pairwise(ranked) if _exact(values[a]) != _exact(values[b])]
    for digits in count(DIGITS):
        shown = [_rounded(v, digits, way) for v, way in zip(values, roundings, strict=True)]
        if all(shown[a] < shown[b] for a, b in steps):
            break
    return [_written(value) for value in shown]


def _exact(value: Real) -> Decimal | Fraction:
    return value if isinstance(value, Fraction) else _decimal(value)


def _decimal(value: float) -> Decimal:
    return Decimal(repr(float(value)))


def _rounded(value: Real, digits: int, rounding: str) -> Decimal | Fraction:
    if isinstance(value, Fraction) or not math.isfinite(value):
        return _exact(value)
    return _shortened(_decimal(value), digits, rounding)


def _shortened(value: Decimal, digits: int, rounding: str) -> Decimal:
    first = value.adjusted()
    if first - _last_place(value) < SHORT:
        return value
    if first < TRUSTED:
        digits = max(digits, first + 1)
    while True:
        shown = _at_place(value, first + 1 - digits, rounding)
        if shown == value or _last_place(shown) < 0 or digits >= TRUSTED or first >= TRUSTED:
            return shown
        digits += 1


def _at_place(value: Decimal, place: int, rounding: str) -> Decimal:
    return value.quantize(Decimal((0, (1,), place)), rounding, _EXACT)


def _last_place(value: Decimal) -> int:
    """The power of ten of the last digit that is not 0."""
    return int(value.normalize(_EXACT).as_tuple().exponent)


def _total(values: Sequence[Decimal]) -> Decimal:
    return reduce(_EXACT.add, values, Decimal(0))


def _written(value: Decimal | Fraction) -> str:
    if isinstance(value, Fraction):
        text = f"{value.numerator:,}/{value.denominator:,}".removesuffix("/1")
    elif not value.is_finite():
        text = str(value).replace("Infinity", "∞")
    elif not value:
        text = "0"
    else:
        style = ",f" if -4 <= value.adjusted() < TRUSTED else "e"
        text = format(value.normalize(_EXACT), style).replace("+", "")
    return text.replace("-", "−")

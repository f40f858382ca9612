"""The library's one error, and the checks that raise it at the door."""

import math
import sys
from collections.abc import Collection, Mapping
from numbers import Rational, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cs_core.arrays import Floats, Mask


class InputError(ValueError):
    """Bad input. It is a ``ValueError`` whose message names the cause and the nearest cure.

    Attributes
    ----------
    cure : dict
        Where other settings would work, their names and the nearest such values. Otherwise empty.

    Examples
    --------
    >>> import cs_core as cs
    >>> try:
    ...     cs.make_graph("random", n=61, c=3, d=6)
    ... except cs.InputError as error:
    ...     print(error.cure)
    {'n': 60}
    """

    cure: dict[str, Any]

    def __init__(self, message: str, cure: Mapping[str, Any] | None = None) -> None:
        super().__init__(message)
        self.cure = dict(cure or {})


def whole_number(name: str, value: Any, least: int, most: int | None = None) -> int:
    """The value as an int, if it is a whole number in range."""
    _refuse_huge(name, value)
    if not _is_number(value) or math.isinf(value) or value % 1 != 0:
        raise InputError(f"{name} must be a whole number, not {value!r}.")
    number = int(value)
    if number < least:
        raise InputError(f"{name} = {number} is too small. Use {least:,} or more.", {name: least})
    if most is not None and number > most:
        raise InputError(
            f"{name} = {number:,} is past the limit. Use {most:,} or less.", {name: most}
        )
    return number


def real_number(name: str, value: Any, least: float, most: float = math.inf) -> float:
    """The value as a float, if it is a number in range."""
    _refuse_huge(name, value)
    if not _is_number(value):
        raise InputError(f"{name} must be a number, not {value!r}.")
    number = float(value)
    if number < least:
        raise InputError(f"{name} = {number:g} is too small. Use {least:g} or more.", {name: least})
    if number > most:
        raise InputError(f"{name} = {number:g} is too large. Use {most:g} or less.", {name: most})
    return number


def one_of(name: str, value: Any, choices: Collection[str]) -> str:
    """The value, if it is among the choices."""
    _refuse_huge(name, value)
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"Unknown {name} {value!r}. Use one of: {', '.join(choices)}.")
    return value


def finite_vector(name: str, values: Any, length: int, one_per: str) -> Floats:
    """A fresh float64 copy of a row or column of ``length`` finite numbers."""
    try:
        given = np.asarray(values)
        if given.dtype.kind not in "biufO":
            raise TypeError
        if given.dtype == object and any(isinstance(entry, str | bytes) for entry in given.flat):
            raise TypeError
        vector = given.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must hold real numbers, one per {one_per}.") from None
    if vector.shape not in ((length,), (length, 1), (1, length)):
        found = f"{vector.size:,} entries" if vector.ndim == 1 else f"shape {vector.shape}"
        raise InputError(f"{name} has {found}, but needs {length:,}: one per {one_per}.")
    vector = vector.ravel()
    if not np.isfinite(vector).all():
        at = np.flatnonzero(~np.isfinite(vector))[0]
        raise InputError(f"{name}[{at}] is {vector[at]}. Replace it with a finite number.")
    return vector


def support_of(name: str, signals: NDArray[Any]) -> Mask:
    """Where one signal, or each of a table of them, is not 0."""
    if signals.dtype == bool:
        return signals
    if signals.dtype.kind not in "iuf" or not (np.isfinite(signals) & (signals >= 0)).all():
        raise InputError(f"{name} is read as a signal, so it must hold numbers of 0 or more.")
    return signals != 0


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and not math.isnan(value)


def _refuse_huge(name: str, value: Any) -> None:
    """Such a number can be neither turned into a float nor, if long enough, printed."""
    if isinstance(value, Rational) and abs(int(value.numerator)) > sys.float_info.max:
        raise InputError(f"{name} has over 300 digits. Use a value of ordinary size.")

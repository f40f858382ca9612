"""Array types shared by the library."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]

ArrayT = TypeVar("ArrayT", bound=NDArray[Any])


def read_only(array: ArrayT) -> ArrayT:
    """Make an array read-only, since results are cached and shared between threads."""
    array.flags.writeable = False
    return array


def members(mask: Mask) -> tuple[int, ...]:
    """The indices at which a mask is true, in order."""
    return tuple(np.flatnonzero(mask).tolist())

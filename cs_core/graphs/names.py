"""The names of variables and checks: keeping them distinct, and matching values to them."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Set

import numpy as np

from cs_core.arrays import Indices
from cs_core.errors import InputError

Names = tuple[str, ...]

_MOST_LISTED = 8
_HALF_CHARACTER = re.compile(r"[\ud800-\udfff]")
"""JSON and Python can spell a lone surrogate, which no page or file can hold."""


def quoted(text: str) -> str:
    """Someone's own text, short enough and safe for a one-line message."""
    return repr(text if len(text) <= 30 else text[:29] + "…")


def quoted_list(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_LISTED:,} more" if len(names) > _MOST_LISTED else ""
    return ", ".join(map(quoted, names[:_MOST_LISTED])) + more


def called(index: int, names: Names | None) -> str:
    """A variable or check in a message: by its name if it has one, else by its index."""
    return quoted(names[index]) if names else str(index)


def repeated(names: Sequence[str]) -> list[str]:
    return [name for name, count in Counter(names).items() if count > 1]


def checked_names(what: str, given: object) -> Names:
    """The names as text, if they come in an order and none is blank, broken or repeated."""
    if not isinstance(given, Iterable) or isinstance(given, str | bytes | Set | Mapping):
        raise InputError(f"{what} must be a list of names, not {type(given).__name__}.")
    names = tuple(map(str, given))
    if not all(map(str.strip, names)):
        at = [name.strip() for name in names].index("")
        raise InputError(f"Name {at} of {what} (counting from 0) is blank. Fill it in.")
    if broken := _HALF_CHARACTER.search("".join(names)):
        name = next(name for name in names if broken[0] in name)
        raise InputError(f"In {what}, {quoted(name)} has a broken character. Type it again.")
    if twice := repeated(names):
        raise InputError(f"Repeated in {what}: {quoted_list(twice)}. Give each its own name.")
    return names


def order_by_name(given: Sequence[str], wanted: Sequence[str], what: str) -> Indices:
    """Where each wanted name stands among those given. They must be the same, each once."""
    places, known = {name: at for at, name in enumerate(given)}, set(wanted)
    faults = {
        "Missing": [name for name in wanted if name not in places],
        "Extra": [name for name in places if name not in known],
        "Repeated": repeated(given),
    }
    if any(faults.values()):
        found = " ".join(f"{key}: {quoted_list(names)}." for key, names in faults.items() if names)
        raise InputError(
            f"The names in {what} are not those of the matrix. {found} "
            "Give one value for each name, spelt the same."
        )
    return np.array([places[name] for name in wanted])

"""What the caller knows of a file, and the refusal that asks for more."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from cs_core.errors import InputError
from cs_core.files.tables.table import Preview
from cs_core.graphs.names import Names


class Choice(NamedTuple):
    """One way to read a file, and the arguments that choose it."""

    label: str
    options: dict[str, Any]

    def __str__(self) -> str:
        spelt = (
            f'{k}="{v}"' if isinstance(v, str) else f"{k}={v}" for k, v in self.options.items()
        )
        return f"{' '.join(spelt)} ({self.label})"


class ReadError(InputError):
    """A file's refusal, with what a dialog needs to show it and to offer the ways on."""

    reason: str
    """The message, less the choices."""
    choices: tuple[Choice, ...] = ()
    preview: Preview | None = None
    needs_lift = False
    shared_names = 0
    """How many of a vector's names the matrix has, where they do not all match."""


@dataclass(frozen=True)
class Request:
    name: str
    role: str
    """What is wanted: "A", "x", "y", or "noise" for a bound on each error in y."""
    part: str | None = None
    """The variable or sheet asked for."""
    format: str | None = None
    lift: int | None = None
    transpose: bool = False
    column: str | int | None = None
    decimal: str | None = None
    length: int | None = None
    names: Names | None = None
    terms: int | None = None
    """The most terms in one sum of y."""
    ct: float | None = None
    """If y holds cycle thresholds, the one from which nothing counts as detected."""

    def error(self, cause: str, place: str = "", choices: Sequence[Choice] = ()) -> ReadError:
        return refusal(f"{self.name}{place and ', '}{place}: {cause}", choices)


def refusal(reason: str, choices: Sequence[Choice]) -> ReadError:
    keys = {key for choice in choices for key in choice.options}
    if keys in ({"column"}, {"variable"}):
        ways = [repr(value) for choice in choices for value in choice.options.values()]
        cure = f"Set {keys.pop()} to {'one of: ' * (len(ways) > 1)}{', '.join(ways[:8])}"
    else:
        cure = f"Choose with {' or '.join(map(str, choices[:8]))}"
    cure = f"{cure}{', …' if len(choices) > 8 else '.'}" if choices else ""
    error = ReadError(" ".join(f"{reason} {cure}".split()))
    error.reason, error.choices = reason, tuple(choices)
    return error


def asking_for_lift(error: ReadError) -> ReadError:
    asking = refusal(f"{error.reason} If it is a table of shifts, give lift=Z.", error.choices)
    asking.needs_lift = True
    return asking

"""One way to read a file, and the choice among all that were tried.

A format takes cells in a role, and stops at the first that it cannot place. It also says how
plainly the file claims to be of its kind. Only the readings with the strongest claim compete, so
a damaged file of one kind is never read as a sound one of a vaguer kind.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cs_core.arrays import Indices, Mask
from cs_core.files.request import Choice, ReadError, Request, asking_for_lift, refusal
from cs_core.files.tables.table import Preview, Role, Table
from cs_core.files.tables.words import DASHES, NO, YES
from cs_core.graphs.names import quoted

_MOST_CELLS_UNCOUNTED = 8
_MOST_INDEX = 2**30
_FLAGS = dict.fromkeys(NO, 0.0) | dict.fromkeys(YES, 1.0)


class Claim(IntEnum):
    NONE = 0
    SHAPE = 1
    """Nothing but the shape of the cells speaks for it."""
    CONTENT = 2
    """The values do, or a line of sizes that agrees with them."""
    NAMED = 3
    """A header or a banner names it."""


@dataclass
class Reading:
    request: Request
    table: Table
    choice: Choice
    """What this reading is called, and how to ask for it."""
    part: str = ""
    """The sheet or variable, in a file that has them."""
    notes: list[str] = field(default_factory=list)
    claim: Claim = Claim.SHAPE
    is_turned: bool = False
    """Whether a header says that the rows read are the variables."""
    result: Any = None
    refusal: ReadError | None = None

    def __post_init__(self) -> None:
        self.roles = (~self.table.filled).astype(np.uint8) * np.uint8(Role.EMPTY)

    def attempt(self, read: Callable[["Reading"], Any]) -> "Reading":
        """Run a format. It gives None for a table that is not of its kind."""
        try:
            result = read(self)
            if result is None:
                self.claim = Claim.NONE
            else:
                self.refuse_any(self.roles == Role.UNREAD, None, "{} has no place here. Remove it.")
            self.result = result
        except ReadError as error:
            self.refusal = error
        return self

    @property
    def preview(self) -> Preview | None:
        return self.table.preview(self.roles) if len(self.table) else None

    def take(self, places: Indices, role: Role) -> Indices:
        self.roles[places] = role
        return places

    def where(self, place: int) -> str:
        row = self.table.rows_of(place)
        across = place - self.table.starts[row] + 1
        cell = f", cell {across:,}" if across > _MOST_CELLS_UNCOUNTED else ""
        return f"{'row' if self.table.is_sheet else 'line'} {self.table.lines[row]}{cell}"

    def stop(self, cause: str, place: Any = None, choices: Sequence[Choice] = ()) -> ReadError:
        """The refusal at a cell, whose text stands in for any {} in the cause."""
        parts = [f"sheet {quoted(self.part)}"] if self.part and self.table.is_sheet else []
        if place is not None and len(self.table):
            text = self.table.cells[place]
            self.roles[place] = Role.FAULT
            parts.append(self.where(place))
            cause = cause.replace("{}", quoted(text) if text else "an empty cell", 1)
            if text.startswith("=") and self.table.is_sheet:
                cause = (
                    f"the formula {quoted(text)} has no stored value. "
                    "Open the workbook in a spreadsheet program, and save it again."
                )
        return self.request.error(cause, ", ".join(parts), choices)

    def refuse_any(self, wrong: Mask, places: Indices | None, cause: str) -> None:
        if wrong.any():
            at = int(wrong.argmax())
            self.roles[wrong if places is None else places.ravel()[np.flatnonzero(wrong)]] = (
                Role.FAULT
            )
            raise self.stop(cause, at if places is None else places.flat[at])

    def whole(self, places: Indices, least: int, role: Role = Role.VALUE) -> Indices:
        """Take cells that must be whole numbers."""
        found = self.table.numbers[self.take(places, role)]
        fits = (found >= least) & (found < _MOST_INDEX) & (found == np.floor(found))
        cure = f"Use whole numbers from {least} up to the limit of {_MOST_INDEX - 1:,}."
        self.refuse_any(~fits, places, f"{{}} is no index or size. {cure}")
        return found.astype(np.int64)

    def flags(self, places: Indices) -> NDArray[Any]:
        """The cells' numbers, with 1 for a mark or a yes and 0 for a no."""
        found = self.table.numbers[places]
        words = np.isnan(found) & self.table.filled[places]
        found[words] = [
            _FLAGS.get(cell.lower(), np.nan) for cell in self.table.cells[places[words]]
        ]
        return found

    def ones(self, places: Indices) -> Mask:
        """Take cells that must say yes or no. A blank says no only where nothing else does."""
        found, filled = self.flags(self.take(places, Role.VALUE)), self.table.filled[places]
        wrong, numbers = (found != 0) & (found != 1), self.table.numbers[places]
        if not filled.all() and filled.any() and not (found == 0).any():
            self.notes.append("A mark is a 1, and a blank cell a 0.")
            wrong &= filled
        elif (numbers == 0).any() and np.isnan(numbers).any():  # Beside a 0, a dash is no 0.
            wrong |= np.isin(self.table.cells[places], DASHES)
        if wrong.any():
            place = places.flat[wrong.argmax()]
            cause = "an entry is {}" if self.table.filled[place] else "a cell is empty"
            error = self.stop(f"{cause}. Use only 0 and 1, or a mark and a blank.", place)
            others = self.table.cells[places[wrong][:100]]
            are_shifts = all(cell.isdecimal() or cell in ("-1", *DASHES) for cell in others)
            raise asking_for_lift(error) if are_shifts and len(others) > 1 < places.ndim else error
        return found == 1


def settle(readings: Sequence[Reading], request: Request) -> Reading:
    """The one reading that fits. Otherwise a refusal, with the nearest one's reason."""
    top = max((reading.claim for reading in readings), default=Claim.NONE)
    fits: list[Reading] = []
    for reading in sorted(readings, key=lambda reading: -reading.claim):
        if reading.result is not None and all(_differ(reading, fit) for fit in fits):
            fits.append(reading)
    best = [fit for fit in fits if fit.claim == top]
    stops = [each for each in readings if each.refusal and each.claim == top]
    if best:  # Only a fault in another sheet that is as plainly the one wanted counts against it.
        stops = [each for each in stops if top > Claim.SHAPE and each.part != best[0].part]
    if len(best) == 1 and not stops:
        return best[0]
    nearest = max(stops, key=_nearness, default=None)
    if len(best) > 1:
        nearest, error = best[0], request.error(f"it can be read in {len(best)} ways that differ.")
    elif nearest and nearest.refusal:
        error = nearest.refusal
    else:
        wanted = "a matrix" if request.role == "A" else request.role
        raise request.error(f"no numbers were found. Choose a file that holds {wanted}.")
    whole = refusal(error.reason, [*error.choices, *(fit.choice for fit in fits)])
    whole.needs_lift, whole.shared_names = error.needs_lift, error.shared_names
    whole.preview = nearest.preview
    raise whole


def _differ(one: Reading, other: Reading) -> bool:
    """Two plates of one design are equal graphs, but hold other samples."""
    names = [getattr(each.result, "names", None) for each in (one, other)]
    return one.result != other.result or (one.part != other.part and names[0] != names[1])


def _nearness(reading: Reading) -> tuple[bool, int]:
    """A reading that lacks only a choice is nearest, and then the one that placed most cells."""
    return bool(reading.refusal and reading.refusal.choices), int(np.count_nonzero(reading.roles))

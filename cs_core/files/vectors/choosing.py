"""Which of a table's columns holds the vector, and which its names."""

import re
from collections.abc import Sequence

from cs_core.files.reading import Claim, Reading
from cs_core.files.request import Choice, Request
from cs_core.files.tables.words import (
    CHECK,
    NUMBER,
    as_name,
    counts_up,
    is_flag,
    is_missing,
    is_numbering,
    is_value,
    side_of,
)
from cs_core.files.vectors import cycles
from cs_core.graphs.names import quoted

_SAMPLE = 2000
LABEL_HEADING = re.compile(
    r"(?i)(?:(?:pool|sample|specimen|patient|check|variable|well|tube|row)s?[\W_]*)?"
    r"(?:#|index|idx|id|no\.?|nr\.?|num|number|name|label)?|unnamed: \d+"
)
_SETTING = re.compile(r"(?i)volume|dilution")
VALUE_HEADING = re.compile(r"(?i)(?:c[tqp]|values?|load|copies|conc\w*|quantity|measure\w*)\b")
_NOISE_HEADING = re.compile(
    r"(?i)(?:max\w*[\W_]*)?(?:noise|err(?:or)?s?|bounds?|tolerance|delta|[δ±])(?![a-z]).*"
)
_PLACE_HEADING = re.compile(r"(?i)well|pos|row|tube")


def wanted_heading(request: Request, rows: list[list[str]]) -> str:
    """The column that was asked for; or else the only one, in the rows above, that says so."""
    if request.column is not None:
        return str(request.column).strip()
    for row in reversed(rows):
        found = cycles.headings(row) if request.ct else []
        found += filter(_NOISE_HEADING.fullmatch, row) if request.role == "noise" else []
        if found:
            return found[0] if len(found) == 1 else request.role
    return request.role


def label_columns(
    reading: Reading, columns: list[list[str]], header: Sequence[str | None]
) -> list[int]:
    """The columns that say which entry a row is: by heading, by name, or by counting up."""
    names, labels = set(reading.request.names or ()), list[int]()
    for at, (cells, heading) in enumerate(zip(columns, header, strict=True)):
        is_last, is_text = at == len(columns) - 1, not _holds_values(cells)
        is_headed = heading is not None and bool(LABEL_HEADING.fullmatch(heading))
        is_leading = at == len(labels) and not is_last
        is_named = 2 * len(names & set(map(as_name, cells[:_SAMPLE]))) > len(cells[:_SAMPLE])
        has_numbers = any(map(_holds_values, columns[at + 1 :]))
        if (
            (is_headed and (heading or is_leading) and (len(columns) > 1 or counts_up(cells)))
            or (reading.request.ct and len(columns) > 1 < len(cells) and is_numbering(cells))
            or (is_named and (is_text or is_leading))
            or (is_leading and (is_text or _is_mostly_text(cells)) and has_numbers)
            or (is_leading and counts_up(cells) and len(cells) > 1 and (has_numbers or not heading))
        ):
            labels.append(at)
    return labels


def _holds_values(cells: list[str]) -> bool:
    filled = set(cells) - {""}
    return any(NUMBER.fullmatch(c) or c[0] == "=" for c in filled) or (
        bool(filled) and all(map(is_missing, filled))
    )


def _is_mostly_text(cells: list[str]) -> bool:
    return (
        2 * sum(map(is_value, cells[:_SAMPLE])) < len(cells[:_SAMPLE]) == len(set(cells[:_SAMPLE]))
    )


def value_column(
    reading: Reading, columns: list[list[str]], header: list[str], labels: list[int], wanted: str
) -> int:
    request = reading.request
    named = [at for at, heading in enumerate(header) if heading == wanted]
    named = named or [at for at, text in enumerate(header) if text.casefold() == wanted.casefold()]
    if len(named) == 1 and not isinstance(request.column, int):
        reading.claim = Claim.NAMED
        return named[0]
    if re.fullmatch("[0-9]{1,9}", wanted) and int(wanted) < len(columns):
        return int(wanted)
    rest = [at for at in range(len(columns)) if at not in labels]
    rest = [at for at in rest if not (header and _SETTING.match(header[at]))] or rest
    named = named or [
        at for at in rest if request.ct and header and header[at] in cycles.headings(header)
    ]
    options = named or [at for at in rest if _holds_values(columns[at])]
    headed = [at for at in rest if header and VALUE_HEADING.match(header[at])]
    # A column headed "Ct" is in the running even with no number in it.
    options = (
        options if named or set(options) & set(headed) else sorted(options + headed) or rest[:1]
    )
    if request.column is None and len(options) == 1:
        return options[0]
    if not options:
        cause = f"its only numbers are an index or labels. Add a column for {request.role}."
        raise reading.stop(cause, reading.table.places(0)[0])
    is_design = len(options) > 2 and all(is_flag(c) or not c for at in options for c in columns[at])
    if is_design or request.column is not None:
        reading.claim = Claim.SHAPE
    sheet = f"{reading.choice.options['column']}!" if reading.choice.options else ""
    choices = []
    for at in options:
        key = header[at] if header and header[at] and header.count(header[at]) == 1 else at
        values = ", ".join(cell[:12] for cell in columns[at][:3])
        choices.append(Choice(f"{values}, …", {"column": f"{sheet}{key}" if sheet else key}))
    cause = f"there is no single column {quoted(wanted)}."
    if request.column is None:
        cause = f"{len(options):,} columns could be {request.role}."
    raise reading.stop(cause, None, choices)


def naming_column(
    reading: Reading, columns: list[list[str]], header: list[str], labels: list[int]
) -> int | None:
    """Of the label columns, the one most like the matrix's names. Dates and tags name nothing."""
    names, columns = set(reading.request.names or ()), [cells[:_SAMPLE] for cells in columns]

    def likeness(at: int) -> tuple[int, bool, bool]:
        cells = set(map(as_name, columns[at]))
        return len(names & cells), len(cells) == len(columns[at]), not counts_up(columns[at])

    def pool_likeness(at: int) -> tuple[bool, ...]:
        """An instrument numbers its wells too, and those are not the pools' numbers."""
        cells, heading = columns[at], "".join(header[at : at + 1])
        is_named = bool(likeness(at)[0]) and not all(map(NUMBER.fullmatch, cells))
        if not is_numbering(cells):
            return is_named, False, False
        return (
            is_named,
            CHECK in (side_of([heading]), side_of(cells)),
            not _PLACE_HEADING.match(heading),
        )

    usable = [
        at
        for at in labels
        if likeness(at)[0]
        or (side_of(header[at : at + 1]) and len(set(columns[at])) > 1)
        or (
            2 * len(set(columns[at])) > len(columns[at])
            and not re.match(r"\d+[-/:]\d", columns[at][0])
        )
    ]
    if reading.request.ct:
        return max(usable, key=lambda at: (pool_likeness(at), likeness(at)), default=None)
    return max(usable, key=likeness, default=None)

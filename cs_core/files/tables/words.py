"""What a single cell can mean."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from numpy.typing import NDArray

YES = {"1", "true", "yes", "ja", "oui", "si", "in", "included", "present", *"ytx×✓✔✗●•*+"}
NO = {"0", "false", "no", "nein", "non", "out", "excluded", "absent", *"nf-–—.·"}
DASHES = ("-", "–", "—", "--")
CHECK, VARIABLE = "check", "variable"
LAB_WORDS = dict.fromkeys(["pool", "test", "group", "batch", "mix"], CHECK) | dict.fromkeys(
    ["sample", "specimen", "patient", "individual", "subject", "person", "member"], VARIABLE
)
SIDE_WORDS = LAB_WORDS | {"check": CHECK, "measurement": CHECK, "variable": VARIABLE}
"""Words that leave no doubt of the side. The other headings do, outside a header."""
HEADINGS = (
    SIDE_WORDS
    | dict.fromkeys(["row", "r", "i", "chk", "cn", "c", "y"], CHECK)
    | dict.fromkeys(["column", "col", "j", "var", "vn", "v", "bit", "item", "x"], VARIABLE)
    | dict.fromkeys(["source", "target", "from", "to", "src", "dst", "u", "left", "right"], "")
)
# A spreadsheet's #N/A or #DIV/0! is a bad entry, and #1 before a separator is a label.
COMMENT_MARK = r"(?:#(?!N/A|[A-Z/0]{3,6}[!?]|\d+[,;\t])|%|//)"

NUMBER = re.compile(r"[-+]?[.,]?[0-9](?:[0-9.,']| (?=[0-9]{3}\b))*(?:[eEdD][-+]?[0-9]+)?")
_NOTHING = r"nan|<?na>?|#?n[/.]a\.?|null|none|nil|[-–—]+"
_FAULT = r"#[a-z/0]+[!?]|=.+"
_MISSING = re.compile(
    rf"(?i){_NOTHING}|{_FAULT}|[-+]?(?:nan|inf|infinity)|[?.…*]+|[<>≤≥~≈]=? ?[\w.,]+|[oil][.,]\d+"
    r"|und(?:et\w*|efined)?\.?|n[./]?[bdq]\.?|not?(?: [a-z]+|det\w*|c[tqp]|amp)|too [a-z]+|tntc"
    r"|neg(?:ative)?|invalid|inconclusive|unknown|fail(?:ed)?|missing|err(?:or)?|pending|empty"
    r"|blank|over(?:flow)?|bd?l[qd]?|(?:below )?l?lo[dq]"
)
_UNDETECTED = re.compile(
    r"(?i)und(?:et\w*)?\.?|no[nt]?[- ]?(?:det\w*|c[tqp]|amp\w*)|n[./]?[ad]\.?|nan|neg(?:ative)?"
    r"|[-–—]+|[>≥]=? ?\d+(?:[.,]\d+)?|inf|bdl|(?:< ?|below )lod"
)
SUMMARY = re.compile(r"(?i)(?:grand )?(?:totals?|sum|mean|average|all):?")
NOTHING = re.compile(f"(?i){_NOTHING}")
"""What programs write for an empty cell."""
NO_NAME = re.compile(f"(?i)|{_NOTHING}|{_FAULT}|(?:grand )?totals?:?")
_MISTYPED = re.compile(
    r"(?!\d{4}-\d\d-\d\d|\d+×\d)"  # A date, or MATLAB's 3×1, is a title.
    r"[-+]?[.,]?\d[\d.,]{0,40}(?: (?!\d))?[^\s\d]{0,2}[-+\d.,]{0,40}[ij]?"
)
_WHOLE = re.compile(r"[-+]?\d+,(?!\d{3}$)0+(?:[eE][-+]?\d+)?|[-+]?\d,\d+[eE][-+]?\d+")
_SUFFIX = re.compile(r"(?<=..)(?:s|ids?|idx|ind|index|node|name|number)$")
_AS_FLOAT = re.compile(r"(?i)\d{1,15}\.0+|\d(?:\.\d+)?e\+0\d")


def number(cell: str) -> float:
    """The number that a matrix's cell spells, or NaN. A comma may be its decimal mark."""
    try:
        return math.nan if "_" in cell else float(cell)
    except ValueError:
        return float(cell.replace(",", ".")) if _WHOLE.fullmatch(cell) else math.nan


def is_missing(cell: str) -> bool:
    """Whether a program or a laboratory writes this in place of a value."""
    return bool(_MISSING.fullmatch(cell)) or is_undetected(cell)


def is_undetected(cell: str) -> bool:
    """Whether a PCR instrument or its user writes this for a well that never crossed."""
    return bool(_UNDETECTED.fullmatch(cell))


def is_value(cell: str) -> bool:
    """Whether this could be an entry: a number, a slip in one, or a word for a missing one."""
    return bool(NUMBER.fullmatch(cell) or _MISTYPED.fullmatch(cell)) or is_missing(cell)


def is_flag(cell: str) -> bool:
    return cell.lower() in YES or cell.lower() in NO or number(cell) in (0, 1)


def has_digit(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def stem(cell: str) -> str:
    """The word that a label or heading starts with: "pool" for "Pool_ID", "pools" or "pool 3"."""
    letters = re.match(r"[^\W\d_]*", cell.lower())
    return _SUFFIX.sub("", letters[0] if letters else "")


def is_heading(cell: str) -> bool:
    """Whether this names a side, as "pool" does, and not one of its members, as "pool A" does."""
    bare = re.fullmatch(r"(?i)[a-z]++(?:[\W_]++[a-z]{2,}+)*+\W*", cell[:40])
    return bool(bare) and stem(cell) in HEADINGS


def has_two_headings(row: Iterable[str]) -> bool:
    """As "pool,sample" has, and no row of data."""
    return sum(map(is_heading, row)) > 1


def side_of(labels: Sequence[str], words: dict[str, str] = SIDE_WORDS) -> str:
    """The side that most of these labels name, as "sample_1" does, or ""."""
    sides = [words.get(stem(label), "") for label in labels[:50]]
    return next((side for side in (CHECK, VARIABLE) if 2 * sides.count(side) > len(sides)), "")


def counts_up(cells: Sequence[str] | NDArray[Any]) -> bool:
    """Are these 0, 1, 2, … or 1, 2, 3, …, as an index is?"""
    first = number(cells[0]) if len(cells) else math.nan
    return first in (0, 1) and all(number(cell) == first + at for at, cell in enumerate(cells))


def name_numbers(names: Sequence[str]) -> list[str]:
    """The number in each name, if all share the rest."""
    found = [re.fullmatch(r"(\D*)0*(\d+)", name) for name in names]
    is_shared = all(found) and len({each[1] for each in found if each}) == 1
    return [each[2] for each in found if each] if is_shared else []


def is_numbering(names: Sequence[str]) -> bool:
    """Are these 1, 2, 3, … or P1, P2, P3, …, in any order?"""
    return counts_up(sorted(name_numbers(list(map(as_name, names))), key=float))


def as_name(cell: str) -> str:
    """A label. Pool 3 is the same pool after a program has written it as 3.0."""
    return f"{float(cell):.15g}" if _AS_FLOAT.fullmatch(cell) else cell

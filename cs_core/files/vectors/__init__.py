"""Reading x or y from whatever a person or program saved it as. Content decides the format."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from cs_core.arrays import Floats, Indices, read_only
from cs_core.errors import InputError, one_of, whole_number
from cs_core.files.archives import decompressed
from cs_core.files.disk import FilePath, read_bytes, refuse_oversize
from cs_core.files.scenario import is_scenario
from cs_core.files.text import decode
from cs_core.files.vectors.binary import from_binary
from cs_core.files.vectors.cells import Entries, Request
from cs_core.files.vectors.digits import read_numbers
from cs_core.files.vectors.printouts import from_text
from cs_core.recovery.problem import MAX_MAGNITUDE

_DECIMAL_NAMES = {"point": ".", "comma": ","}
# Full-width forms, the typeset minus and the zero-width space.
_TO_ASCII = {wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)} | {0x2212: "-", 0x200B: ""}
_UNBROKEN_THOUSANDS = re.compile(r"(?<=\d)[\u00a0\u202f\u2009’](?=\d{3}(?!\d))")


@dataclass(frozen=True, eq=False)
class VectorFile:
    """The numbers in a file, from ``read_vector``.

    Attributes
    ----------
    values : ndarray of float
        The numbers, in order.
    noise : float
        How far printing can have moved any value: half the last printed digit, or 0 if the values
        are taken as exact, as whole numbers are.
    description : str
        What was understood, in one line.
    """

    values: Floats
    noise: float
    description: str


def read_vector(
    path: FilePath,
    *,
    column: str | int | None = None,
    decimal: str | None = None,
    length: int | None = None,
    role: str = "y",
) -> VectorFile:
    r"""The measurements or the signal in a file, with the rounding that their digits imply.

    It reads text, CSV, JSON, Matrix Market, NumPy, MATLAB and Excel files; the content decides
    which. Only an ambiguous file needs ``column`` or ``decimal``.

    Parameters
    ----------
    path : str or path-like
        The file, of up to 200 MB and 10,000,000 values.
    column : str or int, optional
        Which of several to read: a heading, a variable's name, or a position from 0.
    decimal : {".", ","}, optional
        The decimal mark, for numbers such as ``1,234``.
    length : int, optional
        The count expected: m for y, and n for x.
    role : {"y", "x"}, default "y"
        Picks the column with that heading. An x may not be negative.

    Returns
    -------
    VectorFile
        The ``.values``, and their ``.noise``, to pass to ``recover`` with them.

    Raises
    ------
    InputError
        If the file is missing, unreadable or too large; if it is ambiguous, when the message names
        the argument that settles it; if a value is missing, not finite, or negative in an x; or
        if the count is not ``length``.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import cs_core as cs
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "y.csv")
    ...     _ = path.write_text("check,y\n1,2.50\n2,0.75\n")
    ...     y = cs.read_vector(path)
    >>> y.values.tolist(), y.noise
    ([2.5, 0.75], 0.005)
    """
    data = read_bytes(path)
    return parse_vector(data, str(path), column=column, decimal=decimal, length=length, role=role)


def parse_vector(
    data: bytes,
    name: str,
    *,
    column: str | int | None = None,
    decimal: str | None = None,
    length: int | None = None,
    role: str = "y",
) -> VectorFile:
    """Like ``read_vector``, from a file's contents; ``name`` is for messages.

    >>> vector = parse_vector(b"check;y\\n1;2,50\\n2;0,75", "pasted")
    >>> vector.values.tolist(), vector.noise
    ([2.5, 0.75], 0.005)
    """
    if column is not None and not isinstance(column, str):
        column = whole_number("column", column, 0)
    if decimal is not None:
        decimal = _DECIMAL_NAMES.get(str(decimal), decimal)
        if decimal not in (".", ","):
            raise InputError(f"Unknown decimal mark {decimal!r}. Use '.' or ','.")
    if length is not None:
        length = whole_number("length", length, 1)
    role = one_of("role", role, ("x", "y"))
    request = Request(name, None if column == "" else column, decimal, length, role)
    refuse_oversize(len(data), name)
    data = decompressed(data, name) or data
    if is_scenario(data):
        raise request.error("this is a scenario file, not a vector. Open it as a scenario.")
    found = from_binary(data, request) or from_text(_plain_text(data, request), request)
    if isinstance(found, Entries):
        return _from_entries(found, request)
    return _checked(*found, request)


def _plain_text(data: bytes, request: Request) -> str:
    text = decode(data, request.name)
    request.refuse_too_many(max(text.count("\n") // 2, sum(map(text.count, ",;\t")) // 2))
    if not text.isascii():
        text = _UNBROKEN_THOUSANDS.sub("'", text).translate(_TO_ASCII)
        text = re.sub(r"[^\S\n\t ]", " ", text)
    return re.sub(r"[\x1c-\x1f]", " ", text) if any(c in text for c in "\x1c\x1d\x1e\x1f") else text


def _from_entries(entries: Entries, request: Request) -> VectorFile:
    if not entries.texts:
        raise request.error("no numbers were found. Give one number a line, or one row of them.")
    values, noise, mark = read_numbers(entries, request)
    layout = entries.layout + (", with a decimal comma" if mark == "," else "")
    return _checked(values, noise, layout, request, entries.lines)


def _checked(
    values: Floats, noise: float, layout: str, request: Request, lines: Indices | None = None
) -> VectorFile:
    request.refuse_too_many(len(values))
    for wrong, cure in (
        (~np.isfinite(values), "Replace it with a finite number."),
        (np.abs(values) > MAX_MAGNITUDE, "Sums of it would overflow, so scale the values down."),
        ((values < 0) & (request.role == "x"), "x cannot be negative: use 0 or more."),
    ):
        if wrong.any():
            at = int(wrong.argmax())
            line = None if lines is None else lines[at]
            raise request.error(f"entry {at} is {values[at]:g}. {cure}", line)
    count = f"{len(values):,} value{'' if len(values) == 1 else 's'}"
    if request.length not in (None, len(values)):
        one_per = "variable (column" if request.role == "x" else "check (row"
        raise request.error(
            f"found {count} ({layout}), but {request.role} needs {request.length:,}. "
            f"Give one per {one_per} of the matrix), or check whether the matrix is transposed."
        )
    rounding = f"rounded by up to {noise:g}" if noise else "taken as exact"
    return VectorFile(read_only(values + 0.0), noise, f"{count}: {layout}; {rounding}.")

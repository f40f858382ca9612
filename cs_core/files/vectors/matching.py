"""Putting a vector's values in the order of a matrix's names."""

import math
import re

import numpy as np

from cs_core.arrays import Indices
from cs_core.errors import InputError
from cs_core.files.reading import Reading
from cs_core.files.tables.words import (
    CHECK,
    as_name,
    counts_up,
    is_numbering,
    name_numbers,
    side_of,
)
from cs_core.files.vectors.columns import Column
from cs_core.graphs.names import order_by_name, quoted

BY_NAME = "matched to the matrix by name"


def matrix_order(reading: Reading, column: Column) -> tuple[Indices | None, str]:
    """Where each of the matrix's entries stands in the column, or None to keep the file's order;
    and how that was found, if there is a matrix to speak of."""
    names, role = reading.request.names, reading.request.role
    labels = [as_name(cell.removesuffix(":")) for cell in column.labels]
    if reading.request.ct and not {*labels} & {*(names or ())} and is_numbering(labels):
        labels = name_numbers(labels)  # A plate is seldom laid out in the order of its pools.
    are_numbers = all(label.isdecimal() and len(label) < 10 for label in labels)
    by_number = np.argsort(list(map(int, labels))) if are_numbers else np.arange(0)
    is_index = counts_up([labels[at] for at in by_number])
    if names and labels and set(labels) != set(names):
        is_default = counts_up(labels) and not side_of([column.label_heading])
        ours, theirs = name_numbers(labels), name_numbers(names)
        have_numbers = all(map(str.isdecimal, names))
        if ours and are_numbers != have_numbers and not is_default and {*ours} == {*theirs}:
            labels, names = ours, tuple(theirs)  # Pool 3 is P3.
        elif is_default or (is_index and not have_numbers) or (counts_up(names) and not ours):
            names = None  # One side only numbers its entries.
    if names and labels:
        unnamed = np.array([not label for label in labels])
        reading.refuse_any(unnamed, column.places, "the name of the entry {} is empty. Fill it in.")
        try:
            return order_by_name(labels, names, role), BY_NAME
        except InputError as mismatch:
            error = reading.stop(str(mismatch))
        error.shared_names = len(set(labels) & set(names))
        raise error
    if not reading.request.length:
        return None, ""
    if (reading.request.ct or role == "noise") and not is_index:
        _refuse_disorder(reading, labels, column.places)
    if is_index and not counts_up(labels):
        return by_number, "put in the order of their numbers"
    if labels and not is_index:
        return None, "taken in order, since the matrix has no names"
    return None, f"taken in order, since {role} has no names" if reading.request.names else ""


def _refuse_disorder(reading: Reading, labels: list[str], places: Indices) -> None:
    """Pools' numbers that neither run from 1 nor rise cannot be put in order, or trusted to be."""
    if 2 * sum(map(str.isdecimal, labels)) <= len(labels) and side_of(labels) != CHECK:
        return
    numbers = [
        float(found[0]) if (found := re.search(r"\d+$", each)) else math.nan for each in labels
    ]
    if np.isnan(numbers).all():  # Pool A, pool B, …
        return
    is_wrong = np.isnan(numbers) if np.isnan(numbers).any() else np.diff(numbers, prepend=-1) <= 0
    if is_wrong.any():
        at = int(is_wrong.argmax())
        raise reading.stop(
            f"the pools' numbers are not 1 to {len(labels):,}, each once, nor in order: this row's "
            f"is {quoted(labels[at])}. Correct them.",
            places[at],
        )

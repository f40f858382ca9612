"""PCR cycle thresholds, and an error bound for each check."""

import io
import math

import numpy as np
import openpyxl
import pytest

import cs_core as cs
from cs_core.files.vectors import parse_vector
from cs_core.files.vectors.cycles import look_likely

LOADS = [0, 0.25, 0, 1, 0]
SHUFFLED = (3, 0, 4, 1, 2)
NUMBERS = tuple("12345")
WORDS = ["Undetermined", "Undet.", "No Ct", "No Cq", "N/A", "NaN", "ND", "neg", "-", ">40", "> 33"]


def cycles(word=0):
    return [word, 31.25, word, 29.25, word]


def text(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows).encode()


def book(rows):
    workbook, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        workbook.active.append(row)
    workbook.create_sheet("Sheet2")
    workbook.save(data)
    return data.getvalue()


def loads(data, **how):
    return parse_vector(data, "ct", **{"ct": 33, "length": 5} | how).values.tolist()


@pytest.mark.parametrize("word", [0, 33, 100, *WORDS])
def test_nothing_detected_is_an_entry_wherever_it_stands(word):
    bare = text([[ct] for ct in cycles(word)])
    pairs = text([[j + 1, cycles(word)[j]] for j in SHUFFLED], "\t")
    for data in (bare, b"Ct\n" + bare, pairs, text([cycles(word)])):
        assert loads(data) == LOADS
    assert loads(bare.replace(b".25", b",25")) == LOADS
    assert loads(text([[word]] * 5)) == [0] * 5


@pytest.mark.parametrize("names", [None, NUMBERS])
@pytest.mark.parametrize("header", [[], [["pool", "Ct"]], [["Pool no.", "result"]]])
def test_a_workbook_of_pool_numbers_in_any_order(header, names):
    assert loads(book([*header, *([j + 1, cycles()[j]] for j in SHUFFLED)]), names=names) == LOADS


@pytest.mark.parametrize("names", [None, NUMBERS])
@pytest.mark.parametrize("heading", ["CT", "Cq", "Cp", "C(t)", "C\N{CYRILLIC SMALL LETTER TE}"])
def test_an_instruments_wells_are_not_the_pools(heading, names):
    header = ["Well", "Sample Name", "Volume", heading, f"{heading} Mean", f"{heading} SD"]
    rows = [[at + 1, f"P{j + 1}", 5, cycles("N/A")[j], 30, 0.1] for at, j in enumerate(SHUFFLED)]
    assert loads(text([header, *rows]), names=names) == LOADS


def test_an_array_says_nothing_detected_with_nan():
    np.save(data := io.BytesIO(), cycles(math.nan))
    assert loads(data.getvalue()) == LOADS


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"1,30\n2,\n3,0\n4,31.5\n5,0\n", "line 2.*empty.*nothing was detected"),
        (b"30.5\n\n0\n0\n0\n", "is empty"),
        (text([[ct] for ct in cycles(-1)]), "cannot be negative"),
        (text([[ct] for ct in cycles("Invalid")]), "'Invalid', which is neither"),
        (text([[ct] for ct in cycles("#N/A")]), "neither"),
        (text([[ct] for ct in cycles(">30")]), "either side of the limit"),
        (text([["pool", "Ct N1", "Ct N2"], *([j, 30.5, 31] for j in NUMBERS)]), "'Ct N1', 'Ct N2'"),
        (text([["pool", "Ct"], *([j, 30.5] for j in "12245")]), "line 4.*each once"),
        (text([["pool", "Ct"], *([j, 30.5] for j in "31?54")]), "line 4.*each once"),
        (text(NUMBERS), "count the pools"),
    ],
)
def test_what_is_missing_or_in_doubt_is_refused(data, cause):
    with pytest.raises(cs.InputError, match=cause):
        loads(data)


@pytest.mark.parametrize("limit", [0, -1, math.nan, math.inf, "33", True])
def test_a_bad_limit(limit):
    with pytest.raises(cs.InputError, match=r"^ct "):
        loads(b"30 0 0 0 0", ct=limit)


@pytest.mark.parametrize(
    ("data", "rounding"),
    [(b"29.88 31.5 100 0", 0.005), (b"30 31 0", 0.5), (b"30.0 31.0 0", 0.05), (b"0 0", 0.5)],
)
def test_the_digits_of_a_ct_imply_a_factor(data, rounding):
    found = parse_vector(data, "ct", ct=33)
    assert found.cycles.factor == pytest.approx(2**rounding) == 1 + found.noise


def test_the_library_reads_them(tmp_path):
    (path := tmp_path / "ct.txt").write_text("Undetermined\n30\n32\n34.5\n")
    found = cs.read_vector(path, ct=33)
    assert found.values.tolist() == [0, 1, 0.25, 0]
    assert "2 detected (Ct 30 to 32), and 1 not, being at or above 33" in found.description
    with pytest.raises(cs.InputError, match="give ct=LIMIT") as refusal:
        cs.read_vector(path)
    assert look_likely(refusal.value.preview)


@pytest.mark.parametrize(("heading", "is_likely"), [("Cq", True), ("count", False), ("Oct", False)])
def test_a_heading_suggests_them(heading, is_likely):
    assert look_likely(parse_vector(f"{heading}\n30\n31".encode(), "y").preview) == is_likely


def test_error_bounds_are_not_taken_from_the_column_of_y():
    how = {"role": "noise", "names": ("A", "B")}
    found = parse_vector(b"pool,y,error\nB,7,0.5\nA,9,0\n", "f", **how)
    assert found.values.tolist() == [0, 0.5]
    for data, cause in ((b"pool,y,z\nB,7,1\nA,9,0\n", "2 columns"), (b"1\n-1\n", "negative")):
        with pytest.raises(cs.InputError, match=cause):
            parse_vector(data, "f", **how)

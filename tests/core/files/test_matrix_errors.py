"""Bad matrix files get one line that names the file, the place and the cure."""

import gzip
import pickle
import struct
import tracemalloc
import zlib

import numpy as np
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st

from cs_core.errors import InputError
from cs_core.files import archives
from cs_core.files.matrices import FORMATS, parse_matrix
from tests.core.files.test_matrix_formats import ALIST, SAMPLES, A, saved, workbook, zipped

BANNER = "%%MatrixMarket matrix coordinate real general\n"
MAT_HEADER = saved(scipy.io.savemat, {})
NPY = saved(np.save, A)


def refusal(data):
    with pytest.raises(InputError) as caught:
        parse_matrix(data.encode() if isinstance(data, str) else data, "h.dat")
    message = str(caught.value)
    assert message.startswith("h.dat")
    assert "\n" not in message
    return message


BAD = [
    ("", "no numbers"),
    (ALIST[:-12], "line 12: the lists end after 18"),
    (ALIST.replace("1 2 4\n", "1 2 5\n"), "line 11: the list of row 1 names column 5"),
    (ALIST.replace("1 3\n", "1 9\n"), "line 5: row 9 is out of range"),
    (ALIST.replace("1 3\n", "1 1\n"), "line 5: row 1, column 1 is given twice"),
    (ALIST.replace("1 3\n", "1\n"), "line 5: column 1 lists 1 entries"),
    (ALIST.replace("1 3\n", "1 x\n"), "line 5: 'x'"),
    ("4 2 3\n0 1 2 -1\n", "line 2: the table ends after 1 of its 2"),
    ("4 1 3\n0 1 2 -1\n2 2 -1 0\n", "line 3: only a puncturing pattern"),
    ("0 1 2 -1\n2 2 -1 0\n", "line 1: a quasi-cyclic table needs its lifting size"),
    (BANNER + "2 2 2\n1 1 1\n", "line 3: the file ends after 1"),
    (BANNER + "2 2 2\n1 1 1\n2 2 0.5\n", "line 4: an entry is '0.5'"),
    (BANNER + "2 2 1\n0 1 1\n", "line 3: row 0 is out of range"),
    ("1,0,1,1,0\n0,nan,1,0,0\n", "line 2: an entry is 'nan'"),
    ("1,0,2,1,0\n0,1,1,0,0\n", "line 1: an entry is '2'"),
    ("1,,1,1,0\n0,1,,0,0\n", "line 1: a cell is empty"),
    ("1,0,1,1,0\n0,1,1,0,0\n1,0\n", "line 3: this row has 2"),
    ("#DIV/0!,0,1,1,0\n0,1,1,0,0\n", "line 1: an entry is '#DIV/0!'"),
    ("row,column\n", "line 1: an edge list has"),
    ("1 0 1\n0 2 1\n", 'format="edges"'),
    ("0 5\n1 -2\n", "line 2: '-2' is no index"),
    ("0 5\n1 0\n0 5\n", "line 3: row 0, column 5 is given twice"),
    ("ann bob\nbob cy\n", "'bob' is in both columns"),
    (b"MATLAB 7.3 MAT-file".ljust(600), "'-v7'"),
    (saved(scipy.io.savemat, {"P": A, "Q": 1 - A}), "variable to one of: 'P', 'Q'"),
    (saved(np.save, A * 2), "row 0, column 0 (counting from 0) is 2"),
    (saved(np.save, np.array([{}])), "pickled"),
    (pickle.dumps(A), "pickle"),
    (workbook([[1, 0, 1, 1, 0], [0, 1, 7, 0, 1]]), "row 2: an entry is '7'"),
]


@pytest.mark.parametrize(("data", "expected"), BAD, ids=[expected for _, expected in BAD])
def test_the_message_names_the_cause(data, expected):
    assert expected in refusal(data)


@pytest.mark.parametrize(
    ("data", "variable", "expected"),
    [
        (saved(np.savez, P=A, Q=A), "H", "named 'H'. Set variable to one of 'P', 'Q'"),
        (saved(np.savez, H=A, Q=2 * A), "Q", "is 2. Use only 0 and 1"),
        (NPY, "H", "Leave variable out"),
        (NPY, 3, "variable must be the name"),
    ],
    ids=["absent", "not 0 and 1", "no names", "not a name"],
)
def test_a_named_variable_is_never_replaced_by_another(data, variable, expected):
    with pytest.raises(InputError, match=expected):
        parse_matrix(data, "h.dat", variable=variable)


HUGE = {
    "alist": "900000000 4\n2 3\n2 2 2\n",
    "alist within the limit": "9000000 4000000\n2 3\n2 2 2\n",
    "qc": "4 2 4000000\n0 1 2 3\n0 1 2 3\n",
    "mtx": BANNER + "10 10 900000000\n1 1 1\n",
    "mtx array": "%%MatrixMarket matrix array real general\n9000 9000\n1\n",
    "edges": "0 5\n900000000 3\n",
    "npy": NPY.replace(b"(4, 6), }" + b" " * 10, b"(400000, 600000), }"),
    "mat": MAT_HEADER
    + struct.pack("<II", 15, 19)
    + zlib.compress(struct.pack("<II", 14, 2**31), level=0),
}


@pytest.mark.parametrize("case", HUGE)
def test_huge_claims_allocate_nothing(case):
    tracemalloc.start()
    try:
        message = refusal(HUGE[case])
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 1_000_000
    assert any(word in message for word in ("limit", "ends", "claims"))


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"h.npy": data})])
def test_archives_stop_at_the_limit(pack, monkeypatch):
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 10**6)
    assert "over the limit of 1 MB" in refusal(pack(bytes(2 * 10**6)))


VALID = [*SAMPLES.values(), b"4 2 3\n0 -1 1 2\n2 1 -1 0\n1 1 0 1\n"]
PIECES = [b"", b"\n", b" ", b",", b'"', b"#", b"0", b"-1", b"99999", b"1e999", b"\xff\xff\xff\x7f"]
EDITS = st.tuples(
    st.floats(0, 1),
    st.sampled_from([0, 1, 1, 4, 10**6]),
    st.sampled_from(PIECES) | st.binary(min_size=1, max_size=4),
)


@pytest.mark.slow
@settings(max_examples=1500)
@given(
    st.sampled_from(VALID),
    st.lists(EDITS, min_size=1, max_size=3),
    st.none() | st.none() | st.sampled_from(list(FORMATS)),
)
def test_a_mutated_file_reads_or_is_refused(data, edits, format):
    for place, removed, piece in edits:
        at = int(place * len(data))
        data = data[:at] + piece + data[at + removed :]
    try:
        graph = parse_matrix(data, "h.dat", format=format).graph
    except InputError as error:
        message = str(error)
    else:
        graph.rows.check_format(full_check=True)
        return
    assert message.startswith("h.dat")
    assert "\n" not in message

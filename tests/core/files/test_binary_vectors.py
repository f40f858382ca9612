import gzip
import io
import pickle

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from scipy import sparse
from scipy.io import savemat

from cs_core.errors import InputError
from cs_core.files.vectors import parse_vector
from tests.core.files.mutations import damaged, read_or_refused

Y = np.array([1.5, 0, 2.25, 4])


def written(write, *args, **options):
    buffer = io.BytesIO()
    write(buffer, *args, **options)
    return buffer.getvalue()


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return written(book.save)


def mat(variables, **options):
    # The first 116 bytes hold the date, which would change the mutations from run to run.
    return b"MATLAB 5.0 MAT-file".ljust(116) + written(savemat, variables, **options)[116:]


FILES = {
    "npy": written(np.save, Y),
    "npy column": written(np.save, Y[:, None].astype(">f4")),
    "npz": written(np.savez, x=np.ones(7), y=Y),
    "mat": mat({"A": np.eye(4), "n": 4, "b": Y}),
    "mat packed": mat({"x": Y + 1, "y": Y}, do_compression=True),
    "mat sparse": mat({"y": sparse.csc_array(Y[:, None])}),
    "gzip": gzip.compress(b"1.5 0 2.25 4", mtime=0),
    "octave": b"# name: x\n# type: matrix\n# rows: 2\n# columns: 1\n 7\n 8\n\n"
    b"# name: y\n# type: matrix\n# rows: 1\n# columns: 4\n 1.5 0 2.25 4\n",
    "xlsx": workbook([["Run 3"], [], [None, "i", "value"], *([None, *p] for p in enumerate(Y))]),
    "xlsx column": workbook([["y"], *([value] for value in Y)]),
    "xlsx row": workbook([[None, *Y]]),
}


@pytest.mark.parametrize("kind", FILES)
def test_every_kind_gives_the_same_values(kind):
    assert parse_vector(FILES[kind], "f").values.tolist() == Y.tolist()


def test_only_narrow_floats_carry_noise():
    exact = np.array([0.1, 100.7])
    narrow = parse_vector(written(np.save, exact.astype(np.float32)), "f")
    assert np.abs(narrow.values - exact).max() <= narrow.noise == 2.0**-18
    assert parse_vector(written(np.save, exact), "f").noise == 0


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (pickle.dumps([1.0]), "pickled"),
        (written(np.save, np.array([1, None])), "pickled"),
        (written(np.save, np.eye(2)), "shape.*column"),
        (written(np.save, Y * 1j), "real"),
        (written(np.save, Y * np.nan), "entry 0 is nan"),
        (mat({"a": Y, "b": Y + 1}), "'a', 'b'"),
        (mat({"y": sparse.csc_array((10**9, 1))}), "limit"),
    ],
    ids=range(7),
)
def test_faults_are_named(data, cause):
    with pytest.raises(InputError, match=cause):
        parse_vector(data, "f")


@settings(max_examples=500)
@given(damaged([data for kind, data in FILES.items() if "xlsx" not in kind]))
def test_a_damaged_file_reads_or_is_refused(data):
    vector = read_or_refused(parse_vector, data)
    assert vector is None or np.isfinite([*vector.values, vector.noise]).all()

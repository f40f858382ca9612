"""Each format as its usual tools write it reads to the matrix that was written."""

import bz2
import gzip
import io
import json
import lzma
import struct
import zipfile
from pathlib import Path

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import sparse

from cs_core.files.matrices import matrix_bytes, parse_matrix, read_matrix, write_matrix
from cs_core.graphs.graph import Graph

PUBLIC = Path(__file__).resolve().parents[4] / "shared" / "matrices"
A = np.array([[1, 1, 0, 1, 0, 0], [0, 1, 1, 0, 1, 0], [1, 0, 0, 0, 1, 1], [0, 0, 1, 1, 0, 1]])
EDGES = np.argwhere(A)
COLUMNS = "1 3\n1 2\n2 4\n1 4\n2 3\n3 4\n"
ALIST = "6 4\n2 3\n2 2 2 2 2 2\n3 3 3 3\n" + COLUMNS + "1 2 4\n2 3 5\n1 5 6\n3 4 6\n"


def saved(save, *args, **options):
    file = io.BytesIO()
    save(file, *args, **options)
    return file.getvalue()


def lines(rows, pattern=None, separator=" "):
    joined = (pattern.format(*row) if pattern else separator.join(map(str, row)) for row in rows)
    return "\n".join(joined) + "\n"


def workbook(rows):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("H")
    for row in rows:
        sheet.append(row)
    return saved(book.save)


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, contents in members.items():
            archive.writestr(name, contents)
    return file.getvalue()


def networkx_lines(graph, **options):
    return "\n".join(nx.generate_edgelist(graph, **options))


def named_graph():
    graph = nx.Graph()
    graph.add_edges_from((f"v{j * 3}", f"c{i}") for i, j in EDGES)
    return graph


def matlab_logical_sparse():
    """One byte a value under the tag of a double, as MATLAB writes it."""
    data = saved(scipy.io.savemat, {"H": sparse.csc_array(A.astype(bool))})
    return data[:-24] + struct.pack("<I", 9) + data[-20:]


FRAME = pd.DataFrame(A)
NAMED = pd.DataFrame(A, [f"check {i}" for i in range(4)], [f"v{j}" for j in range(6)])
EDGE_FRAME = pd.DataFrame(EDGES, columns=["row", "col"])
R_NAMES = [f'"V{j}"' for j in range(1, 7)]
R_ROWS = [[f'"{i}"', *row] for i, row in enumerate(A, 1)]
OCTAVE = "# Created by Octave 9.2.0\n# name: n\n# type: scalar\n6\n\n\n# name: H\n# type: "
PCHK_ROWS = [value for i, row in enumerate(A, 1) for value in (-i, *(np.flatnonzero(row) + 1))]
WRITTEN = {
    "alist": {
        "full": ALIST,
        "utf-16": ALIST.replace("\n", "\r\n").encode("utf-16"),
        "titled": "A small code\n" + ALIST,
        "no rows": "".join(ALIST.splitlines(True)[:10]),
        "no degrees": "6 4\n2 3\n" + COLUMNS,
        "from 0": ALIST[:28] + ALIST[28:].translate(str.maketrans("123456", "012345")),
        "gzip": gzip.compress(ALIST.encode(), mtime=0),
        "bzip2": bz2.compress(ALIST.encode()),
        "xz": lzma.compress(ALIST.encode()),
        "zip": zipped({"h.alist": ALIST}),
    },
    "mtx": {
        "array": saved(scipy.io.mmwrite, A),
        "real": saved(scipy.io.mmwrite, sparse.coo_array(A * 1.0), precision=16),
        "pattern": saved(scipy.io.mmwrite, sparse.coo_array(A), field="pattern"),
        "no banner": "4 6 12\n" + lines(EDGES + 1, "{} {} 1"),
    },
    "mat": {
        "dense": saved(scipy.io.savemat, {"M": A * 1.0, "x": np.ones(6), "title": "code"}),
        "sparse": saved(scipy.io.savemat, {"H": sparse.csc_array(A * 1.0), "G": np.eye(2)}),
        "compressed": saved(scipy.io.savemat, {"H": A.astype(bool)}, do_compression=True),
        "logical sparse": matlab_logical_sparse(),
        "struct": saved(scipy.io.savemat, {"Problem": {"id": 3, "A": sparse.csc_array(A * 1.0)}}),
        "level 4": saved(scipy.io.savemat, {"H": A * 1.0}, format="4"),
        "level 4 sparse": saved(scipy.io.savemat, {"H": sparse.csc_array(A * 1.0)}, format="4"),
    },
    "octave": {
        "dense": OCTAVE + "matrix\n# rows: 4\n# columns: 6\n" + lines(A),
        "bool": OCTAVE + "bool matrix\n# ndims: 2\n 4 6\n" + lines(A.T.reshape(-1, 1)),
        "sparse": OCTAVE
        + "sparse matrix\n# nnz: 12\n# rows: 4\n# columns: 6\n"
        + lines(EDGES + 1, "{} {} 1"),
    },
    "npy": {
        "bool": saved(np.save, A.astype(bool)),
        "by column": saved(np.save, np.asfortranarray(A.astype(">f2"))),
    },
    "npz": {
        "savez": saved(np.savez, first=A, y=np.ones(4)),
        **{
            layout: saved(sparse.save_npz, sparse.coo_array(A).asformat(layout))
            for layout in ("csr", "csc", "coo", "dia")
        },
        "bsr": saved(sparse.save_npz, sparse.bsr_array(A, blocksize=(2, 3))),
    },
    "pchk": {"plain": np.array([0x5080, 4, 6, *PCHK_ROWS, 0], "<i4").tobytes()},
    "dense": {
        "savetxt": saved(np.savetxt, A, header="H, the matrix"),
        "pandas": FRAME.to_csv(),
        "pandas, no index": FRAME.to_csv(index=False),
        "pandas, no header": FRAME.to_csv(header=False),
        "pandas, names": NAMED.to_csv(sep="\t"),
        "pandas, truths": FRAME.astype(bool).to_csv(),
        "decimal comma": (FRAME * 1.0).to_csv(sep=";", decimal=",", index=False, header=False),
        "spaced decimal comma": lines(A * 1.0).replace(".", ","),
        "write.csv": lines([['""', *R_NAMES], *R_ROWS], separator=","),
        "write.table": lines([R_NAMES, *R_ROWS]),
        "titled": "Pools, week 3\n\n" + lines(A, separator=";"),
        "titled pandas": "Pools,,,,,,\n,,,,,,\n" + FRAME.to_csv(),
        "named index": FRAME.to_csv(index_label="id"),
        "printed frame": FRAME.to_string(),
        "fenced": "```csv\n" + lines(A, separator=",") + "```\n",
        "sized": "4 6\n" + lines(A),
        "printed": str(A),
        "json": json.dumps(A.tolist()),
        "matlab": "H = [" + lines(A).strip().replace("\n", "; ") + "];",
        "digits": lines(A, separator=""),
    },
    "xlsx": {
        "plain": workbook(A.tolist()),
        "pandas": saved(FRAME.to_excel),
        "offset": workbook([["Pools"], [], *([None, *row] for row in A.tolist())]),
        "edges": workbook([["check", "variable"], *EDGES.tolist()]),
    },
    "edges": {
        "from 0": lines(EDGES),
        "from 1": lines(EDGES + 1, "{},{},1"),
        "savetxt": saved(np.savetxt, EDGES),
        "pandas": EDGE_FRAME.to_csv(),
        "variable first": "variable_id,check_id\n" + lines(EDGES, "{1},{0}"),
        "R": '"","i","j","x"\n' + lines(np.c_[1:13, EDGES + 1], '"{}",{},{},1'),
        "pandas, unnamed": pd.DataFrame(EDGES).to_csv(),
        "pandas, unnamed, no index": pd.DataFrame(EDGES).to_csv(index=False),
        "remarks": "row,col,remark\n" + lines(EDGES, "{},{},seen twice"),
        "spconvert": lines(EDGES + 1, "{} {} 1") + "4 6 0\n",
        "networkx": networkx_lines(nx.bipartite.from_biadjacency_matrix(sparse.csr_array(A))),
        "names": networkx_lines(named_graph()),
        "names, header": "source,target\n" + lines(EDGES, "pool {},patient {}"),
    },
}
SAMPLES = {
    (format, variant): data if isinstance(data, bytes) else data.encode()
    for format, variants in WRITTEN.items()
    for variant, data in variants.items()
}


@pytest.mark.parametrize(("format", "variant"), SAMPLES)
def test_content_decides_the_format(format, variant):
    data = SAMPLES[format, variant]
    found = parse_matrix(data, "upload")
    assert found.format == format
    assert found.graph.matrix.toarray().tolist() == A.tolist()
    assert parse_matrix(data, "upload", format=format, transpose=True).graph == Graph.from_matrix(
        A.T
    )


@pytest.mark.skipif(not PUBLIC.is_dir(), reason="The public matrices are absent.")
def test_public_matrices():
    for name, expected in json.loads((PUBLIC / "expected.json").read_text()).items():
        graph = parse_matrix((PUBLIC / name).read_bytes(), "upload").graph
        assert (graph.m, graph.n, graph.edges) == (expected["m"], expected["n"], expected["edges"])
        for side in ("variable_degrees", "check_degrees"):
            assert [min(getattr(graph, side)), max(getattr(graph, side))] == expected[side]
        columns = json.loads((PUBLIC / "columns" / f"{name}.json").read_text())["columns"]
        assert [graph.checks_of(i).tolist() for i in range(graph.n)] == columns
    assert read_matrix(PUBLIC / "N648_R56.qc") == read_matrix(PUBLIC / "WIFI_540_648.alist")


@pytest.mark.parametrize("after", ["", "\n1 1 0 1\n", "Rate 1/2, from a table\n"])
def test_quasi_cyclic(after):
    found = parse_matrix(f"4 2 3\n\n0 -1 1 2\n2 4 -1 0\n{after}".encode(), "upload")
    shifts = [[0, -1, 1, 2], [2, 4, -1, 0]]
    blocks = [[np.roll(np.eye(3), s, axis=1) * (s >= 0) for s in row] for row in shifts]
    assert found.graph == Graph.from_matrix(np.block(blocks))
    assert any("puncturing" in note for note in found.notes) == after.startswith("\n")


@pytest.mark.parametrize("kind", [np.array, sparse.coo_array])
def test_symmetric_matrix_market(kind):
    square = (A.T @ A > 0).astype(int)
    data = saved(scipy.io.mmwrite, kind(square), symmetry="symmetric")
    assert parse_matrix(data, "upload").graph == Graph.from_matrix(square)


@pytest.mark.slow
@settings(max_examples=200)
@given(arrays(bool, st.tuples(st.integers(1, 7), st.integers(1, 12))))
def test_every_writer_round_trips(matrix):
    graph = Graph.from_matrix(matrix)
    for format in ("alist", "mtx", "npz", "csv"):
        assert parse_matrix(matrix_bytes(graph, format), f"h.{format}").graph == graph


def test_other_tools_read_what_is_written(tmp_path):
    for format in ("alist", "mtx", "npz", "csv"):
        write_matrix(Graph.from_matrix(A), tmp_path / f"h.{format}")
    assert (tmp_path / "h.alist").read_text() == ALIST
    assert (scipy.io.mmread(tmp_path / "h.mtx").toarray() == A).all()
    assert (sparse.load_npz(tmp_path / "h.npz").toarray() == A).all()
    assert (np.loadtxt(tmp_path / "h.csv", delimiter=",") == A).all()


def test_notes_tell_what_the_structure_means():
    found = parse_matrix(b"1 0 1 0 1\n0 0 0 0 0\n1 0 0 0 1\n", "upload")
    assert found.description == (
        "Table of 0 and 1, 3 × 5 with 5 ones: variable degree 0 to 2, check degree 0 to 3"
    )
    notes = " ".join(found.notes)
    for part in ("irregular", "Empty columns: 2", "Empty rows: 1", "variables 0 and 4"):
        assert part in notes
    assert parse_matrix(ALIST.encode(), "upload").notes == ()


def octave_text(matrices):
    head = "# name: {}\n# type: matrix\n# rows: {}\n# columns: {}\n"
    return "".join(head.format(name, *M.shape) + lines(M) for name, M in matrices.items()).encode()


@pytest.mark.parametrize(
    "write",
    [
        lambda matrices: saved(scipy.io.savemat, matrices),
        lambda matrices: saved(scipy.io.savemat, matrices, format="4"),
        lambda matrices: gzip.compress(saved(np.savez, **matrices)),
        octave_text,
    ],
)
def test_any_of_several_matrices_is_read_by_name(write):
    matrices = {"H": A * 1.0, "G": 1.0 - A, "row": A[:1] * 1.0}
    for name, matrix in matrices.items():
        assert parse_matrix(write(matrices), "h", variable=name).graph == Graph.from_matrix(matrix)


def test_a_matrix_in_a_struct_or_cell_is_read_by_name(tmp_path):
    cell = np.empty(2, dtype=object)
    cell[:] = [A, 1 - A]
    scipy.io.savemat(tmp_path / "h.mat", {"code": {"H": A, "G": A.T}, "codes": cell})
    for name, matrix in (("code.G", A.T), ("codes{2}", 1 - A)):
        assert read_matrix(tmp_path / "h.mat", variable=name) == Graph.from_matrix(matrix)

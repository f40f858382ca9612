"""Files from laboratories and standards: what each gives, or the cause for which it is refused."""

import io
import json
import zipfile
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import openpyxl
import pytest
import scipy.io

import cs_core as cs
from cs_core.files.matrices import parse_matrix
from cs_core.files.pairing import read_pair
from cs_core.files.tables.table import Role
from cs_core.files.vectors import parse_vector
from cs_ui.cli.main import main
from tests.core.files.test_matrix_formats import A, lines, saved, workbook, zipped

INPUTS = Path(__file__).resolve().parents[4] / "shared" / "inputs"
CASES = json.loads((INPUTS / "expected.json").read_text()) if INPUTS.is_dir() else {}
GRAPH = cs.Graph.from_matrix(A)
POOLS, SAMPLES = ["P1", "P2", "P3", "P10"], [f"S{i}" for i in range(1, 7)]
BY_POOL = [[pool, *np.array(SAMPLES)[row == 1]] for pool, row in zip(POOLS, A, strict=True)]
BY_SAMPLE = [[name, *np.array(POOLS)[col == 1]] for name, col in zip(SAMPLES, A.T, strict=True)]
TABLE = [["", *SAMPLES], *([pool, *row] for pool, row in zip(POOLS, A.tolist(), strict=True))]
Y = "pool,y\nP1,1\nP10,4\nP2,2\nP3,3\n"


def matrix(data, **options):
    return parse_matrix(data.encode() if isinstance(data, str) else data, "f", **options)


def vector(data, **options):
    return parse_vector(data.encode() if isinstance(data, str) else data, "f", **options)


def sheets(**contents):
    book = openpyxl.Workbook()
    for title, rows in contents.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


@pytest.mark.parametrize("name", CASES or [pytest.param("", marks=pytest.mark.skip("no inputs"))])
def test_the_shared_inputs(name, capsys):
    case, path = CASES[name], INPUTS / name
    if case["as"] == "y":
        main(["recover", str(INPUTS / case["matrix"]), str(path), "--json"])  # Exits if it fails.
        found = json.loads(capsys.readouterr().out)
        x = [case["x"].get(str(at), 0) for at in range(len(found["lower"]))]
        assert found["lower"] == pytest.approx(x, abs=1e-4)
        return
    try:
        found = cs.read_matrix(path) if case["as"] == "matrix" else cs.read_vector(path)
    except cs.InputError as error:
        found = str(error).removeprefix(str(path))
    if isinstance(found, str):
        assert "refuse" in case["must"]
        assert case.get("says", "") in found
    else:
        assert "read" in case["must"]
        is_matrix = case["as"] == "matrix"
        expected = cs.read_matrix(INPUTS / "design.csv") if is_matrix else case["values"]
        assert (found if is_matrix else found.values.tolist()) == expected


@pytest.mark.parametrize(
    "data",
    [
        "pool,samples\n" + lines(BY_POOL, "{},{} {} {}"),
        "sample,pool 1,pool 2,pool 3\n" + lines(BY_SAMPLE, "{},{},{},NA"),
        "sample,patient,size,pools,note\n" + lines(BY_SAMPLE, "{0},anon {0},2,{1}/{2},fine"),
        "pool samples\n" + lines(BY_POOL, "{}: {}, {}, {}"),
        lines(TABLE, separator="|").replace("\n", "\n|---|---|\n", 1),
        sheets(Notes=[["Made in May"]], Plan=[[], *([None, *row] for row in TABLE)]),
        sheets(Results=[["pool", "y"], *zip(POOLS, [0, 0, 1, 0], strict=True)], Plan=TABLE),
        lines(([row[0], "", *row[1:]] for row in TABLE), separator=","),
        "Plan,,\nsample,pool,included\n"
        + lines(((SAMPLES[i], POOLS[j], A[j, i]) for j, i in np.ndindex(A.shape)), separator=","),
        "Pool,1,2,3\n" + lines(BY_POOL, separator=","),
        "sample,first,second,day\n" + lines(BY_SAMPLE, "{},{},{},Monday"),
        "sample,pools\n" + lines(BY_SAMPLE, "{},{} and {}"),
        "Sample" + lines(zip(*TABLE, strict=True), separator=","),
        ",pool,sample\n" + lines(enumerate(f"{r[0]},{s}" for r in BY_POOL for s in r[1:]), "{},{}"),
    ],
    ids=range(14),
)
def test_a_design_keeps_its_names(data):
    graph = matrix(data).graph
    assert (graph, graph.check_names, graph.variable_names) == (GRAPH, (*POOLS,), (*SAMPLES,))


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml])
def test_a_network_file_keeps_its_names(write):
    named = matrix(lines(TABLE, separator=",")).graph
    found = matrix(saved(partial(write, named.to_networkx()))).graph
    assert (found, found.names) == (GRAPH, named.names)


@pytest.mark.parametrize(
    ("data", "right"),
    [
        (lines(BY_POOL, separator=","), {"format": "by-check"}),
        (lines(BY_SAMPLE, separator=" "), {"format": "by-variable"}),
        (lines(np.flatnonzero(row) + 1 for row in A), {"format": "by-check"}),
        (lines([3, *np.flatnonzero(row)] for row in A), {"format": "by-check"}),
        (
            lines([j, i + 4][:: -1 if i % 2 else 1] for j, i in np.argwhere(A)),
            {"format": "networkx"},
        ),
        (lines((SAMPLES[i], POOLS[j]) for j, i in np.argwhere(A)), {"transpose": True}),
        (sheets(Old=(1 - A).tolist(), New=A.tolist()), {"variable": "New", "format": "dense"}),
    ],
    ids=range(7),
)
def test_a_doubt_is_refused_and_every_choice_it_offers_works(data, right):
    with pytest.raises(cs.InputError, match="Choose with") as caught:
        matrix(data)
    offered = [choice.options for choice in caught.value.choices]
    assert [options for options in offered if matrix(data, **options).graph == GRAPH] == [right]


def test_two_plates_of_one_design_are_a_choice_of_names():
    turned = [list(row) for row in zip(*TABLE, strict=True)]
    plates = {
        plate: [turned[0], *([f"sample_{plate}{name}", *rest] for name, *rest in turned[1:])]
        for plate in "UV"
    }
    with pytest.raises(cs.InputError, match="2 ways") as caught:
        matrix(sheets(**plates))
    graphs = [matrix(sheets(**plates), **choice.options).graph for choice in caught.value.choices]
    assert graphs == [GRAPH, GRAPH]
    assert [graph.variable_names[0] for graph in graphs] == ["sample_US1", "sample_VS1"]


SHIFTS = [[0, -1, 1, 2], [2, 4, -1, 0]]


@pytest.mark.parametrize(
    "data",
    [
        lines(SHIFTS),
        "Rate 1/2\n" + lines(SHIFTS, separator=",").replace("-1", "–"),
        "H = " + str(np.array(SHIFTS)),
        workbook(SHIFTS),
        saved(scipy.io.savemat, {"BG": SHIFTS, "Z": 3}),
    ],
    ids=range(5),
)
def test_bare_shifts_need_a_lift(data):
    blocks = [[np.roll(np.eye(3), s, axis=1) * (s >= 0) for s in row] for row in SHIFTS]
    assert matrix(data, lift=3).graph == cs.Graph.from_matrix(np.block(blocks))
    with pytest.raises(cs.InputError, match="lift=Z") as caught:
        matrix(data)
    assert caught.value.needs_lift


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        ("4 2\n1 2\n1 1 1 1\n2 2\n1 3\n1 5\n2 2\n2 7\n1 3 2 5\n3 2 4 7\n", {}, "non-binary"),
        ("4 6 11\n" + lines(A), {}, "12 ones, unlike the sizes"),
        ("4 2 3\n" + lines(SHIFTS), {"lift": 5}, "gives Z as '3'"),
        (lines(SHIFTS), {"lift": 0}, "lift = 0 is too small"),
        ("x,,x,,\n,,,,\n,x,,x,x\n", {}, "gap or all zeros"),
        (",S1,S1,S2\nA,1,0,1\nB,0,1,1\n", {}, "repeated: 'S1'"),
        ("sample,pool,in\n1,A,tak\n1,B,nie\n2,A,nie\n2,B,tak\n", {}, "neither yes nor no"),
        ("sample,pool,excluded\n1,A,no\n1,B,yes\n2,A,no\n", {}, "unclear"),
        ('pools,sample\n"A,B",1\n"B,C",2\n"A,C",3\n', {}, "several names"),
        (
            sheets(Old=[[1, 0, 1, 1], [0, 1, 7, 1], [1, 1, 0, 0]], New=A.tolist()),
            {},
            "'Old', row 2",
        ),
        (saved(scipy.io.savemat, {"H": A * 1j, "other": A}), {}, "'H' is complex"),
        (saved(scipy.io.savemat, {"H": "see G", "G": A}), {}, "'H' is text"),
        (Y, {}, "could be a measurement"),
        ("pool,samples\nP1,1-3\nP2,3 4\n", {}, "has a range"),
        ("pool,samples\nP1,S1 S2\nP2,S2 S3\nTotal,4\n", {}, "line 4: 'Total'"),
        ("0 - 1 0\n- 0 0 1\n", {}, "lift=Z"),
        ("   S1 S2 S3\nP1 x  x\nP2    x  x\n", {}, "which cells are blank"),
        (lines([[0, 1] * 9, [1, 0] * 8 + [7, 1]]), {}, "line 2, cell 17: an entry is '7'"),
    ],
    ids=range(18),
)
def test_a_faulty_matrix_is_refused_for_its_own_cause(data, options, cause):
    with pytest.raises(cs.InputError, match=cause):
        matrix(data, **options)


def stale_workbook():
    """As writers that calculate nothing leave it: every formula's value is 0."""
    with zipfile.ZipFile(io.BytesIO(workbook([["raw", "y"], [1, "=A2*2"], [3, "=A3*2"]]))) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    return zipped(
        {
            k: v.replace(b"<v />", b"<v>0</v>").replace(b"<v></v>", b"<v>0</v>")
            for k, v in parts.items()
        }
    )


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (Y.replace("P2", "P3"), {"names": POOLS}, "Missing: 'P2'. Repeated: 'P3'"),
        (Y + "Blank,0\n", {"names": POOLS}, "Extra: 'Blank'"),
        ("Pool,Result\n1,low\n2,low\n3,high\n", {}, "line 2: .*'low'"),
        ("pool,raw,y\nA,1,5\nB,2,6\nC,3,\n", {}, "line 4: .*empty"),
        (workbook([[3], [None], [5], [7]]), {}, "row 1: the cell after '3' is empty"),
        (stale_workbook(), {}, "formula '=A2"),
        (saved(scipy.io.savemat, {"y": [1j, 2], "w": [1, 2]}), {}, "'y' is complex"),
        (saved(np.savez, y=np.eye(2), w=[1, 2]), {}, "'y' has shape"),
        (sheets(One=[["Ct"], [31], ["NA"]], Two=[["Ct"], [30], [29]]), {}, "'One', row 3"),
        ("Pool,Volume,Ct\nP1,50,\nP2,50,\n", {}, "line 2: each of 2 entries.*empty"),
        ("Not detected\n31.2\n29.8\n", {}, "line 1: .*'Not detected'"),
        ("y\nsmudged\n31.2\n29.8\n", {}, "line 2: .*'smudged'"),
        ('""\n1.5\n2.0\n', {}, "line 1: .*empty"),
        ('{"y": null, "w": [3, 3]}', {}, "'null'"),
    ],
    ids=range(14),
)
def test_nothing_is_read_in_place_of_a_faulty_vector(data, options, cause):
    with pytest.raises(cs.InputError, match=cause):
        vector(data, **options)


@pytest.mark.parametrize(
    ("data", "options", "says"),
    [
        (Y, {"names": POOLS}, "by name"),
        ('{"P10": 4, "P1": 1, "P2": 2, "P3": 3}', {"names": POOLS}, "by name"),
        ("P10: 4\nP1: 1\nP2: 2\nP3: 3\n", {"names": POOLS}, "by name"),
        (Y.replace("P", ""), {"names": POOLS}, "by name"),
        ("pool,y\n4,4\n1,1\n3,3\n2,2\n", {"length": 4}, "order of their numbers"),
        (",0\n0,1\n1,2\n2,3\n3,4\n", {"names": POOLS}, "in order, since y has no names"),
        ("pool,y\nB,1\nA,2\nD,3\nC,4\n", {"length": 4}, "in order, since the matrix has no names"),
        (
            sheets(Plan=TABLE, Run=[["Pool", "Ct"], *zip(POOLS, [1, 2, 3, 4], strict=True)]),
            {},
            "'Run'",
        ),
        (
            sheets(One=[[5], [6]], Two=[["a", "b"], *([7, v] for v in (1, 2, 3, 4))]),
            {"column": "Two!b"},
            "'b'",
        ),
    ],
    ids=range(9),
)
def test_a_vector_comes_in_the_matrixs_order_and_says_how(data, options, says):
    found = vector(data, **options)
    assert (found.values.tolist(), says in found.description) == ([1, 2, 3, 4], True)


@pytest.mark.parametrize(
    "data",
    [lines(zip(*TABLE, strict=True), separator=","), lines(BY_SAMPLE), lines(BY_POOL)],
    ids=["transposed", "by sample", "by pool"],
)
@pytest.mark.parametrize("transpose", [False, True])
def test_the_names_in_y_settle_which_way_round(data, transpose):
    found, y = read_pair(partial(matrix, data, transpose=transpose), partial(vector, Y), "y")
    assert (found.graph, y.values.tolist()) == (GRAPH, [1, 2, 3, 4])


def test_a_mistyped_name_is_listed_against_the_side_that_it_was_meant_for():
    turned = lines(zip(*TABLE, strict=True), separator=",")
    with pytest.raises(cs.InputError, match=r"Missing: 'P2'\. Extra: 'P22'\."):
        read_pair(partial(matrix, turned), partial(vector, Y.replace("P2", "P22")), "y")


def test_a_cyclic_codes_lines_do_not_start_with_their_own_numbers():
    found = matrix("1 2 4\n2 3 5\n3 4 6\n4 5 7\n", format="by-check").graph
    assert found == cs.Graph.from_matrix([np.roll([1, 1, 0, 1, 0, 0, 0], at) for at in range(4)])


@pytest.mark.parametrize("transpose", [False, True])
def test_samples_in_rows_are_variables_with_or_without_transpose(transpose):
    data = lines(zip(*TABLE, strict=True), separator=",").replace("S", "sample_")
    assert matrix(data, transpose=transpose).graph == GRAPH


@pytest.mark.parametrize(
    "spell", ["{:.18e}".format, "{:.9g}".format, lambda v: repr(float(v)), str]
)
def test_sums_made_in_float32_are_consistent(spell):
    graph = cs.make_graph("random", n=400, c=4, d=8)
    x = (cs.make_signal(n=400, k=30) * np.random.default_rng(0).random(400)).astype(np.float32)
    y = vector("\n".join(map(spell, graph.matrix.astype(np.float32) @ x)))
    result = cs.recover(graph, y.values, y.noise)
    assert ("float32" in y.description, result.status) == (True, "bounded")
    assert ((result.lower <= x) & (x <= result.upper)).all()


@pytest.mark.parametrize("values", [[0.5, 0.25, 1024.125], [1e8, 3], [0.1, 0.7], [1 + 2**-20, 3]])
def test_other_values_printed_in_full_stay_exact(values):
    assert vector("\n".join(map("{:.18e}".format, values))).noise < 1e-15


def test_the_preview_gives_each_cells_role_and_the_fault():
    with pytest.raises(cs.InputError) as caught:
        vector(
            "# made up\nRun 3\n\npool,y,note\n"
            + "".join(f"P{j},5,\n" for j in range(30))
            + "Q,?,ok"
        )
    rows = {line: [role for _, role in cells] for line, cells, _ in caught.value.preview.rows}
    assert (rows[1], rows[2], rows[4]) == ([Role.COMMENT], [Role.TITLE], [Role.HEADER] * 3)
    assert rows[35] == [Role.LABEL, Role.FAULT, Role.COMMENT]


def test_the_command_line_matches_and_prints_names(tmp_path, capsys):
    (tmp_path / "a").write_text("Sample,Pools\n" + lines(BY_SAMPLE, '{},"{},{}"'))
    (tmp_path / "y").write_text("pool,y\nP1,0\nP10,7\nP2,7\nP3,0\n")
    main(["recover", str(tmp_path / "a"), str(tmp_path / "y")])
    said = capsys.readouterr().out
    assert "matched to the matrix by name" in said
    assert said.split()[-4:] == ["2", "7", "7", "S3"]
    (tmp_path / "a").write_text(lines(SHIFTS))
    with pytest.raises(SystemExit):
        main(["analyze", str(tmp_path / "a")])
    assert "--lift Z" in capsys.readouterr().err

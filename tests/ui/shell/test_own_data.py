"""What the dialog makes of files, without a browser."""

import ast
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from benchmarks.harness import ROOT
from cs_core.files.matrices import parse_matrix
from cs_core.files.request import Choice
from cs_core.files.vectors import parse_vector
from cs_ui.scenario import upload_wording as wording
from cs_ui.scenario.scenario import build, graph_of
from cs_ui.scenario.settings import Settings
from cs_ui.scenario.uploads import Upload, read_uploads
from cs_ui.shell.opening.preview import preview_html

DESIGN = ",s1,s2,s3\nA,1,1,0\nB,0,1,1\n"
TURNED = ",A,B\ns1,1,0\ns2,1,1\ns3,0,1\n"
BARE = "1,1,0\n0,1,1\n"
LISTS = "1 2 5\n2 3 4\n1 4 6\n"
Y = "id,y\nB,0\nA,5\n"


def matrix(text, parser=parse_matrix):
    return Upload("A.csv", text.encode(), parser)


def vector(text, name="y.csv"):
    return Upload(name, text.encode(), parse_vector)


def read(a, y=None, role="y", before=None):
    return read_uploads(before or Settings(), a and matrix(a), y and vector(y), role)


@pytest.mark.parametrize("is_later", [False, True])
@pytest.mark.parametrize("text", [DESIGN, TURNED])
def test_y_is_matched_by_name_whichever_way_round_and_whenever_it_comes(text, is_later):
    outcome = read(None, Y, before=read(text).settings) if is_later else read(text, Y)
    scenario = build(outcome.settings)
    assert scenario.graph.matrix.toarray().tolist() == [[1, 1, 0], [0, 1, 1]]
    assert (scenario.graph.check_names, scenario.y.tolist()) == (("A", "B"), [5, 0])
    assert outcome.is_turned == (text == TURNED)
    notes = outcome.settings.matrix.notes
    assert outcome.settings.vectors.note == "The values in y.csv were matched by name."
    assert not any("more rows" in note for note in notes)


def test_x_is_matched_to_the_variables_and_keeps_the_edits():
    before = replace(read(DESIGN).settings, edits=(("check", (0, 2)),))
    scenario = build(read(None, "id,x\ns3,7\ns1,0\ns2,2\n", "x", before).settings)
    assert (scenario.x.tolist(), scenario.y.tolist(), scenario.k) == ([0, 2, 7], [2, 9, 7], 2)


def test_y_belongs_to_the_graph_as_edited():
    before = replace(read(BARE).settings, edits=(("check", (0, 2)),))
    assert build(read(None, "2 9 7", before=before).settings).graph == graph_of(before)


@pytest.mark.parametrize(
    ("a", "y", "how", "pairs"),
    [
        (DESIGN, "0\n5\n", "taken in order, since y has no names", "B has 5 and the rest 0"),
        (
            BARE,
            Y,
            "taken in order, since the matrix has no names",
            "the 2nd check has 5 and the rest 0",
        ),
        (
            BARE,
            "3\n4\n",
            "taken in order, with no names to match",
            "the 1st check has 3 and the 2nd check has 4",
        ),
        (BARE, "id,y\n2,0\n1,0\n", "put in the order of their numbers", "every value is 0"),
    ],
)
def test_order_is_said_to_be_order(a, y, how, pairs):
    outcome = read(a, y)
    assert wording.matching(outcome.vector) == how
    assert wording.first_pairs(outcome.graph, outcome.vector, "y") == pairs
    assert "order" not in wording.understood(outcome.vector)


def test_a_fault_in_one_file_leaves_the_other_shown():
    outcome = read(DESIGN, "id,y\nA,5\nC,0\n")
    assert (outcome.settings, outcome.matrix_refusal) == (None, None)
    assert outcome.matrix.preview
    assert "Missing: 'B'" in str(outcome.vector_refusal)
    outcome = read(DESIGN.replace("0,1,1", "0,1,2"), Y)
    assert (outcome.settings, outcome.vector_refusal) == (None, None)
    assert outcome.matrix_refusal.preview
    assert outcome.vector.preview


def test_a_choice_can_be_changed_overridden_and_undone():
    upload = matrix(LISTS)

    def shape():
        graph = read_uploads(Settings(), upload, None, "y").graph
        return graph and (graph.m, graph.n)

    offered = read_uploads(Settings(), upload, None, "y").matrix_refusal.choices
    for taken, expected in ((offered[0], (3, 6)), (None, None), (offered[1], (6, 3))):
        upload.answer(0, offered, taken)
        assert shape() == expected
    upload.override("transpose", True)
    assert (shape(), len(upload.answers)) == ((3, 6), 1)
    upload.override("format", "")
    assert (shape(), upload.options) == (None, {"transpose": True})


def test_answers_add_up_and_later_ones_go_with_an_earlier_one():
    upload = vector(Y)
    upload.answer(0, [], Choice("", {"column": "a"}))
    upload.answer(1, [], Choice("", {"decimal": ","}))
    assert upload.options == {"column": "a", "decimal": ","}
    upload.answer(0, [], Choice("", {"column": "b"}))
    assert upload.options == {"column": "b"}


@pytest.mark.parametrize("text", [DESIGN, "1,0,1\n0,1,oops\n"])
def test_a_matrix_is_parsed_once_whatever_happens_to_the_vector(text):
    calls = []

    def counting(*file, **how):
        calls.append(how)
        return parse_matrix(*file, **how)

    upload = matrix(text, counting)
    for y in (None, vector(Y), vector("1 2 3")):
        read_uploads(Settings(), upload, y, "y")
    assert len(calls) == 1


def test_no_message_of_a_reader_names_an_argument_in_the_dialog():
    argument = re.compile(
        r" (format|variable|lift|transpose|column|decimal)="
        r"|\b([Ss]et|Leave) (format|variable|lift|column|decimal) (to|out)\b"
    )
    messages = []
    for path in ROOT.glob("cs_core/files/**/*.py"):
        nodes = [*ast.walk(ast.parse(path.read_text("utf-8")))]
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        texts = [n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings]
        messages += [text for text in texts if argument.search(str(text))]
    assert len(messages) > 5
    assert [text for text in map(wording.for_dialog, messages) if argument.search(text)] == []


def test_a_cell_that_looks_like_an_argument_is_quoted_as_it_is():
    refusal = read("1,0,1\n1,1,0\n0,1,give lift=Z\n").matrix_refusal
    assert re.match("Line 3: .*'give lift=Z'", wording.refusal_text(refusal, "A.csv"))


def test_a_column_is_offered_by_its_heading_or_place_and_its_first_cells():
    for text, meaning in (("a,b\n7,3\n5,4\n", "Column “b”"), ("7\t3\n5\t4\n", "The 2nd column")):
        choice = read(BARE, text).vector_refusal.choices[1]
        said, gives = wording.choice_text(choice, None)
        assert (said, gives[:4]) == (meaning, "3, 4")


def drawn(text):
    outcome = read(text)
    html = preview_html((outcome.matrix or outcome.matrix_refusal).preview, '"<b>')
    root = ElementTree.fromstring(html)
    rows = {
        int(row[0].text): [
            (cell.text, cell.get("data-role")) for cell in row[1:] if cell.get("data-role")
        ]
        for row in root.iter("tr")
    }
    *legend, cut = [item.text for item in root.iter("li")]
    return rows, legend, cut


def test_the_preview_marks_each_cell_and_lists_only_the_roles_present():
    rows, legend, cut = drawn("# <script>&\n\n" + DESIGN.replace("A", "<i>A"))
    assert rows[1] == [("# <script>&", "comment")]
    assert rows[4] == [("<i>A", "label"), ("1", "value"), ("1", "value"), ("0", "value")]
    assert (legend, cut) == (["value", "name", "header", "comment or unused"], None)


@pytest.mark.parametrize("line", [25, 30])
def test_the_preview_reaches_a_far_fault_and_says_what_it_leaves_out(line):
    cells = [["1", "0"] * 20 for _ in range(30)]
    cells[line - 1][2] = "7"
    rows, legend, cut = drawn("\n".join(map(",".join, cells)))
    assert (rows[line][2], legend[-1]) == (("7", "fault"), "the fault")
    assert cut == f"Showing {len(rows)} of 30 lines and {len(rows[1])} of 40 columns"


def test_a_header_as_r_writes_it_stands_over_its_columns():
    rows, _, _ = drawn("s1 s2 s3\nA 1 1 0\nB 0 1 1\n")
    assert [text for text, _ in rows[1]] == [None, "s1", "s2", "s3"]


def test_ct_values_become_loads_within_a_factor():
    upload = vector("pool,Cq\nB,Undetermined\nA,30.5\n")
    refusal = read_uploads(Settings(), matrix(DESIGN), upload, "y").vector_refusal
    assert "choose “Ct”" in wording.refusal_text(refusal, upload.name)
    upload.override("ct", 33.0)
    outcome = read_uploads(Settings(), matrix(DESIGN), upload, "y", factor=3.0)
    scenario = build(outcome.settings)
    assert (scenario.ct, scenario.stated.y.tolist(), scenario.stated.noise) == (33, [1, 0], 0)
    assert scenario.history.trace.upper[-1] == pytest.approx([3, 0, 0])
    assert wording.first_pairs(outcome.graph, outcome.vector, "y").startswith("A has Ct 30.5")


def test_error_bounds_are_matched_by_name():
    def with_bounds(text):
        return read_uploads(Settings(), matrix(TURNED), vector(Y), "y", vector(text))

    settings = replace(with_bounds("id,error\nB,0.25\nA,1\n").settings, within_factor=2)
    assert build(settings).stated.noise.tolist() == [1, 0.25]
    refused = with_bounds("id,error\nB,0.25\nC,1\n")
    assert (refused.settings, "Missing: 'A'" in str(refused.bounds_refusal)) == (None, True)

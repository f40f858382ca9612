"""The user's names: how they are shortened, put in place of indices, and typed."""

import json
import random
import zlib
from html import unescape

import pytest

from cs_core import Graph
from cs_ui.features.step_through.deck import encoded_step_through
from cs_ui.player.names import named_markdown, read_variables, typed_variables
from cs_ui.scenario.scenario import build
from tests.gallery.reading import plain
from tests.gallery.scenarios import HOSTILE, POOLS, REGULAR, WELLS, own
from tests.node import evaluate

FORMS = """async (lists) => {
    const { ems } = await import("./cs_ui/player/web/shortening.js");
    return lists.map((v) => {
        const [names, nodes] = [new Names({ v }), v.map((_, i) => `v${i}`)];
        const short = nodes.map((node) => names.short(node));
        const tags = [1.2, 2, 3.1, 6].map((room) => nodes.map((n) => names.tag(n, room).text));
        return { short, tags, widest: Math.max(...short.map(ems)) };
    });
}"""


def named(variables, checks=None):
    rows = [[1] * len(variables)] * len(checks or "1")
    return Graph.from_matrix(rows).with_names(variables, checks)


def test_shortening_never_makes_two_names_alike():
    draws = random.Random(0)
    words = ["plate", "well", "_", "-", " ", "…", "·", "0", "00", "1", "12", "A", "样本", "é" * 9]
    lists = [["x" * 30 + str(i) + "y" * 30 + "z" * (i % 2) for i in range(20)], ["a b", "a\tb"]]
    for _ in range(150):
        start, end = ("".join(draws.choices(words, k=draws.randrange(5))) for _ in "ab")
        middles = ("".join(draws.choices(words, k=draws.randint(1, 4))) for _ in range(12))
        lists.append([*dict.fromkeys(start + middle + end for middle in middles)])
    for names, found in zip(lists, evaluate("player/web/names.js", FORMS, lists), strict=True):
        for form in (found["short"], *found["tags"]):
            assert len(set(filter(None, form))) == len(names), (names, form)
        assert found["widest"] <= 8.5


def test_a_short_form_keeps_what_tells_the_names_apart():
    samples = [f"S{i}" for i in range(17, 37)]
    pools = [f"pooled_run_2024_{j:04}" for j in range(42, 60)]
    species = ["Staphylococcus aureus MRSA", "Escherichia coli"]
    wells = [*WELLS, "negative control of the second day"]
    found = evaluate("player/web/names.js", FORMS, [samples, wells, pools, species])
    assert [(each["short"][0], each["tags"][2][0]) for each in found[:3]] == [
        ("S17", "S17"),
        ("plate1…A12", "1·A12"),
        ("pooled…0042", "0042"),
    ]
    assert found[3]["short"][0].startswith("Staphylococcus")
    assert found[3]["short"][1] == "Escherichia coli"


def test_a_sentence_reads_well_with_each_kind_of_name():
    cases = {
        "Check 0 offers x0 at most 40": {},
        "P2 offers S7 at most 40": {"v": ["S7"], "c": ["P2"]},
        "Check 0 offers S7 at most 40": {"v": ["S7"]},
        "Check 10 offers x17 at most 40": {"v": ["17"], "c": ["10"]},
        "Check A offers xW at most 40": {"v": ["W"], "c": ["A"]},
        "Check A1 offers A1 at most 40": {"v": ["A1"], "c": ["A1"]},
        "x<sub>0</sub> offers check 0 at most 40": {"v": ["check 0"], "c": ["x<sub>0</sub>"]},
    }
    sentence = "Check 0 offers x<sub>0</sub> at most 40"
    write = f"(cases) => cases.map((data) => new Names(data).inPlotly('{sentence}'))"
    assert [*map(plain, evaluate("player/web/names.js", write, [*cases.values()]))] == [*cases]


def test_plotly_is_given_no_sign_that_it_reads():
    write = "(v) => v.map((_, i) => new Names({ v }).inPlotly(`x<sub>${i}</sub>`))"
    *texts, hebrew, _, bell = evaluate("player/web/names.js", write, HOSTILE)
    assert not set("".join(texts)) & set("<>$%\"'")
    assert [*map(unescape, texts)] == [*HOSTILE[:-3]]
    assert (hebrew, bell) == (f"\u2068{HOSTILE[-3]}\u2069", "bell\ufffd")


def test_a_typed_list_comes_back():
    graph = named((*HOSTILE, "two words", "two", "a;b", "2", "1", " padded\n"))
    every = [*range(graph.n)]
    assert read_variables(graph, typed_variables(graph, every)) == (every, [])


@pytest.mark.parametrize(
    ("names", "text", "found"),
    [
        (("1", "2", "3"), "3 1;0", ([2, 0], ["0"])),
        (("S1", "S2", "S3"), "S3 S1,, 1", ([2, 0], ["1"])),
        (None, "2; 0,3 ²", ([2, 0], ["3", "²"])),
    ],
)
def test_names_are_typed_in_place_of_indices(names, text, found):
    assert read_variables(Graph.from_matrix([[1, 1, 1]]).with_names(names, None), text) == found


def test_streamlit_gets_names_as_text():
    sentence = "Variable 1 or x<sub>0</sub> meets check 0."
    assert named_markdown(named(("**b**", "check 0"), ("<i>",)), sentence) == (
        r"Variable check 0 or variable \*\*b\*\* meets check \<i\>."
    )
    assert named_markdown(Graph.from_matrix([[1, 1]]), sentence) == sentence


def test_one_matrix_keeps_each_visitors_names_apart():
    def sent(*names):
        deck = encoded_step_through(build(own(REGULAR, names=names)), None)
        return json.loads(zlib.decompress(deck))

    first, second, unnamed = sent(WELLS, POOLS), sent(None, HOSTILE), sent(None, None)
    assert first.pop("names") == {"v": [*WELLS], "c": [*POOLS]}
    assert second["names"] == {"c": [*HOSTILE]}
    assert "names" not in unnamed
    assert "plate" not in json.dumps([first, second, unnamed])

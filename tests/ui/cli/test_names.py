"""What recover and analyze print and write for a matrix with names."""

import json

import cs_core as cs
from cs_core.failures.search import FailingSet
from cs_core.graphs.structure import structure
from cs_core.survey import Survey, first_look
from cs_ui.cli import findings, recover
from cs_ui.cli.console import say, strict_json

PLAIN = cs.Graph.from_matrix([[1, 1, 0, 0], [1, 1, 1, 0], [0, 0, 0, 0]])
GRAPH = PLAIN.with_names(("Ann", "-Bo, Jr", "7", "\x1b[2J\nDi"), ("P1", "P2", "P3"))
STALL = cs.recover(GRAPH, [2, 5, 0])


def test_the_table_ends_with_names_that_a_terminal_will_not_obey(capsys):
    say(*recover.bounds_table(GRAPH, STALL)[1:])
    assert capsys.readouterr().out.splitlines() == [
        "  index  lower  upper  name",
        "      0      0      2  Ann",
        "      1      0      2  -Bo, Jr",
        "      2      1      5  7",
        r"      3      0    inf  \x1b[2J\nDi",
    ]


def test_conflicts_are_named():
    result = cs.recover(GRAPH, [0, 0, 1])
    assert "conflict: 'P3'." in recover.verdict(GRAPH, result)
    assert "conflict: 2." in recover.verdict(PLAIN, result)


def test_the_csv_gains_a_last_column():
    assert recover.as_csv(GRAPH, STALL) == (
        'index,lower,upper,name\n0,0,2,Ann\n1,0,2,"\'-Bo, Jr"\n2,1,5,7\n3,0,inf,"\x1b[2J\nDi"\n'
    )


def surveyed(graph):
    return Survey(graph, first_look(graph).profile, structure(graph), FailingSet((0,), True, 0))


def test_json_gains_two_fields_and_changes_no_other():
    for fields in (
        lambda graph: recover.as_fields(graph, STALL, 0),
        lambda graph: findings.as_fields(surveyed(graph)),
    ):
        plain, named = fields(PLAIN), fields(PLAIN.with_names(None, GRAPH.check_names))
        assert "check_names" not in plain
        names = {"variable_names": None, "check_names": ["P1", "P2", "P3"]}
        assert strict_json(named) == json.dumps(plain | names) + "\n"


def test_findings_are_named():
    words = "\n".join(findings.as_lines(surveyed(GRAPH)))
    for part in (
        "equal columns (('Ann', '-Bo, Jr'))",
        r"unmeasured variable ('\x1b[2J\nDi')",
        "measured once ('7')",
        "empty check ('P3')",
        "failing set: 1 variable ('Ann')",
    ):
        assert part in words

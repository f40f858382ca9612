import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cs_core.errors import InputError
from cs_core.files.scenario import (
    SavedScenario,
    is_scenario,
    parse_scenario,
    read_scenario,
    scenario_bytes,
)
from cs_core.graphs.graph import Graph
from tests.core.files.mutations import damaged, read_or_refused

# Never regenerate these files: they stand for those that users have already saved.
VERSION_1 = Path(__file__).with_name("scenario_version_1.json")
VERSION_2 = Path(__file__).with_name("scenario_version_2.json")
VERSION_3 = Path(__file__).with_name("scenario_version_3.json")
GRAPH = Graph.from_matrix([[1, 1, 0, 0, 0], [0, 1, 1, 0, 0], [1, 0, 1, 1, 0], [0, 0, 0, 0, 0]])
X = np.array([0.1, 0.2, 0, 0, 0])
SAVED = SavedScenario(GRAPH, np.array([0.1 + 0.2, 0.2, 0.1, -1e-7]), X, 1e-6, 3, "Größe <b>", 2)
NAMES = ("007", "Zoë", 'a "b"', "[[{", "🧪"), ("P10", "P2", "007", "=1+1")
NAMED = replace(SAVED, graph=GRAPH.with_names(*NAMES))


def test_version_1_opens_for_ever():
    assert read_scenario(VERSION_1) == SAVED
    assert read_scenario(VERSION_1) != replace(SAVED, x=None)


def test_version_2_opens_for_ever():
    assert read_scenario(VERSION_2) == NAMED != SAVED
    assert read_scenario(VERSION_2).graph.names == NAMES


def test_version_3_opens_for_ever():
    saved = read_scenario(VERSION_3)
    graph, given = saved.stated
    assert (graph, graph.names, saved.ct) == (GRAPH, NAMES, 33)
    assert (given.y.tolist(), given.noise.tolist()) == ([1, 0.5, 0.25, 0], [0, 0.25, 0, 0])
    assert (given.factor, given.left_out) == (2, (2,))
    assert saved.graph.check_degrees.tolist() == [2, 2, 0, 0]
    assert saved.y - saved.noise == pytest.approx([0.5, 0.125, 0, 0])
    assert saved.y + saved.noise == pytest.approx([2, 1.5, 0, 0])
    assert json.loads(scenario_bytes(saved)) == json.loads(VERSION_3.read_bytes())


@given(st.lists(st.text().filter(str.strip), min_size=4, max_size=4, unique=True).map(tuple))
def test_any_names_come_back_exactly(names):
    data = scenario_bytes(replace(SAVED, graph=GRAPH.with_names(None, names)))
    assert parse_scenario(data, "f").graph.names == (None, names)


def test_only_brackets_outside_names_count_as_columns(monkeypatch):
    monkeypatch.setattr("cs_core.files.scenario.MAX_NODES", 10)
    saved = replace(SAVED, graph=GRAPH.with_names(None, ("a\\", '"' + "[{" * 999, "c", "d")))
    assert parse_scenario(scenario_bytes(saved), "f") == saved
    fields = json.loads(scenario_bytes(saved)) | {"columns": [[]] * 1100}
    with pytest.raises(InputError, match="too many columns"):
        parse_scenario(json.dumps(fields).encode(), "f")


@given(st.lists(st.floats(-1e290, 1e290), min_size=4, max_size=4), st.text())
def test_a_round_trip_is_exact(y, name):
    back = parse_scenario(
        scenario_bytes(SavedScenario(GRAPH, np.array(y), None, 0, name=name)), "f"
    )
    assert back.y.tobytes() == np.array(y).tobytes()
    assert (back.graph, back.x, back.name, back.k) == (GRAPH, None, name, None)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_an_editor_may_save_it_again(encoding):
    fields = json.loads(scenario_bytes(SAVED))
    text = json.dumps(fields, indent=1, sort_keys=True, ensure_ascii=False)
    assert parse_scenario(text.replace("\n", "\r\n").encode(encoding), "f") == SAVED


def test_a_tool_may_write_every_number_as_a_float():
    fields = json.loads(VERSION_1.read_bytes(), parse_int=float)
    assert parse_scenario(json.dumps(fields).encode(), "f") == SAVED


@pytest.mark.parametrize("data", [b"", b"[1, 2]", b'{"y": [1]}', b"\x93NUMPY\0squeeze-scenario"])
def test_other_files_are_not_scenarios(data):
    assert not is_scenario(data)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 4, "columns": "new"}, "newer.*Upgrade"),
        ({"m": 10**12}, "limit"),
        ({"m": 10**7}, "y has 4 entries"),
        ({"columns": [[0], [4], [], [], []]}, "column 1 names an unknown"),
        ({"columns": [[0], [1], [1, 1], [], []]}, "column 2 names check 1 twice"),
        ({"x": [0, -1, 0, 0, 0]}, r"x\[1\]"),
        ({"y": [0, float("nan"), 0, 0]}, r"y\[1\]"),
        ({"y": [0, True, 0, 0]}, "numbers"),
        ({"noise": float("inf")}, "noise"),
        ({"noise": [0, 0, -1, 0]}, "noise = -1"),
        ({"noise": [0, 0]}, "noise has 2 entries"),
        ({"within_factor": 0.5}, "within_factor = 0.5"),
        ({"within_factor": 2, "noise": 0}, "check 3 is -1e-07"),
        ({"leave_out": [4]}, "leave_out = 4"),
        ({"leave_out": "1"}, "a list of checks"),
        ({"leave_out": [0, 1, 2, 3]}, "Keep at least one"),
        ({"ct": 0}, "ct = 0"),
        ({"step": -1}, "step"),
        ({"k": 6}, "k = 6"),
        ({"name": 1}, "name"),
        ({"columns": [[0], [], [1.5], [], []]}, "column 2 names an unknown"),
        ({"variable_names": list("abcd")}, "variable_names.* 5 names"),
        ({"check_names": "abcd"}, "check_names.* a list"),
        ({"check_names": ["a", "b", "c", 4]}, "in quotes"),
        ({"check_names": list("abca")}, "Repeated.*'a'"),
        ({"check_names": list("ab d")}, "blank"),
        ({"check_names": list("abc\ud800")}, "broken character"),
    ],
)
def test_faults_are_named(change, cause):
    data = json.dumps(json.loads(VERSION_1.read_bytes()) | change).encode()
    with pytest.raises(InputError, match=f"^f: .*{cause}"):
        parse_scenario(data, "f")


@settings(max_examples=400)
@given(damaged([each.read_bytes() for each in (VERSION_1, VERSION_2, VERSION_3)]))
def test_a_damaged_file_reads_or_is_refused(data):
    saved = read_or_refused(parse_scenario, data)
    if saved is not None:
        assert parse_scenario(scenario_bytes(saved), "f") == saved

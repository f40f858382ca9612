"""recover on real measurements: Ct values, factors, sums left out, suspects and finishing."""

import re
import shutil
from pathlib import Path

import numpy as np
import pytest

import cs_core as cs
from cs_core.files.matrices import write_matrix
from cs_core.finishing.results import Suspects
from cs_ui.cli.leaving_out import left_out

DESIGN = cs.make_graph("array", n=49, c=4, d=7)
POSITIVES = {3: 1.0, 17: 0.2}
LOADS = DESIGN.matrix @ np.array([POSITIVES.get(i, 0) for i in range(49)])
ERRORS = np.random.default_rng(0).uniform(-0.3, 0.3, 28)
CT = np.where(LOADS > 0, 29 - np.log2(LOADS + 1e-9) + ERRORS, 0).round(2)
BAD = int(np.flatnonzero(LOADS == 0)[4])
POOLED = "recover design.txt ct.csv --ct 33 --within-factor 2"
TRIANGLE = [[1, 1, 0], [0, 1, 1], [1, 0, 1]]


def write_ct(values):
    rows = (f"{j + 1},{ct or 'Undetermined'}\n" for j, ct in enumerate(values))
    Path("ct.csv").write_text("pool,Ct\n" + "".join(reversed(list(rows))))


def write_problem(rows, y):
    write_matrix(cs.Graph.from_matrix(rows), "A.mtx")
    np.savetxt("y.txt", y, "%g")


@pytest.fixture
def squeeze(command):
    pools = (" ".join(str(j + 1) for j in DESIGN.checks_of(i)) for i in range(49))
    Path("design.txt").write_text("".join(f"sample_{i + 1} {p}\n" for i, p in enumerate(pools)))
    write_ct(CT)
    return command


def positives(fields):
    assert {each["call"] for each in fields["calls"]} == {"positive", "clear"}
    return [each["name"] for each in fields["calls"] if each["call"] == "positive"]


def test_each_sample_is_called_by_name(squeeze):
    end = squeeze(f"{POOLED} --json")
    assert (end.status, positives(end.fields)) == (0, ["sample_4", "sample_18"])
    for i, load in POSITIVES.items():
        call, truth = end.fields["calls"][i], load * 2 ** (CT[CT > 0].min() - 29)
        assert call["lower"] <= truth <= call["upper"]
    text = squeeze(POOLED).out
    assert "2 positive, 47 clear and 0 to retest" in text
    assert re.search(r"17  positive .* sample_18", text)
    assert "no diagnostic" in end.fields["caveat"] in text
    squeeze(f"{POOLED} -o calls.csv")
    assert (
        Path("calls.csv")
        .read_text()
        .startswith("index,call,lower,upper,name\n0,clear,0,0,sample_1")
    )


def test_a_bad_pool_is_named_and_the_flag_that_is_printed_cures_it(squeeze):
    write_ct(np.where(np.arange(28) == BAD, 31.5, CT))
    end = squeeze(f"{POOLED} --json")
    assert (end.status, end.fields["status"], end.fields["calls"]) == (1, "inconsistent", None)
    assert (end.fields["suspects"], end.fields["suspect_names"]) == ([BAD], [str(BAD + 1)])
    flag = re.search("Rerun with: (.*)", squeeze(POOLED).out)[1]
    assert positives(squeeze(f"{POOLED} {flag} --json").fields) == ["sample_4", "sample_18"]
    assert f"Left out: check {BAD} (named '{BAD + 1}')." in squeeze(f"{POOLED} {flag}").out
    assert f"--leave-out 0,{BAD}\n" in squeeze(f"{POOLED} --leave-out 0").out


def test_a_limit_that_cuts_through_a_weak_sample_is_suspected(squeeze):
    weak = CT[CT > 30]
    end = squeeze(f"{POOLED} --ct {np.median(weak)}")
    assert (end.status, "try --ct 32\n" in end.out, weak.max() < 32) == (1, True, True)


def test_a_higher_limit_is_offered_even_if_a_bad_pool_remains(squeeze):
    write_ct(np.where(np.arange(28) == BAD, 28, CT))
    end = squeeze(f"{POOLED} --ct {np.median(CT[CT > 30])} --json")
    assert (len(end.fields["suspects"]) > 1, end.fields["later_ct"]) == (True, 32)


def test_a_sample_that_only_the_limit_clears_is_pointed_out(squeeze):
    end = squeeze(f"{POOLED} --ct 30.9")
    assert (end.status, "past the limit: 'sample_18'. Compare" in end.out) == (0, True)
    assert "past the limit" not in squeeze(POOLED).out


def test_calls_are_a_success_even_with_retests(command):
    write_problem(TRIANGLE, [3, 5, 4])
    end = command("recover A.mtx y.txt --within-factor 2 --json")
    assert (end.status, end.fields["status"]) == (0, "stalled")


def test_without_a_factor_only_the_digits_count_and_a_wider_one_is_offered(command):
    write_problem([[1], [1]], [30.0, 31.5])
    text = command("recover A.mtx y.txt --ct 33").out
    assert "factor of 1.03526, which allows only for the rounding" in text
    assert "--within-factor 1.69\n" in text  # 2 ** 0.75 is 1.6818.
    assert "1 other answer ties" in text


def test_what_only_a_linear_program_refutes_gets_no_calls(command):
    rows, y = [*TRIANGLE, [1, 1, 1]], [2, 2, 2, 3.9]
    write_problem(rows, y)
    assert cs.recover(cs.Graph.from_matrix(rows), y).status == "stalled"
    assert command("recover A.mtx y.txt --json").fields["status"] == "stalled"
    for flag in ("--within-factor 1.01", "--finish"):
        end = command(f"recover A.mtx y.txt --json {flag}")
        assert (end.status, end.fields["status"]) == (1, "inconsistent")
        assert (len(end.fields["suspects"]), end.fields.get("calls")) == (1, None)


def test_no_time_to_check_gives_no_calls(squeeze, monkeypatch):
    monkeypatch.setattr("cs_ui.cli.finishing.search_finish", lambda *_: None)
    end = squeeze(f"{POOLED} --seconds 0")
    assert (end.status, "No calls" in end.out, "positive" in end.out) == (1, True, False)


def test_a_search_cut_short_does_not_accuse_every_sum(command, monkeypatch):
    everything = Suspects((0, 1, 2), exact=False, least_noise=7)
    monkeypatch.setattr("cs_ui.cli.suspects.search_suspects", lambda *_: everything)
    write_problem([[1], [1], [1]], [4, 7, 4])
    fields = command("recover A.mtx y.txt --json").fields
    assert (fields["status"], fields["suspects"]) == ("inconsistent", None)


def test_finishing(command):
    write_problem(TRIANGLE, [3, 5, 4])
    assert command("recover A.mtx y.txt").status == 1
    end = command("recover A.mtx y.txt --finish --json")
    assert (end.status, end.fields["verdict"]) == (0, "unique")
    assert end.fields["lower"] == end.fields["upper"] == [1, 2, 3]
    write_problem(TRIANGLE[:2], [3, 3])
    end = command("recover A.mtx y.txt --finish")
    assert (end.status, "ambiguous" in end.out) == (1, True)


def test_a_plain_y_gets_suspects_and_the_least_noise(command):
    write_problem([[1], [1], [1]], [4, 7, 4])
    fields = command("recover A.mtx y.txt --json").fields
    assert (fields["suspects"], fields["least_noise"], "calls" in fields) == ([1], 1.5, False)
    assert command("recover A.mtx y.txt --leave-out 1 --json").fields["upper"] == [4]


def test_a_file_of_error_bounds(command):
    write_problem([[1, 0], [0, 1]], [4, 7])
    Path("e.csv").write_text("check,error\n2,2\n1,0.5\n")
    fields = command("recover A.mtx y.txt --noise e.csv --json").fields
    assert (fields["noise"], fields["lower"]) == ([0.5, 2], [3.5, 5])
    fields = command("recover A.mtx y.txt --noise e.csv --within-factor 2 --json").fields
    assert fields["upper"] == pytest.approx([9, 18])
    assert "overwrite" in command("recover A.mtx y.txt --noise e.csv -o e.csv").err


@pytest.mark.parametrize(
    "flag",
    [
        *(f"--within-factor={bad}" for bad in ("0", "0.5", "nan", "inf", "-3", "x")),
        *(f"--ct={bad}" for bad in ("0", "0.5", "nan", "inf", "-3")),
        *(f"--leave-out={bad}" for bad in ("28", "-1", "P3", "", "1,,2")),
        "--seconds=-1",
        "--noise=absent.csv",
    ],
)
def test_a_bad_value_is_refused_by_its_flag(squeeze, flag):
    end = squeeze(f"{POOLED} {flag}")
    assert (end.status, end.out, end.err.count("\n")) == (2, "", 1)
    assert flag.partition("=")[0] in end.err


def test_ct_values_read_as_sums_are_pointed_out(squeeze):
    assert "give --ct LIMIT" in squeeze("recover design.txt ct.csv").err
    write_problem([[1]], [1])
    Path("y.txt").write_text("Ct\n30.5\n")
    assert "add --ct LIMIT" in squeeze("recover A.mtx y.txt --within-factor 2").out


@pytest.mark.parametrize(
    ("names", "lists", "checks", "notes"),
    [
        (None, ["2, 0", "2"], (0, 2), 0),
        (("A", "B,C", "D"), ["B,C", "D,0"], (0, 1, 2), 0),
        (("1", "2", "3"), ["2"], (2,), 1),
        (("1", "2", "3"), ["name:2,name:3"], (1, 2), 0),
        (("101", "102", "103"), ["103,0"], (0, 2), 0),
    ],
)
def test_checks_by_index_or_name(names, lists, checks, notes):
    found = left_out(cs.Graph.from_matrix(TRIANGLE).with_names(None, names), lists)
    assert (found[0], len(found[1])) == (checks, notes)


def test_the_manuals_pooled_run_ends_as_it_says(command):
    docs = Path(__file__).parents[3] / "docs"
    shutil.copytree(docs / "pooled-run", ".", dirs_exist_ok=True)
    first, second = re.findall(r"(?m)^squeeze (recover .*)", (docs / "debugging.md").read_text())
    fields = command(f"{first} --json").fields
    assert (fields["suspect_names"], fields["ties"], fields["calls"]) == (["P7"], [], None)
    calls = {each["name"]: each["call"] for each in command(f"{second} --json").fields["calls"]}
    expected = dict.fromkeys(["S7", "S28", "S42", "S46"], "positive") | {"S11": "to retest"}
    assert {name: call for name, call in calls.items() if call != "clear"} == expected

"""pandas frames keep their labels, and Series are matched to them."""

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import cs_core as cs
import cs_ui
from cs_core.graphs.arguments import variable_set
from cs_ui.features.step_through import offline
from cs_ui.scenario.own_data import from_saved
from cs_ui.scenario.scenario import build
from tests.named import named

GRAPH = named(cs.make_graph("array", n=25, c=3, d=5))
FRAME = pd.DataFrame(GRAPH.matrix.toarray(), GRAPH.check_names, GRAPH.variable_names)
X = pd.Series(cs.make_signal("sparse", n=25, k=2), FRAME.columns)
Y = FRAME @ X


@pytest.mark.parametrize(
    "dtype",
    [
        *(int, bool, "Int64", "boolean", "Float32", object, {"S1": bool, "S2": "Int8"}),
        *(pd.SparseDtype(int, 0), pd.SparseDtype(bool), pd.SparseDtype(int, 1)),
        *(pd.SparseDtype(float), {"S3": pd.SparseDtype(bool)}),
    ],
    ids=str,
)
def test_a_frame_keeps_its_matrix_and_labels(dtype):
    graph = cs.Graph.from_matrix(FRAME.astype(dtype))
    assert (graph, graph.names) == (GRAPH, GRAPH.names)


def test_a_sparse_frame_is_never_made_dense():
    tall = sparse.eye(5_000_000, 2_000, dtype=float, format="csc")
    assert cs.Graph.from_matrix(pd.DataFrame.sparse.from_spmatrix(tall)).edges == 2_000


@pytest.mark.parametrize(
    ("index", "names"),
    [
        (None, None),
        ([0, 1], None),
        (["a", "a"], None),
        (["a", None], None),
        (["a", " "], None),
        ([1, 0], ("1", "0")),
        (pd.Index([0, 1], name="pool"), ("0", "1")),
        (pd.MultiIndex.from_tuples([("A", 1), ("A", 2)]), ("A / 1", "A / 2")),
    ],
)
def test_labels_are_names_only_if_they_tell_the_rows_apart(index, names):
    frame = pd.DataFrame([[1, 1], [0, 1]], index)
    graph = cs.Graph.from_matrix(frame)
    assert graph.names == (None, names)
    assert cs.recover(graph, frame @ [3, 4]).lower.tolist() == [3, 4]


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (FRAME.reset_index(names="pool"), "column 'pool' holds .* set_index"),
        (FRAME.astype("Int64").where(FRAME == 1), "row 'P2', column 'S1' is nan.* fill the gaps"),
        (pd.DataFrame(), "at least one row"),
    ],
)
def test_a_bad_frame_is_refused_by_its_labels(frame, message):
    with pytest.raises(cs.InputError, match=message):
        cs.Graph.from_matrix(frame)


def test_y_is_matched_by_name_or_else_taken_in_order():
    shuffled = Y.sort_index()
    for y in (shuffled, shuffled.to_frame(), shuffled.to_frame().T, pd.Series(Y.to_numpy())):
        assert cs.recover(GRAPH, y).lower.tolist() == X.tolist()
        assert cs.trace(GRAPH, y).lower[-1].tolist() == X.tolist()
    backwards = Y.set_axis(Y.index[::-1])
    assert cs.recover(GRAPH.with_names(None, None), backwards).lower.tolist() == X.tolist()


def test_numbers_as_labels_are_matched_unless_pandas_made_them_up():
    frame = FRAME.reset_index(drop=True).iloc[np.random.default_rng(0).permutation(15)]
    graph, y = cs.Graph.from_matrix(frame), frame @ X
    for given in (y, y.sort_index(), y.groupby(level=0).sum(), y.reset_index(drop=True)):
        assert cs.recover(graph, given).lower.tolist() == X.tolist()


def test_noise_is_matched_too():
    noise = pd.Series(np.arange(15) / 64, Y.index)
    expected = cs.recover(GRAPH, Y.to_numpy(), noise.to_numpy()).upper
    assert cs.recover(GRAPH, Y, noise.sort_index()).upper.tolist() == expected.tolist()


@pytest.mark.parametrize("dtype", ["float32", "Float32"])
def test_a_float32_series_keeps_its_precision(dtype, monkeypatch):
    x = np.zeros(25, np.float32)
    x[[0, 5]] = 0.1, 0.7
    y = pd.Series(FRAME.to_numpy(np.float32) @ x, Y.index, dtype).sort_index()
    assert cs.recover(GRAPH, y).status == "recovered"
    assert cs.recover(GRAPH, y.astype(float)).status == "inconsistent"
    monkeypatch.setattr(
        offline, "saved_html", lambda saved: build(from_saved(saved)).history.trace.status
    )
    assert cs_ui.show(GRAPH, y).html == "recovered"


@pytest.mark.parametrize(
    ("y", "message"),
    [
        (Y.drop("P3"), "Missing: 'P3'"),
        (Y.rename({"P3": "p3"}), "Missing: 'P3'. Extra: 'p3'.* y.to_numpy"),
        (pd.concat([Y, Y[["P7"]]]), "Repeated: 'P7'"),
        (Y.mask(Y.index == "P2").sort_index(), "no value for 'P2'"),
        (X, "the matrix is transposed"),
    ],
)
def test_other_labels_are_refused_and_listed(y, message):
    with pytest.raises(cs.InputError, match=message):
        cs.recover(GRAPH, y)


def test_signals_are_matched_to_the_variables():
    x = pd.Series(cs.make_signal("adversarial", n=25, k=3, graph=GRAPH), X.index)
    assert cs.recovers(GRAPH, pd.DataFrame([x, X]).sort_index(axis=1)).tolist() == [False, True]
    assert cs.second_signal(GRAPH, x.sort_index()).other.tolist() == pytest.approx(
        cs.second_signal(GRAPH, x.to_numpy()).other.tolist()
    )
    assert cs.layers(GRAPH, X.sort_index(), 2) == cs.layers(GRAPH, X.to_numpy(), 2)


def test_the_notebook_matches_both_vectors():
    expected = cs_ui.show(GRAPH, Y.to_numpy(), x=X.to_numpy())
    assert cs_ui.show(GRAPH, Y.sort_index(), x=X.sort_index()) == expected


def test_a_series_is_a_signal_if_it_has_the_names_and_else_may_list_indices():
    def members(values, graph=GRAPH):
        return np.flatnonzero(variable_set("support", values, graph)).tolist()

    assert members(pd.Series([3, 5], [7, 9])) == members(pd.Series([3, 5])) == [3, 5]
    assert members(pd.Series(range(25), X.index)) == list(range(1, 25))
    assert members(X.to_frame(), GRAPH.with_names(None, None)) == np.flatnonzero(X).tolist()
    with pytest.raises(cs.InputError, match="Missing: 'S3'"):
        members(pd.Series([3, 5], ["S1", "S2"]))

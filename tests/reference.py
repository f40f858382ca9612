"""Independent answers for the tests: slow, literal, and sharing no logic with the library."""

import json
import math
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import strategies as st

from cs_core import Graph

MATRICES = Path(__file__).resolve().parents[2] / "shared" / "matrices"


def exact_steps(A, y, last_step, noise=0):
    """(lower, upper) after steps 0 to last_step: one message an edge, in exact fractions."""
    m, n = np.shape(A)
    variables = [[i for i in range(n) if A[j][i]] for j in range(m)]
    checks = [[j for j in range(m) if A[j][i]] for i in range(n)]
    y, noise = [Fraction(value) for value in np.asarray(y).tolist()], Fraction(noise)

    def offer(j, i, bound):
        return y[j] - sum(bound[other] for other in variables[j] if other != i)

    lower, upper = [Fraction(0)] * n, [math.inf] * n
    history = [(lower, upper)]
    for step in range(1, last_step + 1):
        if step % 2:
            upper = [
                min((offer(j, i, lower) + noise for j in checks[i]), default=math.inf)
                for i in range(n)
            ]
        else:
            lower = [max([0] + [offer(j, i, upper) - noise for j in checks[i]]) for i in range(n)]
        history.append((lower, upper))
    return history


def exact_product(A, x):
    """Ax with no rounding, for Python integers or fractions."""
    return [sum(value for one, value in zip(row, x, strict=True) if one) for row in A]


def neighbour_sets(A):
    """The checks of each variable."""
    return [set(np.flatnonzero(column).tolist()) for column in np.transpose(A)]


def other(checks, S):
    """The variables each of whose checks has a member of S besides themselves."""
    return {
        i
        for i, own in enumerate(checks)
        if all(any(j in checks[member] for member in S if member != i) for j in own)
    }


def girth(graph):
    rows, columns = graph.matrix.nonzero()
    return nx.girth(nx.Graph(zip((rows + graph.n).tolist(), columns.tolist(), strict=True)))


@st.composite
def matrices(draw, max_m=8, max_n=10):
    """Small irregular 0/1 matrices. Some have empty rows, and about half allow empty columns."""
    m, n = draw(st.integers(1, max_m)), draw(st.integers(1, max_n))
    column = st.sets(st.integers(0, m - 1), min_size=draw(st.integers(0, 1)), max_size=4)
    A = np.zeros((m, n), dtype=int)
    for i in range(n):
        A[list(draw(column)), i] = 1
    return A


@st.composite
def circulant_matrices(draw, max_rows=4, max_columns=5, max_block=6):
    """(A, Z), where each Z × Z block of A is zero or a sum of up to two shifted identities."""
    rows, columns = draw(st.integers(1, max_rows)), draw(st.integers(1, max_columns))
    eye = np.eye(draw(st.integers(1, max_block)), dtype=int)
    shifts = st.sets(st.integers(0, len(eye) - 1), max_size=2)
    blocks = [
        [sum((np.roll(eye, shift, 1) for shift in draw(shifts)), 0 * eye) for _ in range(columns)]
        for _ in range(rows)
    ]
    return np.block(blocks), len(eye)


def is_quasi_cyclic(A, size):
    m, n = A.shape
    if m % size or n % size:
        return False
    blocks = A.reshape(m // size, size, n // size, size)
    return bool((np.roll(blocks, (1, 1), (1, 3)) == blocks).all())


@st.composite
def problems(draw, values=None):
    """(A, x), with x a list that is about half zeros and half ``values`` (1 to 9 by default)."""
    A = draw(matrices())
    entry = st.just(0) | (st.integers(1, 9) if values is None else values)
    return A, draw(st.lists(entry, min_size=A.shape[1], max_size=A.shape[1]))


def public_matrices():
    """(name, graph, known answers) for each public matrix. Skips the test if they are absent."""
    if not (MATRICES / "expected.json").is_file():
        pytest.skip("The public matrices are not beside this checkout.")
    found = []
    for name, expected in json.loads((MATRICES / "expected.json").read_text()).items():
        stored = json.loads((MATRICES / "columns" / f"{name}.json").read_text())
        A = np.zeros((stored["m"], len(stored["columns"])), dtype=np.int8)
        for i, checks in enumerate(stored["columns"]):
            A[checks, i] = 1
        found.append((name, Graph.from_matrix(A), expected))
    assert found
    return found


def public_matrix(name):
    return next(graph for its_name, graph, _ in public_matrices() if its_name == name)

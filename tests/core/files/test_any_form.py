"""In any form, a file gives what was written or a refusal that names the cause: no third thing."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cs_core.errors import InputError
from cs_core.files.matrices import parse_matrix
from cs_core.files.vectors import parse_vector
from tests.core.files import forms
from tests.core.files.mutations import damaged, read_or_refused

SEEDS = st.randoms(use_true_random=True)


def check_matrix(form, random):
    design = forms.Design.drawn(random)
    rows, needed = form(design, random)
    if needed and random.random() < 0.3:
        at, across = random.choice([needed[0], needed[-1], random.choice(needed)])
        rows[at][across] = ""
        with pytest.raises(InputError, match=r"(line|row) \d+.*(empty|this row has|lists nothing)"):
            parse_matrix(forms.dressed(rows, random), "f")
        return
    graph = parse_matrix(forms.dressed(rows, random), "f").graph
    if form is forms.bare_table:
        assert (graph.matrix.toarray().tolist(), graph.names) == (design.A.tolist(), (None, None))
    else:
        assert (graph.m, graph.n) == design.A.shape
        ends = zip(graph.edge_check, graph.edge_variable, strict=True)
        assert {(graph.check_names[j], graph.variable_names[i]) for j, i in ends} == design.edges


def check_vector(form, random):
    names = forms.Design.drawn(random).pools
    spelling = random.choice(["{:.0f}", "{:.2f}", "{:.6e}"]).format
    y = {name: spelling(random.choice([0, random.uniform(20, 900)])) for name in names}
    y[random.choice(names)] = spelling(77)
    order = names if form is forms.column else random.sample(names, len(names))
    rows, needed = form(order, [y[name] for name in order], random)
    fault = random.choice(["none", "none", "hole", "name"])
    if fault == "hole":
        hole, count = random.choice(forms.HOLES), random.choice([1, 1, 2, len(needed) - 1])
        for at, across in random.choice([needed, needed[::-1], random.sample(needed, count)])[
            :count
        ]:
            rows[at][across] = hole
        given = names if random.random() < 0.5 or (form is forms.column and not hole) else None
        with pytest.raises(InputError, match=hole or "empty|needs"):
            parse_vector(forms.dressed(rows, random), "f", names=given)
    elif fault == "name" and form is not forms.column:
        with pytest.raises(InputError, match=r"Missing: 'Z99'|needs"):
            parse_vector(forms.dressed(rows, random), "f", names=[*names, "Z99"])
    else:
        found = parse_vector(forms.dressed(rows, random), "f", names=names)
        assert found.values.tolist() == [float(y[name]) for name in names]
        assert ("by name" if form is not forms.column else "in order") in found.description


@pytest.mark.parametrize("form", forms.MATRIX_FORMS)
@settings(max_examples=120)
@given(SEEDS)
def test_a_matrix_reads_as_written_and_a_lost_cell_is_named(form, random):
    check_matrix(form, random)


@pytest.mark.parametrize("form", forms.VECTOR_FORMS)
@settings(max_examples=150)
@given(SEEDS)
def test_a_vector_reads_by_name_and_a_lost_value_is_named(form, random):
    check_vector(form, random)


def check_mutation(data, random):
    read_or_refused(
        parse_matrix, data, **random.choice([{}, {}, {"lift": 3}, {"format": "by-check"}])
    )
    vector = read_or_refused(parse_vector, data, **random.choice([{}, {"names": ["P1", "P2"]}]))
    assert vector is None or np.isfinite([*vector.values, vector.noise]).all()


@pytest.mark.slow
@settings(max_examples=500)
@given(SEEDS, st.data())
def test_a_mutated_table_raises_nothing_but_input_errors(random, source):
    design = forms.Design.drawn(random)
    rows = [form(design, random)[0] for form in forms.MATRIX_FORMS]
    rows += [
        form(design.pools, ["1.5"] * len(design.pools), random)[0] for form in forms.VECTOR_FORMS
    ]
    # No workbook: it holds the time of day, so its mutations would differ from run to run.
    check_mutation(
        source.draw(damaged([forms.dressed(random.choice(rows), random, books=0)])), random
    )

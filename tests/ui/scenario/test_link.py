"""Settings to a link and back."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cs_ui.scenario import link
from cs_ui.scenario.settings import Settings
from tests import reference
from tests.ui.features.step_through.test_deck import EXTREMES


@pytest.mark.parametrize("chosen", EXTREMES)
def test_a_link_carries_every_setting(chosen):
    written = {k: v for k, v in link.write_settings(chosen).items() if v is not None}
    assert link.read_settings(written) == (chosen, [])


@given(st.sampled_from(sorted(link.SETTINGS)), st.text(max_size=12))
def test_any_text_in_a_link_is_read_or_gets_a_notice_and_the_default(name, text):
    chosen, notices = link.read_settings({name: text})
    if notices:
        assert chosen == Settings()
        assert notices[0].count("`") == 2
    else:
        written = {k: v for k, v in link.write_settings(chosen).items() if v is not None}
        assert link.read_settings(written) == (chosen, [])


def test_a_signal_too_long_for_a_link_is_marked_rather_than_cut():
    written = link.write_settings(Settings(n=20_000, x=tuple((i, 1.0) for i in range(5000))))
    assert {name: text for name, text in written.items() if text} == {"data": "own"}


@given(reference.matrices())
def test_a_link_spells_out_any_small_graph(A):
    checks = ",".join(":".join(map(str, np.flatnonzero(row))) or "-" for row in A)
    chosen, notices = link.read_settings({"n": str(A.shape[1]), "graph": checks})
    assert notices == []
    assert np.array_equal(chosen.graph.matrix.toarray(), A)
    written = {name: text for name, text in link.write_settings(chosen).items() if text is not None}
    assert link.read_settings(written) == (chosen, [])


@pytest.mark.parametrize("graph", ["", "0:0", "0:40", "1,,2", "-1", "0.5", ",".join("0" * 41)])
def test_a_bad_graph_gives_a_notice_and_the_default(graph):
    chosen, [notice] = link.read_settings({"graph": graph})
    assert chosen == Settings()
    assert "0:1:2,2:3" in notice


@pytest.mark.parametrize("n", ["2", "41"])
def test_an_n_that_does_not_fit_the_graph_gives_a_notice(n):
    chosen, [notice] = link.read_settings({"graph": "0:4", "n": n})
    assert (chosen.n, chosen.graph.n) == (5, 5)
    assert "from 5 to 40" in notice

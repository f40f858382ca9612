import numpy as np
import pytest

import cs_core as cs


@pytest.mark.parametrize(
    ("digits", "status"), [("%.18e", "recovered"), ("%s", "recovered"), ("%.6f", "bounded")]
)
def test_only_a_y_that_lost_digits_is_called_noisy(digits, status, tmp_path):
    graph = cs.make_graph("random", n=400, c=4, d=8)
    x = cs.make_signal(n=400, k=40) * np.random.default_rng(0).random(400)
    np.savetxt(tmp_path / "y.txt", graph.matrix @ x, fmt=digits)
    y = cs.read_vector(tmp_path / "y.txt")
    result = cs.recover(graph, y.values, noise=y.noise)
    assert result.status == status
    assert (result.lower <= x).all()
    assert (x <= result.upper).all()

"""The words for what a run was told of its sums' errors."""

import numpy as np

from cs_core.recovery.history import History
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import rounded_down


def stated_error(run: Scenario | History) -> str:
    """To follow "no signal gives this y". Numbers are rounded down, so that this stays true."""
    stated = run.stated
    noise = np.delete(np.broadcast_to(stated.noise, stated.y.shape), list(stated.left_out))
    is_one = noise.min() == noise.max()
    delta = f"the stated δ = {rounded_down(noise.max())}" if is_one else "each check’s stated error"
    if stated.factor == 1:
        return f"within {delta}"
    # A factor such as 1.003 must not read as 1.
    factor = f"the stated factor of {rounded_down(stated.factor)}"
    if factor.endswith(" 1"):
        factor = f"the stated {rounded_down(100 * (stated.factor - 1))}%"
    return f"within {delta} and {factor}" if noise.any() else f"within {factor}"

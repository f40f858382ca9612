"""The words for what a run was told of its sums' errors."""

import numpy as np

from cs_core.recovery.history import History
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import in_full, rounded_down


def stated_error(run: Scenario | History) -> str:
    """To follow "no signal gives this y". Numbers are rounded down, so that this stays true."""
    stated = run.stated
    noise = np.delete(np.broadcast_to(stated.noise, stated.y.shape), list(stated.left_out))
    is_one = noise.min() == noise.max()
    delta = f"the stated δ = {rounded_down(noise.max())}" if is_one else "each check’s stated error"
    if stated.factor == 1:
        return f"within {delta}"
    short = rounded_down(stated.factor)
    factor = f"the stated factor of {in_full(stated.factor) if short == '1' else short}"
    return f"within {delta} and {factor}" if noise.any() else f"within {factor}"

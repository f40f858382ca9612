"""Figures, narration, the player, controls, exports and the command line.

Only ``show`` is kept from release to release.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cs_core import Graph
    from cs_ui.features.step_through.offline import Notebook

__all__ = ["show"]


def show(graph: Graph, y: Any, noise: float = 0, *, x: Any = None, height: int = 660) -> Notebook:
    """The player, for a Jupyter notebook. Give the true x, if known, to see W and U."""
    # Imported here, so that the command line does not pay for the figures.
    from cs_core.errors import InputError, finite_vector, real_number, whole_number
    from cs_core.files.scenario import SavedScenario
    from cs_core.recovery.problem import Problem
    from cs_ui.features.step_through.offline import Notebook, saved_html

    noise = real_number("noise", noise, 0)
    y = Problem.checked(graph, y, noise).y
    if x is not None:
        x = finite_vector("x", x, graph.n, "variable (column of the matrix)")
        if (x < 0).any():
            raise InputError(f"x[{x.argmin()}] is negative. The signal must be 0 or more.")
    return Notebook(
        saved_html(SavedScenario(graph, y, x, noise)), whole_number("height", height, 200)
    )

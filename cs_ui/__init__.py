"""Figures, narration, the player, controls, exports and the command line.

Only ``show`` is kept from release to release.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cs_core import Graph
    from cs_ui.features.step_through.offline import Notebook

__all__ = ["show"]


def show(graph: Graph, y: Any, noise: Any = 0, *, x: Any = None, height: int = 660) -> Notebook:
    """The app's player for one recovery, to step through in a Jupyter notebook.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    y : array_like, shape (m,)
        The measurements, one a check. A labelled pandas Series is matched to the graph's names.
    noise : float or array_like of shape (m,), default 0
        The most by which any measurement can be off, or each.
    x : array_like of shape (n,), optional
        The true signal, if known. With it the player shows W and U, the variables whose lower and
        upper bounds are still loose. A Series is matched likewise.
    height : int, default 660
        The height of the frame in pixels, 200 or more.

    Returns
    -------
    Notebook
        Jupyter shows it when it ends a cell. Its ``.html`` is a whole page that works offline.

    Raises
    ------
    InputError
        If y or x has the wrong length or a value that is not finite, x or ``noise`` is negative,
        a Series' labels are not the graph's names, or ``height`` is under 200.

    Examples
    --------
    >>> import cs_core as cs
    >>> import cs_ui
    >>> graph = cs.make_graph("array", n=49, c=4, d=7)
    >>> x = cs.make_signal("sparse", n=49, k=3)
    >>> cs_ui.show(graph, graph.matrix @ x, x=x)
    <Squeeze player: show it in a notebook, or save its .html>
    """
    # Imported here, so that the command line does not pay for the figures.
    import numpy as np

    from cs_core.errors import real_number, whole_number
    from cs_core.files.scenario import SavedScenario
    from cs_core.graphs.arguments import checked_signal
    from cs_core.recovery.problem import Problem
    from cs_ui.features.step_through.offline import Notebook, saved_html

    is_one = noise is None or np.isscalar(noise)
    problem = Problem.checked(graph, y, real_number("noise", noise, 0) if is_one else noise)
    noise = float(noise) if is_one else problem.noise
    values, dtype = problem.y, np.asarray(y).dtype
    # The type of float tells recovery how precisely y was summed.
    y = values.astype(dtype) if dtype.kind == "f" else values
    x = None if x is None else checked_signal(graph, x)
    return Notebook(
        saved_html(SavedScenario(graph, y, x, noise)), whole_number("height", height, 200)
    )

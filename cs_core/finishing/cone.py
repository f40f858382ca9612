"""Can a solution move? That depends only on which bounds it touches, not on its scale."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from cs_core.arrays import Mask
from cs_core.budget import Budget
from cs_core.finishing.exact import Exact, UndecidedError, exactly, least_whole, null_vector
from cs_core.finishing.program import Program, whole_matrix

_SMALL_WEIGHT, _FEW_ROWS = 3, 16


class Freedom(NamedTuple):
    """A way to move, or the proof that there is none. Both are in least whole numbers."""

    direction: Exact | None = None
    """A d ≠ 0 with Md = 0, which raises and lowers only the unknowns that have room."""
    weights: Exact | None = None
    """λ on the rows: Mᵀλ is positive where z can only rise, negative where it can only fall, and
    0 where it can do both. The columns of those last are independent."""


def freedom(M: sparse.csr_array, can_rise: Mask, can_fall: Mask, budget: Budget) -> Freedom:
    is_free, sign = can_rise & can_fall, can_rise.astype(int) - can_fall
    is_held = sign != 0
    free = M[:, is_free]
    inward = whole_matrix(M[:, is_held] @ sparse.diags_array(sign[is_held].astype(float)))
    direction = np.zeros(M.shape[1], object)
    if (dependence := null_vector(free, budget)) is not None:
        direction[is_free] = dependence
    elif not is_held.any():
        return Freedom(weights=np.zeros(M.shape[0], object))
    elif (edge := _edge(free, inward, budget)) is not None:
        direction[is_free] = edge[: free.shape[1]]
        direction[is_held] = edge[free.shape[1] :] * exactly(sign[is_held])
    else:
        return Freedom(weights=least_whole(_weights(free, inward, budget)))
    return Freedom(direction=least_whole(direction))


def _edge(free: sparse.csr_array, inward: sparse.csr_array, budget: Budget) -> Exact | None:
    """An edge of the cone, on which the held unknowns leave their bounds by 1 in all."""
    is_held = np.repeat([False, True], [free.shape[1], inward.shape[1]])
    M = sparse.vstack([sparse.hstack([free, inward]), sparse.csr_array(is_held[None] * 1)])
    program = Program.nonnegative(M, exactly(np.append(np.zeros(free.shape[0]), 1)))
    program.low[~is_held] = -np.inf
    found = program.optimum(np.zeros(program.size), budget)
    return None if found is None else found.z


def _weights(free: sparse.csr_array, inward: sparse.csr_array, budget: Budget) -> Exact:
    """The least total weight, which tends to use few rows, with 1 or more on each held unknown."""
    (m, held), columns = inward.shape, sparse.hstack([free, inward]).T
    surplus = sparse.eye_array(columns.shape[0], held, k=-free.shape[1])
    is_held = np.repeat([0, 1], [free.shape[1], held])
    program = Program.nonnegative(sparse.hstack([columns, -columns, -surplus]), exactly(is_held))
    cost = np.repeat([1.0, 0.0], [2 * m, held])
    found = program.optimum(cost, budget)
    if found is None:
        raise UndecidedError
    choices = [least_whole(found.z[:m] - found.z[m : 2 * m])]
    # On more rows, a search for smaller weights takes seconds and gains little.
    may_shrink = m <= _FEW_ROWS and abs(choices[0]).max() > _SMALL_WEIGHT
    if may_shrink and (z := program.whole_point(cost, budget)) is not None:
        choices.append(z[:m] - z[m : 2 * m])
    return min(choices, key=lambda weights: abs(weights).sum())

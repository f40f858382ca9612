"""Test listed sets on a changed graph. Importing this module imports numba."""

from typing import Any

import numpy as np

from cs_core.compiling import kernel


@kernel(nogil=True)
def still_failing(
    first_check: Any, checks: Any, first_variable: Any, variables: Any, sets: Any, flag: Any
) -> tuple[Any, Any]:
    """(Whether each row S lies inside other(other(S)); how many of those rest on each variable).

    A set rests on its members, and on any member of other(S) that nobody could stand in for.
    """
    n, m = len(first_check) - 1, len(first_variable) - 1
    fails, reliance = np.zeros(len(sets), np.bool_), np.zeros(n, np.int64)
    count, inside = np.zeros(m, np.int32), np.zeros(n, np.int8)
    relied = np.empty(len(checks) + n, np.uint32)
    counted_for = np.full(n, -1, np.int64)
    for row in range(len(sets)):
        if flag[0]:
            break
        for v in sets[row]:
            inside[v] = 1
            for e in range(first_check[v], first_check[v + 1]):
                count[checks[e]] += 1
        top, is_failing = 0, True
        for v in sets[row]:
            relied[top] = v
            top += 1
            for e in range(first_check[v], first_check[v + 1]):
                suppliers = 0
                for f in range(first_variable[checks[e]], first_variable[checks[e] + 1]):
                    i = variables[f]
                    supplies = i != v
                    for g in range(first_check[i], first_check[i + 1]):
                        supplies &= count[checks[g]] > inside[i]
                    if supplies:
                        relied[top] = i
                        suppliers += 1
                        if suppliers == 2:
                            break
                top += suppliers == 1
                is_failing &= suppliers > 0
        fails[row] = is_failing
        for place in range(top if is_failing else 0):
            reliance[relied[place]] += counted_for[relied[place]] != row
            counted_for[relied[place]] = row
        for v in sets[row]:
            inside[v] = 0
            for e in range(first_check[v], first_check[v + 1]):
                count[checks[e]] = 0
    return fails, reliance

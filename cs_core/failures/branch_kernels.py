"""The complete search for failing sets. Importing this module imports numba.

It holds two sets, S (side 0) and U (side 1). A check *needs* a side when some member of the
opposite side finds nobody on that side there but itself. With no need left, S is failing.
The search takes the need with the fewest suppliers and tries each, barring those tried before,
so it meets a minimal failing set once: from its least member, with U inside other(S).

The order of the search and its count of steps decide ``quick_failing_set``, so they are fixed.
"""

from typing import Any

import numpy as np

from cs_core.compiling import kernel

WHOLE = 720_720
"""The cost of one member of S, in units that 1 to 16 all divide."""
_CROWDED = 64
_SPLIT_DEPTH = 3


@kernel(nogil=True)
def _may_overlap(first_check: Any, checks: Any, first_variable: Any, variables: Any) -> Any:
    """False for each variable that is seen to share at most one check with every other."""
    n = len(first_check) - 1
    overlaps, met_by = np.zeros(n, np.bool_), np.full(n, -1, np.int64)
    for v in range(n):
        for e in range(first_check[v], first_check[v + 1]):
            j = checks[e]
            if overlaps[v] or first_variable[j + 1] - first_variable[j] > _CROWDED:
                overlaps[v] = True
                break
            for f in range(first_variable[j], first_variable[j + 1]):
                overlaps[v] |= met_by[variables[f]] == v and variables[f] != v
                met_by[variables[f]] = v
    return overlaps


@kernel(nogil=True)
def branch(
    first_check: Any,
    checks: Any,
    first_variable: Any,
    variables: Any,
    core: Any,
    roots: Any,
    block: int,
    size: int,
    worker: int,
    full_at: Any,
    pooled: Any,
    found: Any,
    max_steps: int,
    flag: Any,
) -> tuple[int, int, bool]:
    """Fill the rows of ``found`` with failing sets inside ``core`` of at most ``size`` members.

    It starts from each of ``roots`` (2·variable + side) in turn, and then bars that variable from
    that side. If the graph is made of circulants of size ``block`` it bars the whole block, and so
    meets at least one set of each orbit.

    This worker takes its share of the roots, in order. If it fills ``found`` it notes
    where in ``full_at``, and the other workers stop once they are past that point.
    Where the roots are too few to share, ``pooled`` has an entry for each worker's rows. They then
    share the branches a few levels down, and all stop once together they would fill ``found``.
    Returns (rows filled, steps, whether it ended with steps and time to spare).
    """
    n, m = len(first_check) - 1, len(first_variable) - 1
    count = np.zeros((2, m), np.int32)
    total = np.zeros((2, m), np.uint32)  # The members' xor, which names a sole member.
    inside = np.zeros((2, n), np.int8)
    barred = np.zeros((2, n), np.int8)
    widest: Any = 0
    for i in range(n):
        barred[0, i] = barred[1, i] = not core[i]
        widest = max(widest, np.int64(first_check[i + 1]) - np.int64(first_check[i]))
    needs = np.empty((2, m), np.uint32)
    need_count = np.zeros(2, np.int64)
    seen = np.zeros((2, m), np.int64)
    gain = np.zeros(n, np.int32)
    load = np.zeros(n, np.int64)
    touched = np.empty(n, np.uint32)
    heaviest = np.zeros(m, np.int64)  # node·2·WHOLE + the top load there, so it needs no wiping.
    overlaps = _may_overlap(first_check, checks, first_variable, variables)
    # Level t tries options[start[t]:start[t + 1]] on side sides[t], and is now at options[at[t]].
    options = np.empty(4 * len(checks) + len(variables) + 2, np.uint32)
    start = np.zeros(2 * n + 3, np.int64)
    at = np.zeros(2 * n + 2, np.int64)
    sides = np.zeros(2 * n + 2, np.uint8)
    filled = steps = node = ticket = 0

    for index in range(len(roots)):
        if index:
            for i in range(block):
                barred[roots[index - 1] & 1, (roots[index - 1] >> 1) + i] = 1
        root = roots[index] >> 1
        if not len(pooled) and root // block % len(full_at) != worker:
            continue
        options[0], sides[0], start[1], at[0] = root, roots[index] & 1, 1, 0
        depth, spare, change = 0, size, 1
        while depth >= 0:
            side, v = sides[depth], options[at[depth]]
            inside[side, v] += change
            for e in range(first_check[v], first_check[v + 1]):
                count[side, checks[e]] += change
                total[side, checks[e]] ^= v
            if side == 0:
                spare -= change
            if change < 0:
                at[depth] += 1
                if at[depth] < start[depth + 1]:
                    barred[side, v], change = 1, 1
                else:
                    for place in range(start[depth], at[depth] - 1):
                        barred[side, options[place]] = 0
                    depth -= 1
                continue

            change = -1  # Unless this node turns out to have children.
            node += 1
            if depth == _SPLIT_DEPTH and len(pooled):
                ticket += 1
                if ticket % len(pooled) != worker:
                    continue
            if flag[0] or steps > max_steps:
                return filled, steps, False
            for rival in range(len(full_at)):
                if full_at[rival] < root:
                    return filled, steps, True
            need_count[0] = need_count[1] = 0
            for level in range(depth + 1):
                wanted, v = 1 - sides[level], options[at[level]]
                for e in range(first_check[v], first_check[v + 1]):
                    j = checks[e]
                    if count[wanted, j] == inside[wanted, v] and seen[wanted, j] != node:
                        seen[wanted, j] = node
                        needs[wanted, need_count[wanted]] = j
                        need_count[wanted] += 1
            steps += (depth + 1) * widest + 1
            if need_count[0] + need_count[1] == 0:
                repeated = False  # If a barred member of U would serve, its branch met this S.
                for level in range(depth + 1):
                    for place in range(start[level], at[level] if sides[level] else 0):
                        v, serves = options[place], True
                        for e in range(first_check[v], first_check[v + 1]):
                            serves &= count[0, checks[e]] > inside[0, v]
                        repeated |= serves
                if repeated:
                    continue
                column = 0
                for level in range(depth + 1):
                    if sides[level] == 0:
                        found[filled, column] = options[at[level]]
                        column += 1
                filled += 1
                if len(pooled):
                    pooled[worker] = filled
                    if pooled.sum() >= len(found):
                        full_at[worker] = -1
                        return filled, steps, True
                if filled == len(found):
                    full_at[worker] = root
                    return filled, steps, True
                continue
            if need_count[0] > spare * widest:
                continue

            # Price each need of S at 1 / (the most needs that one of its suppliers meets).
            # No supplier then earns over 1, so the prices add up to a bound on the members due.
            reached = 0
            for place in range(need_count[0]):
                j = needs[0, place]
                asker = np.int64(total[1, j]) if count[1, j] == 1 else -1
                for e in range(first_variable[j], first_variable[j + 1]):
                    v = variables[e]
                    steps += 3
                    if v != asker and not (barred[0, v] | inside[0, v]):
                        if gain[v] == 0:
                            touched[reached], load[v] = v, 0
                            reached += 1
                        gain[v] += 1
            slack = spare * WHOLE
            for place in range(need_count[0]):
                j = needs[0, place]
                asker = np.int64(total[1, j]) if count[1, j] == 1 else -1
                most = 0
                for e in range(first_variable[j], first_variable[j + 1]):
                    if variables[e] != asker:
                        most = max(most, gain[variables[e]])
                price = WHOLE // most if most else slack + 1
                slack -= price
                if slack < 0:
                    break
                for e in range(first_variable[j], first_variable[j + 1]):
                    if variables[e] != asker:
                        load[variables[e]] += price

            # A new member of U brings fresh needs, priced at what suppliers can still earn.
            tight, base = 0 <= slack < (widest - 1) * WHOLE and need_count[1] > 0, node * 2 * WHOLE
            for place in range(reached if tight else 0):
                v = touched[place]
                steps += widest
                for e in range(first_check[v], first_check[v + 1]):
                    heaviest[checks[e]] = max(heaviest[checks[e]], base + load[v])

            fewest, top = (0 if slack < 0 else n + 1), start[depth + 1]
            for turn in range(need_count[0] + need_count[1]):
                if fewest <= 1:
                    break
                wanted = 1 if turn < need_count[1] else 0
                j = needs[wanted, turn if wanted else turn - need_count[1]]
                asker = np.int64(total[1 - wanted, j]) if count[1 - wanted, j] == 1 else -1
                trial = end = top + (fewest if fewest <= n else 0)
                for e in range(first_variable[j], first_variable[j + 1]):
                    v = variables[e]
                    if v == asker or inside[wanted, v]:
                        continue
                    if wanted:
                        bare = fresh = due = 0
                        for f in range(first_check[v], first_check[v + 1]):
                            if count[0, checks[f]] == inside[0, v]:
                                bare += 1
                                if seen[0, checks[f]] != node:
                                    fresh += 1
                                    price = WHOLE - max(heaviest[checks[f]] - base, 0)
                                    due = max(due, price) if overlaps[v] else due + price
                        steps += widest
                        if bare == 0:  # v is in other(S) already, so there is no choice.
                            options[trial], end = v, trial + 1 - barred[1, v]
                            break
                        viable = spare > 0 and need_count[0] + fresh <= spare * widest
                        viable = viable and (due <= slack or not tight)
                    else:
                        viable = WHOLE - load[v] <= slack
                    if viable and not barred[wanted, v]:
                        options[end] = v
                        end += 1
                if end - trial < fewest:
                    fewest, sides[depth + 1] = end - trial, wanted
                    for place in range(fewest):
                        options[top + place] = options[trial + place]
            for place in range(reached):
                gain[touched[place]] = 0
            if fewest:
                depth += 1
                at[depth], start[depth + 1], change = top, top + fewest, 1
    return filled, steps, True

"""Remove the failing sets of one size, a change at a time."""

from collections.abc import Iterator

from cs_core.budget import Budget
from cs_core.hardening.moves import Move, after_move, promising_moves
from cs_core.hardening.tally import Tally
from cs_core.randomness import Draws

_MOST_SIDEWAYS = 200


def descend(tally: Tally, girth: float, budget: Budget) -> Iterator[tuple[list[Move], Tally]]:
    """Each fall in the count, with its moves: the last lowers it, and any before leave it level.

    It ends at a count of 0, or when it finds no way down, or else with ``OutOfTimeError``.
    """
    draws, seen = Draws(0, "hardening"), {tally.graph.digest}
    tried: set[Move] = set()
    moves: list[Move] = []

    def harmless_move() -> tuple[Move, Tally] | None:
        for move in promising_moves(tally, girth, tried, draws, budget):
            tried.add(move)
            changed, moved = after_move(tally.graph, move, tally.block), [edge[0] for edge in move]
            if changed.digest in seen:
                continue
            if following := tally.recounted(changed, moved, tally.count, budget):
                return move, following
        return None

    while tally.count and len(moves) <= _MOST_SIDEWAYS:
        is_afresh = not tried
        if (step := harmless_move()) is None:
            if is_afresh:
                return
            tried.clear()  # Most moves that failed on an earlier graph fail again, so they wait.
            continue
        move, following = step
        moves.append(move)
        seen.add(following.graph.digest)
        if following.count < tally.count:
            yield moves, following
            moves = []
        tally = following

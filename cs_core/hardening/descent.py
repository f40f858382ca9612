"""Remove the failing sets of one size, a change at a time."""

from collections.abc import Iterator
from contextlib import suppress

from cs_core.budget import WORKERS, Budget
from cs_core.hardening.moves import Move, after_move, promising_moves
from cs_core.hardening.tally import Tally
from cs_core.mending.trials import OutOfTimeError
from cs_core.randomness import Draws

_MOST_SIDEWAYS = 200


def descend(tally: Tally, girth: float, budget: Budget) -> Iterator[tuple[list[Move], Tally]]:
    """Each fall in the count, with its moves: the last lowers it, and any before leave it level.

    It ends at a count of 0, or when it finds no way down. It raises ``OutOfTimeError``.
    """
    draws = Draws(0, "hardening")
    tried: set[Move] = set()
    seen = {tally.graph.digest}
    moves: list[Move] = []
    while tally.count and len(moves) <= _MOST_SIDEWAYS:
        step = _step(tally, girth, tried, seen, draws, budget)
        if step is None and tried:
            tried.clear()
            step = _step(tally, girth, tried, seen, draws, budget)
        if step is None:
            return
        move, following = step
        moves.append(move)
        seen.add(following.graph.digest)
        if following.count < tally.count:
            yield moves, following
            moves = []
        tally = following


def _step(
    tally: Tally, girth: float, tried: set[Move], seen: set[str], draws: Draws, budget: Budget
) -> tuple[Move, Tally] | None:
    for batch in promising_moves(tally, girth, tried, draws, budget):
        for move, outcome in zip(batch, _outcomes(tally, batch, seen, budget), strict=False):
            tried.add(move)
            if outcome:
                return move, outcome
    return None


def _outcomes(
    tally: Tally, moves: list[Move], seen: set[str], budget: Budget
) -> list[Tally | None]:
    """Up to the first move that does no harm. Timing cannot change the answer."""
    waiting = iter(list(enumerate(moves)))
    outcomes: dict[int, Tally | None] = {}

    def work() -> None:
        with suppress(OutOfTimeError):
            while not any(list(outcomes.values())) and (turn := next(waiting, None)):
                at, move = turn
                changed = after_move(tally.graph, move, tally.block)
                moved = [variable for variable, _, _ in move]
                outcomes[at] = (
                    None
                    if changed.digest in seen
                    else tally.recounted(changed, moved, tally.count, budget)
                )

    budget.run(*[work] * min(WORKERS, len(moves)))
    if budget.is_spent:
        raise OutOfTimeError
    return [outcomes[at] for at in range(len(outcomes))]

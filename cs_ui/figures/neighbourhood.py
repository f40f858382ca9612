"""The run on a piece of the graph: each variable's state, and the messages that moved it."""

from functools import lru_cache

import numpy as np

from cs_core.recovery.history import History
from cs_ui.figures import pieces
from cs_ui.figures.drawing import HALO, Drawing
from cs_ui.figures.envelopes import settled_label
from cs_ui.figures.pieces import Piece, index, node_name
from cs_ui.player import palette
from cs_ui.player.deck import Key, Option, View
from cs_ui.player.figure import Figure, PerStep, Spec, per_step
from cs_ui.text import interval, number, rounded_down, rounded_up

MOST_UNRESOLVED = 14
LEGEND = (
    Key("○", "ink", "variable"),
    Key("□", "ink", "check"),
    Key("▼", "upper", "upper wrong"),
    Key("▲", "lower", "lower wrong"),
    Key("●", "settled", "settled"),
    Key("━", "upper", "upper offer"),
    Key("━", "lower", "lower offer"),
)


def neighbourhood_view(history: History, centre: str) -> View:
    graph = history.problem.graph
    parts: dict[str, tuple[str, Piece]] = {}
    if pieces.fits_whole(graph):
        parts["whole"] = "whole graph", pieces.whole(graph)
    # Without x, keeping the slowest neighbours would tell at step 0 which they are.
    interest = np.zeros(graph.n, dtype=int) if history.x is None else history.settled_at
    for radius in pieces.RING_MAX_NODES:
        piece = pieces.ball(graph, centre, radius, interest)
        parts[f"r{radius}"] = f"within {radius} of the selected", piece
    parts["open"] = "slowest part", _unresolved(history)
    labels = {name: label for name, (label, _) in parts.items()}
    option = Option("part", "Part", labels, "whole" if "whole" in parts else "r2")
    figures = {name: run_on(piece, history) for name, (_, piece) in parts.items()}
    if history.x is None:
        figures["open"].blank_until(history.trace.last_step)
        figures["open"].note = "At the last step: variables around the slowest to settle."
    return View("graph", "The graph", figures, [option], legend(history))


def legend(history: History) -> list[Key]:
    keys = list(LEGEND)
    keys[4] = Key("●", "settled", settled_label(history))
    if history.misled_counts[-1]:
        keys.append(Key("●", "alarm", "misses x"))
    if history.x is None:
        # Nobody knows which of an open variable's bounds is the wrong one.
        keys[2:4] = [Key("▼▲", "muted", "still open")]
    return keys


def opening_variable(history: History) -> str:
    """The one with the most crossed bounds, or the longest story; without x, the most checks."""
    if history.x is None:
        return f"v{history.problem.graph.variable_degrees.argmax()}"
    crossed = history.trace.lower[-1] - history.trace.upper[-1]
    if crossed.max() > 0:
        return f"v{crossed.argmax()}"
    moves = np.concatenate([step.variables for step in history.moves])
    activity = np.bincount(moves, minlength=history.problem.graph.n)
    return f"v{np.lexsort((activity, history.right_at[0]))[-1]}"


def run_on(piece: Piece, history: History) -> Figure:
    variables, checks = piece.nodes("v"), piece.nodes("c")
    shown = np.array([index(node) for node in variables], dtype=int)
    steps = range(history.never)
    lower_wrong, upper_wrong = (at[shown] > np.c_[steps] for at in history.right_at)
    lower, upper = history.trace.lower[:, shown], history.trace.upper[:, shown]
    settled = history.settled_at[shown] <= np.c_[steps]
    misled = (history.misled_at[shown] <= np.c_[steps]) | (lower > upper)
    lower_wrong, upper_wrong = lower_wrong & ~settled, upper_wrong & ~settled
    intervals = [list(map(interval_label, lower[s], upper[s])) for s in steps]
    messages = [_messages(piece, history, step) for step in steps]
    colours = PerStep(palette.UPPER if step % 2 else palette.LOWER for step in steps)

    longest = max((len(text) for row in intervals for text in row if "…" in text), default=0)
    if history.x is None:
        longest = _likely_length(history)
    has_captions = len(variables) * longest <= (120 if piece.centre else 150)
    flank = max(52, 8 * longest + 4) if has_captions else 52
    drawing = Drawing(piece, margin=(flank, flank, 37, 37) if piece.centre else (22, 22, 39, 37))
    drawing.add_all_edges()
    drawing.figure.add_line(
        "messages", colours, 3, **per_step([drawing.along(sent) for sent in messages])
    )
    drawing.add_selection()
    sums = [number(history.problem.y[index(node)]) for node in checks]
    hover = [f"{node_name(node)}: y = {y}" for node, y in zip(checks, sums, strict=True)]
    # In a tight row, a slanting edge seems to end on the neighbour that hides its last stretch.
    ends = [any(node in edge for edge in piece.marked) for node in checks]
    drawing.add_nodes(
        "c",
        [palette.SELECTED_TINT if is_end else palette.PANEL for is_end in ends],
        [palette.SELECTED if is_end else palette.MUTED for is_end in ends],
        hover,
    )

    states = [misled, settled & (lower > 0), settled, lower_wrong & (history.x is not None)]
    fills = [palette.ALARM_TINT, palette.SETTLED_TINT, palette.PAPER, palette.LOWER_TINT]
    outlines = [palette.ALARM, palette.SETTLED, palette.SETTLED, palette.LOWER]
    drawing.add_nodes(
        "v",
        PerStep(np.select(states, fills, palette.UPPER_TINT)),
        PerStep(np.select(states, outlines, palette.UPPER)),
        PerStep(
            [f"{node_name(v)}: {text}" for v, text in zip(variables, row, strict=True)]
            for row in intervals
        ),
    )
    for side, wrong in (("upper", upper_wrong), ("lower", lower_wrong)):
        marked = [[variables[at] for at in np.flatnonzero(row)] for row in wrong]
        drawing.add_badges(side, per_step([drawing.at(nodes) for nodes in marked]))

    # Captions are kept to what has room; hovering gives the rest.
    has_room = drawing.is_roomy and not piece.is_cramped
    if has_room and has_captions:
        sides = [drawing.outward(node) for node in variables]
        # The middle node has no free side, and the inspector already shows its bounds.
        inner = int(piece.centre in variables)
        captions = PerStep(row[inner:] for row in intervals)
        drawing.add_captions("intervals", variables[inner:], captions, sides[inner:], gap=17)
    if len(checks) <= 14 and sum(map(len, sums)) <= 30 and has_room:
        sides_of_sums = [drawing.clear_side(node) for node in checks]
        drawing.add_captions("sums", checks, [f"y={y}" for y in sums], sides_of_sums)
    if has_room:
        drawing.figure.add(
            "offers",
            **per_step([_offer_labels(piece, sent, step) for step, sent in enumerate(messages)]),
            mode="text",
            textfont={"size": 12, "weight": 700, "color": colours, "shadow": HALO},
        )
    return drawing.figure


@lru_cache(maxsize=4096)
def interval_label(lower: float, upper: float) -> str:
    return f"<b>{number(lower)}</b>" if lower == upper else "…".join(interval(lower, upper))


def _likely_length(history: History) -> int:
    """Of an interval's caption, judged from y alone, since it sets the margins of every step."""
    y, noise = history.problem.y, history.problem.noise
    is_whole = history.problem.is_exact and not (y % 1).any()
    return 1 + 2 * (len(number(np.ceil((np.abs(y) + noise).max()))) + (0 if is_whole else 4))


def _messages(piece: Piece, history: History, step: int) -> dict[tuple[str, str], float]:
    """The drawn edges whose offer moved a bound in this step."""
    moves = history.moves[step]
    places = np.searchsorted(moves.variables, [index(v) for v, _ in piece.edges])
    return {
        (v, c): float(moves.after[at])
        for (v, c), at in zip(piece.edges, places, strict=True)
        if at < len(moves.variables)
        and (moves.variables[at], moves.checks[at]) == (index(v), index(c))
    }


def _offer_labels(piece: Piece, messages: dict[tuple[str, str], float], step: int) -> Spec:
    labels: Spec = {"x": [], "y": [], "text": []}
    for (v, c), value in messages.items():
        start, end = np.array(piece.positions[v]), np.array(piece.positions[c])
        # As near the variable as earlier labels allow.
        nearest = min(0.5, 0.36 / max(float(np.hypot(*(end - start))), 1e-9))
        spots = [start + (end - start) * share for share in np.arange(nearest, 0.8, 0.1)]
        taken = np.c_[labels["x"], labels["y"]]
        text = f"≤{rounded_up(value)}" if step % 2 else f"≥{rounded_down(value)}"
        room = (max(0.13, 0.045 * len(text)), 0.15)
        free = [spot for spot in spots if not (abs(taken - spot) < room).all(axis=1).any()]
        if not free and len(text) > 4:
            continue  # It would cover another; the inspector has every offer.
        x, y = (free or spots)[0]
        labels["x"].append(round(x, 3))
        labels["y"].append(round(y, 3))
        labels["text"].append(text)
    return labels


def _unresolved(history: History) -> Piece:
    """What never settles or, in a run that ends well, what settles last."""
    stuck = int(history.open_counts[-1])
    count = min(stuck or history.problem.graph.n, MOST_UNRESOLVED)
    interest = history.settled_at == history.never if stuck else history.settled_at
    slowest = pieces.grow_connected(history.problem.graph, interest.astype(int), count)
    what = "Variables around the last to settle"
    if stuck:
        what = f"{count} of the {stuck:,} unsettled" if count < stuck else "The unsettled variables"
    return pieces.cluster(history.problem.graph, slowest, f"{what}, with checks next to them.")

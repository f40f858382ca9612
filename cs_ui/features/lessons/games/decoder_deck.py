"""Be the decoder, as the player shows it. Nothing here reads x."""

import numpy as np

from cs_core.recovery.by_hand import Message, offer, terms
from cs_ui.features.lessons.games.decoder import Decoding
from cs_ui.features.lessons.games.instances import Puzzle
from cs_ui.figures import pieces
from cs_ui.figures.drawing import Drawing
from cs_ui.figures.neighbourhood import interval_label
from cs_ui.player import palette
from cs_ui.player.deck import Deck, Grid, Key, Panel, Step, View
from cs_ui.player.events import pick_attribute
from cs_ui.player.figure import Figure, PerStep
from cs_ui.text import cards, counted, number, table, toned, variable

GRID = Grid(("say say", "graph sums", "score score"), "55fr 45fr", "auto 1fr auto")
LEGEND = (
    Key("○", "ink", "variable: hidden, within lower…upper"),
    Key("□", "ink", "check: knows y, the sum of its variables"),
    Key("●", "settled", "pinned"),
)
GLYPHS = {"upper": "▼", "lower": "▲"}
OPPOSITE = {"upper": "lower", "lower": "upper"}


def decoder_deck(game: Decoding) -> Deck:
    puzzle = game.puzzle
    score = cards(
        (f"{game.pinned}/{puzzle.graph.n}", "pinned", "the two bounds have met"),
        (str(len(game.sent)), "messages sent", f"with {counted(game.hints, 'hint')}"),
        (
            str(puzzle.par),
            "par: the fewest possible",
            "one for each bound that starts wrong",
        ),
    )
    title = "Click a check and one of its variables, then send"
    return Deck(
        story=f"decoder {puzzle.number}",
        steps=[Step("", _sentence(game), tone="settled" if game.is_won else "")],
        views=[View("graph", title, {"whole": _figure(game)}, legend=LEGEND)],
        panels=[Panel("sums", [_sums(puzzle)]), Panel("score", [score])],
        grid=GRID,
    )


def _sentence(game: Decoding) -> str:
    count, par = len(game.sent), game.puzzle.par
    if game.is_won:
        standing = "par, which nobody can beat" if count == par else f"{count - par} over par"
        done = f"{toned('settled', 'All pinned')} in {count} messages: {standing}."
        return f"{_arithmetic(game)} {done}"
    if game.is_over:
        return f"That is {count} messages, the most a game allows. Undo, or start again."
    if hint := game.hint:
        return (
            f"<b>Hint:</b> let check {hint.check} send {variable(hint.variable)} its "
            f"{toned(hint.side, f'{GLYPHS[hint.side]} {hint.side} bound')}. The "
            f"{OPPOSITE[hint.side]} bounds of its other variables are right, so this one will be."
        )
    if game.check is not None and game.variable is not None:
        ends = f"Check {game.check} and {variable(game.variable)}"
        if game.has_edge:
            return f"{ends} are picked. Now send an upper or a lower bound, with the buttons above."
        return f"{ends} are not joined. A check can only send to the variables in its own sum."
    if game.sent:
        return _arithmetic(game)
    return (
        f"<b>Find {game.puzzle.graph.n} hidden numbers, none negative, from "
        f"{game.puzzle.graph.m} sums.</b> In a <b>message</b>, one check offers one of its "
        "variables a bound: at most so much (upper), or at least so much (lower). "
        "Make every variable’s bounds meet, in as few messages as you can."
    )


def _arithmetic(game: Decoding) -> str:
    graph, y = game.puzzle.graph, game.puzzle.y
    message, before, after = game.sent[-1], *game.trail[-2:]
    check, i, side = message
    taken = terms(graph, before, message)
    sign = "≤" if side == "upper" else "≥"
    working = " − ".join(map(number, (y[check], *taken.values())))
    result = f"{variable(i)} {sign} {working} = {number(offer(graph, y, before, message))}"
    old, new = (number(getattr(bounds, side)[i]) for bounds in (before, after))
    if old == new:
        effect = f"That is no tighter than {old}, so the bound stays."
    else:
        effect = f"The {side} bound moves from {old} to {new}"
        is_pinned = after.lower[i] == after.upper[i]
        effect += f": {toned('settled', 'pinned')}." if is_pinned else "."
    return (
        f"Check {check} takes the {OPPOSITE[side]} bounds of "
        f"{' and '.join(map(variable, taken))} from its sum: {toned(side, result)}. {effect}"
    )


def _sums(puzzle: Puzzle) -> str:
    """The same after every move, so the player leaves it alone and a button keeps the focus."""

    def button(message: Message) -> str:
        check, i, side = message
        name = f"Check {check} sends x{i} its {side} bound"
        return (
            f'<button {pick_attribute(message)} class="sq-{side}" aria-label="{name}" '
            f'title="{name}">{toned(side, GLYPHS[side])}</button>'
        )

    def term(check: int, i: int) -> str:
        return f"{variable(i)}&nbsp;" + "".join(button(Message(check, i, side)) for side in GLYPHS)

    rows = []
    for j in range(puzzle.graph.m):
        first, *rest = (term(j, i) for i in puzzle.graph.variables_of(j).tolist())
        total = f"=&nbsp;<b>{number(puzzle.y[j])}</b>"
        rows.append([f"check&nbsp;{j}", first, *(f"+&nbsp;{more}" for more in rest), total])
    return (
        f"<h2>Or send with one press</h2>{table([], rows)}"
        f"<p>{toned('upper', '▼ Upper bound')}: the sum, less the others’ lower bounds. "
        "They take at least that much, so this one is at most the rest.</p>"
        f"<p>{toned('lower', '▲ Lower bound')}: the sum, less the others’ upper bounds. "
        "They take at most that much, so this one is at least the rest.</p>"
        "<p>A variable keeps an offer only if it is tighter than the bound it has, but every "
        "message counts.</p>"
    )


def _figure(game: Decoding) -> Figure:
    piece = pieces.whole(game.puzzle.graph)
    variables, checks = piece.nodes("v"), piece.nodes("c")
    lower, upper = game.trail[-1]
    drawing = Drawing(piece, margin=(30, 30, 42, 42))
    drawing.add_all_edges()
    if game.has_edge:
        picked = drawing.along([(f"v{game.variable}", f"c{game.check}")])
        drawing.figure.add_line("picked edge", palette.SELECTED, 3, **picked)
    elif game.sent:
        check, i, side = game.sent[-1]
        colour = palette.UPPER if side == "upper" else palette.LOWER
        drawing.figure.add_line("messages", colour, 3, **drawing.along([(f"v{i}", f"c{check}")]))
    ends = [node for node in (f"v{game.variable}", f"c{game.check}") if node in piece.positions]
    drawing.add_selection("picked", ends)

    sums = [f"y={number(game.puzzle.y[pieces.index(node)])}" for node in checks]
    hover = [f"{pieces.node_name(node)}: {y}" for node, y in zip(checks, sums, strict=True)]
    drawing.add_nodes("c", palette.PANEL, palette.MUTED, hover)
    spans = list(map(interval_label, lower, upper))
    drawing.add_nodes(
        "v",
        PerStep([np.where(lower == upper, palette.SETTLED_TINT, palette.PAPER)]),
        PerStep([np.where(lower == upper, palette.SETTLED, palette.INK)]),
        [f"{variable(i)}: {span}" for i, span in enumerate(spans)],
    )
    drawing.add_captions("intervals", variables, spans, "top center", gap=18)
    drawing.add_captions("sums", checks, sums, "bottom center", gap=18)
    return drawing.figure

"""Be the adversary, as the player shows it: the real run on the chosen nonzeros."""

from dataclasses import replace

from cs_ui.features.lessons.games.adversary import Attack
from cs_ui.figures import pieces
from cs_ui.figures.drawing import Drawing
from cs_ui.figures.narration import narrate
from cs_ui.figures.neighbourhood import run_on
from cs_ui.player import palette
from cs_ui.player.deck import Deck, Grid, Key, Panel, View
from cs_ui.player.figure import Figure
from cs_ui.text import cards, counted, toned, variables

GRID = Grid(("say", "graph", "score"), "1fr", "auto 1fr auto")
LEGEND = (
    Key("○", "ink", "variable: a hidden number"),
    Key("□", "ink", "check: knows the sum y of its variables"),
    Key("◯", "selected", "nonzero"),
    Key("▼", "upper", "upper bound too high"),
    Key("▲", "lower", "lower bound too low"),
    Key("●", "settled", "bounds have met"),
    Key("━", "upper", "moved an upper bound"),
    Key("━", "lower", "moved a lower bound"),
)
_MESSAGES = ("messages", "offers")


def adversary_deck(game: Attack) -> Deck:
    *steps, last = narrate(game.history)
    last = replace(last, sentence=_verdict(game), tone=last.tone if game.support else "")
    searched = f"every set of up to {game.target.minimum} variables was tried"
    when = ", before giving up" if game.gave_up else ""
    score = cards(
        (str(len(game.support)), "nonzeros now", "variables that are more than 0"),
        (str(game.best or "–"), "your best", f"the fewest with which you stalled it{when}"),
        (str(game.target.minimum), "the true minimum", searched),
    )
    title = "Click a variable to make it nonzero, and again to make it 0"
    return Deck(
        story=f"adversary {game.target.number} {game.support}",
        steps=[*steps, last],
        views=[View("graph", title, {"whole": _figure(game)}, legend=LEGEND)],
        panels=[Panel("score", [score])],
        grid=GRID,
        opens_at=len(steps),
    )


def _verdict(game: Attack) -> str:
    size, least, run = len(game.support), game.target.minimum, game.history.trace
    if not size:
        return (
            "<b>Stall the decoder with as few nonzeros as you can.</b> It squeezes each hidden "
            "number between a lower and an upper bound, using only the sums. It <b>stalls</b> if "
            "the bounds stop moving before they meet. Only which variables are nonzero matters, "
            "not their values."
        )
    if not game.stalls:
        return (
            f"{toned('settled', 'Recovered')}: the decoder found your {counted(size, 'nonzero')}. "
            "Step back to see how. A check whose sum is 0 gives all its variables away, so try "
            "to leave few of those."
        )
    stalled = (
        f"{toned('alarm', 'Stalled')} by {variables(sorted(game.support))}: the bounds of "
        f"{counted(int((~run.pinned).sum()), 'variable')} never meet."
    )
    if size > least:
        advice = "Can you drop any?" if game.has_spare else "None of these is spare: try others."
        return f"{stalled} That is {size} nonzeros, and {least} are enough. {advice}"
    sets = counted(len(game.target.smallest), "set")
    credit = "<b>You found the minimum.</b>" if game.best == least else "This is a smallest set."
    return f"{stalled} {credit} This graph is stalled by {sets} of {least}, and none smaller."


def _figure(game: Attack) -> Figure:
    piece = pieces.whole(game.target.graph)
    figure, drawing = run_on(piece, game.history), Drawing(piece)
    # A click toggles here, so the ring marks the nonzeros rather than the last node clicked.
    ring = next(trace for trace in figure.data if trace["meta"] == "selection")
    ring |= {"meta": "nonzeros", **drawing.at(f"v{i}" for i in game.support)}
    reach = drawing.along(e for e in piece.edges if pieces.index(e[0]) in game.support)
    drawing.figure.add_line("reach", palette.SELECTED, 1.5, **reach)
    figure.data.insert(1, drawing.figure.data[0])
    if not game.support:
        # Sixteen offers of 0 would hide the graph that the student has yet to read.
        figure.data = [trace for trace in figure.data if trace["meta"] not in _MESSAGES]
        figure.tracks = {role: t for role, t in figure.tracks.items() if role not in _MESSAGES}
    return figure

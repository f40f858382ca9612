"""The lessons' decks: the introduction on the left, and a run that stops where it is told."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from cs_core.recovery.history import History
from cs_ui.features.lessons.arithmetic import equations
from cs_ui.features.lessons.base import Picked
from cs_ui.figures import pieces
from cs_ui.figures.drawing import run_on
from cs_ui.figures.narration import narrate
from cs_ui.figures.neighbourhood import legend
from cs_ui.player.deck import Deck, Grid, Panel, Step, View
from cs_ui.player.run_data import run_data
from cs_ui.scenario.scenario import Scenario

OPENING = (
    "The algorithm knows only the sums, and that no value is negative: "
    "each variable starts between 0 and ∞."
)


def lesson_deck(
    intro: str,
    steps: Sequence[Step],
    views: Sequence[View],
    sums: str = "",
    history: History | None = None,
    opens_at: int | None = None,
    givens: str = "",
) -> Deck:
    """One or two views and, under the last, the givens and the sums. The page names the story."""
    first, last = views[0].name, views[-1].name
    panels = {name: html for name, html in (("givens", givens), ("sums", sums)) if html}
    rows = [f"{first} {last}", *(f"{name if first == last else first} {name}" for name in panels)]
    columns = "26fr 44fr 30fr" if sums else "27fr 36fr 37fr"
    heights = "auto 1fr" + " auto" * len(panels)
    return Deck(
        "",
        steps,
        views,
        Grid(["intro say say", *(f"intro {row}" for row in rows)], columns, heights),
        [Panel("intro", [intro]), *(Panel(name, [html]) for name, html in panels.items())],
        opens_at=len(steps) - 1 if opens_at is None else opens_at,
        run=run_data(history) if history else None,
    )


def truncate(history: History, step: int) -> History:
    """The run as if it had ended at this step."""
    lower, upper = history.trace.lower[: step + 1], history.trace.upper[: step + 1]
    trace = replace(history.trace, lower=lower, upper=upper, pinned=lower[-1] == upper[-1])
    return History(history.problem, trace, history.x)


@dataclass(frozen=True)
class Stage:
    """A small run on its whole graph."""

    intro: str
    scenario: Scenario
    second_view: Callable[[History], View] | None = None
    marked: tuple[tuple[str, str], ...] = ()
    givens: str = ""

    def until(
        self, step: int | None = None, about: int | None = None, opens_at: int | None = None
    ) -> Callable[[Picked], Deck]:
        """The deck that ends at a step, or at the run's end. The variable ``about`` is ringed."""

        def deck(chosen: Picked) -> Deck:
            whole_run = self.scenario.history
            history = whole_run if step is None else truncate(whole_run, step)
            steps = [Step("start", OPENING), *narrate(whole_run)[1 : history.never]]
            piece = replace(pieces.whole(self.scenario.graph), marked=self.marked)
            figure = run_on(piece, ringed=chosen if about is None else [about])
            views = [View("graph", "The graph", {"": figure}, (), legend(history))]
            if self.second_view:
                views.append(self.second_view(history))
            sums = equations(self.scenario)
            return lesson_deck(self.intro, steps, views, sums, history, opens_at, self.givens)

        return deck


def simplified(view: View, keys: int = 4) -> View:
    """On its linear scale, with the first of its legend and only the menu that places bands."""
    options = [option for option in view.options if option.name == "order"]
    figures = {"": view.figures["linear"]}
    title = "Bounds" if options else view.title  # The menu needs the room.
    return replace(view, title=title, figures=figures, options=options, legend=view.legend[:keys])

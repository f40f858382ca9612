"""What the shell is told of a page. Each feature's page.py makes one, and app.py lists them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from cs_ui.scenario import link
from cs_ui.scenario.settings import Settings


@dataclass(frozen=True, eq=False)
class LinkOption:
    """A choice that is no part of the scenario, such as the theorem shown, kept in the link."""

    name: str
    parameter: link.Parameter
    default: Any
    """What a link leaves out, so it never changes."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """Of its values, if it has a fixed list of them."""


def one_of(name: str, labels: Mapping[str, str]) -> LinkOption:
    """The first value is the default."""
    return LinkOption(name, link.choice(labels), next(iter(labels)), labels)


PRESENT = one_of("present", {"0": "Present", "1": "Stop presenting"})
TRUTH = one_of("truth", {"shown": "Hide the true signal", "hidden": "Reveal the true signal"})
# Lessons and the Playground share these: a lesson's link may name a game, and its instance.
MODES = ("values", "rewire", "fire", "sets", "decoder", "adversary")
MODE = LinkOption("mode", link.choice(MODES), "values")
INSTANCES = 1_000_000
INSTANCE = LinkOption("instance", link.whole(0, INSTANCES - 1), 0)


@dataclass(frozen=True)
class Page:
    name: str
    """Of its script in pages/ and its folder in features/, and its path in a link."""
    title: str
    options: Sequence[LinkOption] = ()
    example: Callable[[Mapping[str, Any]], Settings] | None = lambda _: Settings()
    """What it shows, given the options, until the visitor chooses a scenario.

    None for a page that brings its own examples: it gets no scenario, and no settings.
    """
    can_hide_truth: bool = False


def link_options(pages: Sequence[Page]) -> list[LinkOption]:
    return [*dict.fromkeys(option for page in pages for option in page.options), PRESENT, TRUTH]

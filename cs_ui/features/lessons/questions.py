"""A question, its pictures, and the three ways to answer. web/marking.js reads their data."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from cs_core.randomness import Draws
from cs_ui.player.deck import Key
from cs_ui.player.figure import Point
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import listed, number, variable

Names = frozenset[str]
"""Of variables, checks or edges: "v3", "c7", "v3-c7"."""


@dataclass(frozen=True)
class Drawing:
    """A small graph, as web/scenes.js draws it."""

    scenario: Scenario
    shows: Literal["bounds", "sets", "graph"] = "bounds"
    """The sums and bounds; or only who is in W and U; or neither."""
    step: int = 0
    about: int | None = None
    """A variable to ring, whose offers stay in view."""
    spread: Sequence[int] | Literal["picks"] = ()
    """Variables whose edges and checks stand out."""
    is_counted: bool = False
    """Whether each of those checks says how many of them it sees."""
    bold: Sequence[str] = ()
    tones: Mapping[str, str] = field(default_factory=dict)
    captions: Mapping[str, str] = field(default_factory=dict)
    is_swapped: bool = False
    """Whether the two edges of the answer have traded checks."""
    legend: Sequence[Key] = ()
    places: Mapping[str, Point] = field(default_factory=dict)
    """Where each node goes, for a part of a graph that has a layout of its own."""


@dataclass(frozen=True)
class Diagram:
    """Any other picture: see diagrams.py."""

    html: str
    legend: Sequence[Key] = ()


@dataclass(frozen=True)
class Number:
    value: float | Fraction
    slips: Mapping[Any, str] = field(default_factory=dict)
    """The hint for each number that a likely mistake gives."""
    sign: Literal["≤", "≥", "="] | None = None
    """With one, the number is typed at the variable that the drawing is about."""

    @property
    def written(self) -> str:
        return str(self.value) if isinstance(self.value, Fraction) else number(self.value)

    @property
    def data(self) -> dict[str, Any]:
        slips = {repr(float(slip)): hint for slip, hint in self.slips.items() if slip != self.value}
        return {
            "kind": "number",
            "answers": [repr(float(self.value))],
            "slips": slips,
            "sign": self.sign,
            # So that 1/3 may be typed as 0.33.
            "tolerance": 0 if self.value == round(self.value) else 0.005,
        }


@dataclass(frozen=True)
class Choice:
    options: Sequence[str]
    written: str
    """The right option."""
    slips: Mapping[str, str]

    @property
    def data(self) -> dict[str, Any]:
        return {
            "kind": "choice",
            "options": list(self.options),
            "answers": [str(self.options.index(self.written))],
            "slips": {str(self.options.index(option)): hint for option, hint in self.slips.items()},
        }


@dataclass(frozen=True)
class Pick:
    kind: Literal["variables", "checks", "edges"]
    answers: Sequence[Names]
    slips: Mapping[Names, str]
    """The hint for a whole answer, or for one member that does not belong."""
    size: int | None = None
    """How many to pick, if the question says so."""
    refusal: str = ""
    """With one, an answer that is neither right nor a listed slip is refused, at no cost."""

    @property
    def written(self) -> str:
        first = listed([*map(_spoken, sorted(self.answers[0], key=_place))], most=12)
        return f"{first}, for example" if len(self.answers) > 1 else first

    @property
    def data(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "answers": [" ".join(sorted(answer)) for answer in self.answers],
            "slips": {" ".join(sorted(slip)): hint for slip, hint in self.slips.items()},
            "size": self.size,
            "refusal": self.refusal,
        }


@dataclass(frozen=True, kw_only=True)
class Question:
    """Every text is HTML, and must read well on paper too."""

    idea: str = ""
    """What is taught just before it is asked."""
    prompt: str
    reply: Number | Choice | Pick
    hint: str = ""
    """For a mistake that has no hint of its own. It must not hold the answer."""
    working: str
    before: Drawing | Diagram | None = None
    after: Drawing | Diagram | None = None
    """Once it is answered, if the picture changes."""
    goal: int | None = None
    """In the test, which of the goals it counts for."""


def choice(seed: int, right: str, slips: Mapping[str, str]) -> Choice:
    """The right option and the others, each with its hint, in an order of their own."""
    options = [right, *slips]
    order = Draws(seed, right).permutation(len(options))
    return Choice([options[at] for at in order], right, slips)


def pick(
    kind: Literal["variables", "checks"], answer: Iterable[int], strays: Mapping[int, str]
) -> Pick:
    """One right set. ``strays`` says why each of the other nodes is not in it."""
    slips = {names(kind[0], [node]): hint for node, hint in strays.items()}
    return Pick(kind, [names(kind[0], answer)], slips)


def names(letter: str, nodes: Iterable[int]) -> Names:
    return frozenset(f"{letter}{node}" for node in nodes)


def edge(i: int, j: int) -> str:
    return f"v{i}-c{j}"


def _place(name: str) -> list[int]:
    return [int(node[1:]) for node in name.split("-")]


def _spoken(name: str) -> str:
    nodes = name.split("-")
    return " to ".join(variable(int(n[1:])) if n[0] == "v" else f"check {n[1:]}" for n in nodes)

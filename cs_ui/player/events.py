"""What the viewer did in the player, as typed records.

A feature adds its own kinds: any NamedTuple of whole numbers and strings. A point or a button
carries one as its ``pick_name``, and a click on it brings the record back.
"""

import json
from collections.abc import Callable, Iterable, Mapping
from html import escape
from operator import index
from typing import Any, NamedTuple, get_type_hints

Handlers = dict[type, Callable[[Any], None]]
"""What to do with each kind of event. Other kinds are ignored."""


class Select(NamedTuple):
    node: str
    """As the browser sent it, so it may be no node of the graph now shown."""


class EditSignal(NamedTuple):
    x: list[float]


class Download(NamedTuple):
    kind: str
    start: Mapping[str, Any]
    """The player's step, node and view options."""


def pick_name(record: tuple[Any, ...]) -> str:
    """For a point's ``customdata``."""
    return json.dumps([type(record).__name__, *record], separators=(",", ":"), default=index)


def pick_attribute(record: tuple[Any, ...]) -> str:
    """For a button in a panel."""
    return f'data-node="{escape(pick_name(record))}"'


def dispatch(sent: object, handlers: Handlers) -> None:
    """Hand what the script sent to the handler of its kind, if it is well formed."""
    event: object = None
    match sent:
        case {"type": "select", "node": str(node)}:
            event = Select(node)
        case {"type": "edit", "x": list(x)}:
            event = EditSignal(x)
        case {"type": "download", "kind": str(kind), "start": dict(start)}:
            event = Download(kind, start)
        case {"type": "pick", "name": str(name)}:
            event = _read_pick(name, handlers)
    if type(event) in handlers:
        handlers[type(event)](event)


def _read_pick(name: str, kinds: Iterable[type]) -> object:
    try:
        tag, *fields = json.loads(name)
    except (ValueError, TypeError):
        return None
    for kind in kinds:
        if kind.__name__ == tag and [*map(type, fields)] == [*get_type_hints(kind).values()]:
            return kind(*fields)
    return None

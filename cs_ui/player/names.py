"""The user's names for a graph's nodes.

Sentences and figures are always made with indices, as "x₃" and "check 7", so they may be cached
by the matrix alone, and hold none of the user's text. Names go in last: by web/names.js in the
player, and by this file in Streamlit's own widgets.
"""

import re
from collections.abc import Iterable, Sequence

from cs_core import Graph
from cs_core.graphs.names import Names
from cs_ui.text import escape_markdown

_MENTION = re.compile(r"x<sub>(\d+)</sub>|\b([Vv]ariable|[Cc]heck) (\d+)\b")
_FIELD = re.compile(r' ?"((?:[^"]|"")+)"|([^,]+)')


def names_data(graph: Graph) -> dict[str, Names] | None:
    """What web/names.js takes: the names of the variables, "v", and of the checks, "c"."""
    return {kind: names for kind, names in zip("vc", graph.names, strict=True) if names} or None


def node_ticks(
    graph: Graph, kind: str, places: Iterable[int], indices: Iterable[int]
) -> dict[str, list[object]]:
    """Ticks for the player to name and thin out. There are none if these nodes have no names."""
    if kind not in (names_data(graph) or {}):
        return {}
    return {"tickvals": [*places], "ticktext": [f"{kind}{index}" for index in indices]}


def named_markdown(graph: Graph, sentence: str) -> str:
    """A sentence of ours, for Streamlit to show."""

    def named(mention: re.Match[str]) -> str:
        word, index = mention[2] or "variable", int(mention[1] or mention[3])
        names = graph.check_names if word.lower() == "check" else graph.variable_names
        return f"{word} {escape_markdown(names[index])}" if names else mention[0]

    return _MENTION.sub(named, sentence)


def typed_variables(graph: Graph, indices: Sequence[int]) -> str:
    """A list as the user would type it. A name with a comma is quoted."""
    names = graph.variable_names
    return ", ".join(_quoted(_spaced(names[i]) if names else str(i)) for i in indices)


def read_variables(graph: Graph, text: str) -> tuple[list[int], list[str]]:
    """The variables in a typed list, and the words that are none. Names replace the indices."""
    places = {_spaced(name): i for i, name in enumerate(graph.variable_names or ())}

    def place(word: str) -> int | None:
        is_index = not places and word.isascii() and word.isdigit() and len(word) < 10
        return int(word) if is_index and int(word) < graph.n else places.get(word)

    words = []
    for quoted, bare in _FIELD.findall(_spaced(text)):
        field = quoted.replace('""', '"') or bare.strip()
        words += [field] if field in places else re.findall("[^ ,;]+", field)
    found = [place(word) for word in words]
    return [i for i in found if i is not None], [word for word in words if place(word) is None]


def _spaced(text: str) -> str:
    """A text field holds one line."""
    return " ".join(text.split())


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"' if re.search('[,"]', name) else name

"""The checks that ``--leave-out`` lists, by index or by name."""

import re
from collections.abc import Sequence

from cs_core import Graph, InputError
from cs_core.graphs.names import quoted

_BY_NAME = "name:"
_INDEX = re.compile("[0-9]{1,9}")


def left_out(graph: Graph, lists: Sequence[str]) -> tuple[tuple[int, ...], list[str]]:
    """The checks, and a note for each number that is also another check's name.

    A number that can be an index is one, so the indices that the command prints always work.
    """
    places = {name: j for j, name in enumerate(graph.check_names or ())}
    checks, notes = set(), []
    for text in lists:
        is_one_name = text.removeprefix(_BY_NAME) in places and not re.fullmatch("[0-9, ]+", text)
        for word in [text] if is_one_name else map(str.strip, text.split(",")):
            checks.add(j := _check(graph, places, word))
            if places.get(word, j) != j:
                notes.append(
                    f"{word} is taken as an index, from 0. For the check named {word!r}, "
                    f"give {_BY_NAME}{word}."
                )
    return tuple(sorted(checks)), notes


def _check(graph: Graph, places: dict[str, int], word: str) -> int:
    is_number = bool(_INDEX.fullmatch(word))
    if is_number and int(word) < graph.m:
        return int(word)
    # With pools named 1 to 48, "47,48" would mean one pool twice.
    if is_number and word in places and any(map(places.__contains__, map(str, range(graph.m)))):
        raise InputError(
            f"--leave-out {word}: numbers are indices, from 0 to {graph.m - 1}. For the check "
            f"named {word!r}, give {places[word]} or {_BY_NAME}{word}."
        )
    for name in (word, word.removeprefix(_BY_NAME)):
        if name in places:
            return places[name]
    example = f", or names such as {quoted(next(iter(places)))}" if places else ""
    raise InputError(
        f"--leave-out: there is no check {quoted(word)}. "
        f"Give indices from 0 to {graph.m - 1}{example}, with commas between."
    )

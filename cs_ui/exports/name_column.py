"""The last column of a CSV whose rows are variables: their names, if they have any."""

import re

from cs_core import Graph

_FORMULA = re.compile(r"[\s']*[=+\-@]|'*[\t\r]")
"""What a spreadsheet would calculate. Apostrophes count, so that no two names become one."""
_NEEDS_QUOTES = re.compile(r'[,;"\s]')


def name_column(graph: Graph) -> tuple[str, list[str]]:
    """The end of the header's line and of each variable's, comma included."""
    if graph.variable_names is None:
        return "", [""] * graph.n
    return ",name", [f",{_cell(name)}" for name in graph.variable_names]


def _cell(name: str) -> str:
    text = f"'{name}" if _FORMULA.match(name) else name
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text

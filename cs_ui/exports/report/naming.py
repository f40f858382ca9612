"""Users' own text in a report. Its sentences are made with indices, and names go in last."""

import re
from html import escape

from cs_core import Graph

_MENTION = re.compile(r"x<sub>(\d+)</sub>|\b[Cc]heck (\d+)\b|<pre\b.*?</pre>|<[^>]*>", re.DOTALL)
"""A node; or a command or a tag, within which nothing is one."""
_UNPRINTABLE = re.compile("[\0-\b\v-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")
"""What no file can hold, no page can show, or would turn the text around it."""


def as_text(text: str) -> str:
    return escape(_UNPRINTABLE.sub("\ufffd", text))


def with_names(graph: Graph, html: str) -> str:
    """Each name is set apart from the words around it, so that none passes for a number."""

    def named(mention: re.Match[str]) -> str:
        index = mention[1] or mention[2]
        names = graph.variable_names if mention[1] else graph.check_names
        if not (index and names):
            return mention[0]
        word = "" if mention[1] else mention[0].removesuffix(index)
        return f'{word}<bdi class="name">{as_text(names[int(index)])}</bdi>'

    return _MENTION.sub(named, html)

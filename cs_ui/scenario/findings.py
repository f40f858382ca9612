"""The best that any search has found of each graph. Every page and visitor reads and adds to it.

What it holds is proved or witnessed, so a search cut short can only leave it as it was.
Visitors share a matrix but not its names, so the graphs kept here have none.
"""

import threading
from dataclasses import replace
from typing import Any

from cachetools import LRUCache

from cs_core import Graph
from cs_core.survey import Survey, first_look

_BYTES, _MOST_GRAPHS = 200 * 10**6, 64
_lock = threading.Lock()
_surveys: LRUCache[Graph, Survey] = LRUCache(
    _BYTES, getsizeof=lambda found: max(24 * found.graph.edges, _BYTES // _MOST_GRAPHS)
)


def known(graph: Graph, news: Survey | None = None) -> Survey:
    """The findings, under this graph's own names.

    A page passes its own job's result as ``news``, in case the graph has been evicted since.
    """
    found = merge(news) if news else shared(graph)
    return replace(found, graph=graph) if any(graph.names) else found


def shared(graph: Graph) -> Survey:
    """The findings without names, as a job must give them: its result goes to other visitors."""
    return merge(peek(graph) or first_look(graph))


def peek(graph: Graph) -> Survey | None:
    """None if nothing has looked at the graph yet. It does no work, so any page can afford it."""
    with _lock:
        return _surveys.get(graph)


def learn(graph: Graph, **parts: Any) -> Survey:
    """Add a ``profile``, a ``failing`` set or another part of a survey."""
    return known(graph, replace(shared(graph), **parts))


def merge(news: Survey) -> Survey:
    """The same object comes back for as long as nothing is new, which spares pages a rerun."""
    with _lock:
        old = _surveys.get(news.graph)
        best = old.merged(news) if old else replace(news, graph=news.graph.with_names(None, None))
        best = _surveys[best.graph] = old if old and best == old else best
    return best

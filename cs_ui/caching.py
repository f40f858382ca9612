"""Caches shared by all visitors, bounded by size. Keys are whole settings, never samples."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

from cachetools import LRUCache, cached
from cachetools.keys import hashkey

Function = TypeVar("Function", bound=Callable[..., Any])

# Even the smallest entry is charged this much, which also bounds their number.
_LEAST_BYTES = 200_000


def lru_cached(
    megabytes: int, weigh: Callable[[Any], int] = len, key: Callable[..., Hashable] = hashkey
) -> Callable[[Function], Function]:
    """Keep a function's latest results. Visitors who ask for the same one share one call."""
    cache: LRUCache[Any, Any] = LRUCache(
        megabytes * 10**6, getsizeof=lambda result: max(weigh(result), _LEAST_BYTES)
    )
    return cast(
        "Callable[[Function], Function]", cached(cache, key, condition=threading.Condition())
    )

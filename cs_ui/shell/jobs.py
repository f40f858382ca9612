"""Searches that run in the background, so that pages stay usable."""

import sys
import threading
import time
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar

from cachetools import LRUCache

from cs_core import InputError
from cs_core.budget import Budget

T = TypeVar("T")
MOST_RUNNING = 8
MOST_WAITING = 64
MOST_REMEMBERED = 64
ABANDONED_SECONDS = 10
"""A page asks after its job about twice a second. This long a silence means it was closed."""
TURN_SECONDS = 0.0005
"""A page may wait this long for a busy job after each NumPy call; Python's default is 5 ms."""

_running = threading.BoundedSemaphore(MOST_RUNNING)
_admitted = threading.BoundedSemaphore(MOST_RUNNING + MOST_WAITING)
_finished: LRUCache[Hashable, Any] = LRUCache(MOST_REMEMBERED)
_finished_lock = threading.Lock()


class _WatchedBudget(Budget):
    """Ends when nobody is waiting for the result any more."""

    def __init__(self) -> None:
        super().__init__()
        self.last_asked = time.monotonic()

    @property
    def is_spent(self) -> bool:
        if time.monotonic() - self.last_asked > ABANDONED_SECONDS:
            self.stop()
        return super().is_spent


class Job(Generic[T]):
    """The key must name everything the result depends on: visitors share finished results.

    A result that a clock cut short depends on the server's load too, so it is not shared.
    """

    def __init__(self, key: Hashable, work: Callable[[Budget], T]) -> None:
        self.key = key
        self.budget = _WatchedBudget()
        self.error: Exception | None = None
        self.was_refused = False
        self._done = threading.Event()
        with _finished_lock:
            self.budget.best = _finished.get(key)
        if self.budget.best is not None:
            self._done.set()
        elif _admitted.acquire(blocking=False):
            sys.setswitchinterval(TURN_SECONDS)
            threading.Thread(target=self._run, args=(work,), name="squeeze job").start()
        else:
            self.was_refused = True
            self.error = InputError("The server has too many searches waiting. Try again shortly.")
            self._done.set()

    @property
    def best(self) -> T | None:
        """The result, or the best so far."""
        best: T | None = self.budget.best
        return best

    @property
    def was_stopped(self) -> bool:
        return bool(self.budget.flag[0])

    def is_done(self, wait: float = 0) -> bool:
        self.budget.last_asked = time.monotonic()
        return self._done.wait(wait)

    def _run(self, work: Callable[[Budget], T]) -> None:
        try:
            self.budget.report("Waiting for other searches to finish")
            while not _running.acquire(timeout=0.1):
                if self.budget.is_spent:
                    return
            try:
                self.budget.report("Starting")
                self.budget.report("Done", work(self.budget))
            finally:
                _running.release()
            if self.best is not None and not (self.was_stopped or self.budget.ran_out):
                with _finished_lock:
                    _finished[self.key] = self.best
        except Exception as error:
            self.error = error
        finally:
            _admitted.release()
            self._done.set()

"""Where a sweep's cells run: on local threads, or on a Dask cluster."""

import logging
import re
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from queue import Empty, SimpleQueue

from cs_core.budget import WORKERS
from cs_core.errors import InputError
from cs_core.experiments.cells import Cell, Point, run_cell
from cs_ui.cli.console import start_daemon
from cs_ui.cli.serve import MAX_PORT

CONNECT_SECONDS = 3
_POLL_SECONDS = 0.2
_CLUSTER_CELLS_AT_ONCE = 1024
_ADDRESS = re.compile(r"(?:(?:tcp|tls)://)?(?:[\w.-]+|\[[0-9a-fA-F:]+\]):([0-9]{1,5})", re.ASCII)
_RESUME = "The finished cells are saved: run the command again to resume."


@dataclass(frozen=True)
class Workers:
    submit: Callable[[Cell], Future[Point]]
    at_once: int
    note: str = ""
    is_lost: Callable[[], bool] = lambda: False

    def results(self, cells: list[Cell]) -> Iterator[Point]:
        """Each cell's point, as soon as it is known."""
        waiting = iter(cells)
        ended: SimpleQueue[Future[Point]] = SimpleQueue()
        for cell in islice(waiting, self.at_once):
            self.submit(cell).add_done_callback(ended.put)
        for _ in cells:
            yield self._next(ended).result()
            for cell in islice(waiting, 1):
                self.submit(cell).add_done_callback(ended.put)

    def _next(self, ended: SimpleQueue[Future[Point]]) -> Future[Point]:
        # Dask never ends a future whose result was on its way when the scheduler went.
        while True:
            with suppress(Empty):
                return ended.get(timeout=_POLL_SECONDS)
            if self.is_lost():
                raise ConnectionError


def threads() -> Workers:
    return Workers(lambda cell: start_daemon(partial(run_cell, cell)), WORKERS)


def check_address(address: str) -> None:
    match = _ADDRESS.fullmatch(address)
    if not match or not 1 <= int(match[1]) <= MAX_PORT:
        raise InputError(
            f"--scheduler {address!r} is not an address. "
            "Give the one that dask scheduler prints, like tcp://127.0.0.1:8786."
        )


@contextmanager
def cluster(address: str) -> Iterator[Workers]:
    """A cluster's workers. The scheduler gives a lost worker's cells to the others."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError(
            '--scheduler needs Dask. Run pip install "dask[distributed]", or leave the flag out.'
        ) from None
    # Dask would log tracebacks for the failures that are put in one line here, even at exit.
    logging.disable()
    warnings.filterwarnings("ignore", module=r"distributed\b")
    connect = partial(Client, address, timeout=CONNECT_SECONDS, set_as_default=False)
    try:
        # Dask's own timeout does not cover a port that accepts and then stays silent.
        client = start_daemon(connect).result(CONNECT_SECONDS)
    except Exception:  # What answers at a wrong port can make the handshake fail in any way.
        raise InputError(
            f"no Dask scheduler answers at {address}. Start one, or check the address."
        ) from None
    try:
        submit = partial(client.get_executor(pure=False).submit, run_cell)
        note = "" if client.nthreads() else f"Waiting for a worker to join {address}."
        yield Workers(submit, _CLUSTER_CELLS_AT_ONCE, note, lambda: client.status != "running")
    except (InputError, MemoryError, BrokenPipeError):
        raise
    except KilledWorker:
        raise InputError(
            f"one cell ended several workers in turn. Give them more memory. {_RESUME}"
        ) from None
    except Exception as error:
        if isinstance(error, CancelledError | OSError) or client.status != "running":
            raise InputError(f"lost the scheduler at {address}. {_RESUME}") from None
        raise InputError(
            f"the cluster could not run a cell ({type(error).__name__}: {str(error)[:80]}). "
            f"Install this version of Squeeze for the scheduler and every worker. {_RESUME}"
        ) from None
    finally:
        with suppress(OSError):
            client.close(timeout=CONNECT_SECONDS)

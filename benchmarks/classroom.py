"""A class at once: 30 visitors on one loopback server, each with a scenario of their own.

The visitors are websocket clients, since thirty browsers would measure this machine's browsers.
A load runs from connecting until the page's script has finished and its deck has arrived.
Exits with 1 on any error, any deck that is not the visitor's own, or memory that keeps growing.
"""

import argparse
import base64
import os
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import count
from statistics import mean, median
from typing import Any

import numpy as np

import cs_core as cs
from benchmarks.visitor import Visitor
from benchmarks.watched_server import CAN_WATCH, Server, watched_server

CLASS = 30
CLASSROOM_N = 120
LARGE_N = 30_000
"""Large scenarios fill the caches in a few waves; classroom ones would take about seventy."""
LEVEL_GROWTH = 0.05
"""Memory is level if the last three waves average this little above the three before."""
SEARCH = {"n": 2000, "k": 100, "c": 4, "d": 8, "family": "random"}

_seeds = count(1)


@dataclass(frozen=True)
class Load:
    seconds: float
    deck_bytes: int
    faults: list[str]


def own_scenario(n: int) -> dict[str, Any]:
    seed = next(_seeds)
    return {"n": n, "k": n // 8 + seed % 5, "c": 3, "d": 6, "family": "random", "seed": seed}


def faults_of(visitor: Visitor, asked: dict[str, Any]) -> list[str]:
    """Each deck must hold the graph, x and y that the library gives for this visitor's link."""
    n, seed = asked["n"], asked["seed"]
    graph = cs.make_graph(asked["family"], n=n, c=asked["c"], d=asked["d"], seed=seed)
    x = cs.make_signal("sparse", n=n, k=asked["k"], seed=seed)
    expected = {"edgeCheck": graph.edge_check, "x": x, "y": graph.matrix @ x}
    faults = [*visitor.errors] if visitor.encoded_decks else [*visitor.errors, "no deck came"]
    for deck in visitor.decks():
        for name, values in expected.items():
            sent = deck["run"][name]
            got = np.frombuffer(base64.b64decode(sent["bdata"]), "<" + sent["dtype"])
            if not np.array_equal(got, values):
                faults.append(f"the {name} sent for seed {seed} is not its own")
    return faults


def wave(server: Server, size: int, n: int) -> list[Load]:
    """Everyone connects at the same moment, and stays until the last has loaded."""
    scenarios, together = [own_scenario(n) for _ in range(size)], threading.Barrier(size)

    def arrive(asked: dict[str, Any]) -> tuple[Visitor, float]:
        together.wait()
        started = time.perf_counter()
        visitor = Visitor(server.url, "", asked)
        visitor.load()
        return visitor, time.perf_counter() - started

    with ThreadPoolExecutor(size) as pool:
        arrivals = list(pool.map(arrive, scenarios))
    loads = []
    for (visitor, seconds), asked in zip(arrivals, scenarios, strict=True):
        visitor.close()
        deck_bytes = sum(map(len, visitor.encoded_decks)) * 3 // 4
        loads.append(Load(seconds, deck_bytes, faults_of(visitor, asked)))
    return loads


@contextmanager
def long_search(server: Server, faults: list[str]) -> Iterator[None]:
    """One visitor presses "Search longer" on Expansion, and watches it throughout."""
    with closing(Visitor(server.url, "expansion", SEARCH)) as visitor:
        visitor.load()
        while visitor.is_searching:
            visitor.poll()
        visitor.click("Search longer")
        is_over = threading.Event()

        def watch() -> None:
            while visitor.is_searching and not is_over.is_set():
                visitor.poll()

        with ThreadPoolExecutor(1) as pool:
            watching = pool.submit(watch)
            try:
                yield
            finally:
                is_over.set()
            watching.result()
        if visitor.is_searching:
            visitor.click("Stop")
        else:
            faults.append("the long search ended before the class had loaded")
        faults += visitor.errors


def time_loads(server: Server, faults: list[str]) -> None:
    def show(name: str, loads: list[Load]) -> None:
        seconds = [load.seconds for load in loads]
        faults.extend(fault for load in loads for fault in load.faults)
        print(f"{name:<44} median {median(seconds):5.2f} s, slowest {max(seconds):5.2f} s")

    show("the first visitor to a fresh server", wave(server, 1, CLASSROOM_N))
    show("a lone visitor, five times", [wave(server, 1, CLASSROOM_N)[0] for _ in range(5)])
    show(f"{CLASS} at once", wave(server, CLASS, CLASSROOM_N))
    with long_search(server, faults):
        show(f"{CLASS - 1} at once, beside one long search", wave(server, CLASS - 1, CLASSROOM_N))


def watch_memory(server: Server, waves: int, faults: list[str]) -> None:
    print(f"Before the waves of n = {LARGE_N:,}: {server.megabytes:.0f} MB")
    memory, sent = [], 0
    for number in range(1, waves + 1):
        loads = wave(server, CLASS, LARGE_N)
        faults.extend(fault for load in loads for fault in load.faults)
        sent += sum(load.deck_bytes for load in loads)
        memory.append(server.megabytes)
        print(
            f"wave {number:2}: {memory[-1]:5.0f} MB, {server.threads} threads, slowest load "
            f"{max(load.seconds for load in loads):.1f} s, {sent / 1e6:.0f} MB of decks so far",
            flush=True,
        )
    growth = mean(memory[-3:]) / mean(memory[-6:-3]) - 1
    print(f"The last three waves against the three before: {growth:+.1%}")
    if growth > LEVEL_GROWTH:
        faults.append("memory has not levelled off")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--waves", type=int, default=12, help="of large scenarios; at least 6")
    waves = parser.parse_args().waves
    if waves < 6:
        parser.error("--waves must be at least 6, to compare three waves with three.")
    if not CAN_WATCH:
        sys.exit("This benchmark reads the server's memory from /proc, so it needs Linux.")
    faults: list[str] = []
    print(f"{os.cpu_count()} cores, load average {os.getloadavg()[0]:.1f}")
    with watched_server() as server:
        time_loads(server, faults)
        watch_memory(server, waves, faults)
    print("\n".join(faults) or "No error, and every deck was its visitor's own.")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()

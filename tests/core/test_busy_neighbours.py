"""Building a graph must not queue for the interpreter's lock at every edge."""

import sys
import threading
import time

import pytest

import cs_core as cs


def turns_given_away(work):
    """With forced switches off, another thread runs only when ``work`` lets go of the lock."""
    turns, is_over = 0, False

    def neighbour():
        nonlocal turns
        while not is_over:
            turns += 1
            time.sleep(1e-5)

    usual, thread = sys.getswitchinterval(), threading.Thread(target=neighbour)
    sys.setswitchinterval(100)
    thread.start()
    try:
        work()
    finally:
        is_over = True
        sys.setswitchinterval(usual)
        thread.join()
    return turns


@pytest.mark.slow
def test_a_peg_graph_is_built_without_giving_way_at_each_edge():
    def build():
        cs.make_graph("peg", n=1000, c=3, d=4)

    build()  # Loading the kernels reads files.
    assert turns_given_away(build) < 300

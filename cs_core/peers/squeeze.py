"""This project's algorithm. Its estimate is the lower bounds."""

from cs_core.peers.interface import Instance, Solution
from cs_core.recovery.run import recover


def solve(instance: Instance) -> Solution:
    run = recover(instance.graph, instance.y, instance.noise)
    return Solution(run.lower, run.iterations)

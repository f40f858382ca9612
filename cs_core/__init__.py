"""Recover a nonnegative sparse x from y = Ax by squeezing bounds on an expander graph.

>>> import cs_core as cs
>>> graph = cs.make_graph("array", n=49, c=4, d=7)
>>> x = cs.make_signal("sparse", n=49, k=3, seed=0)
>>> print(cs.recover(graph, graph.matrix @ x).status)
recovered

Only the names in ``__all__``, with the arguments and attributes that their docstrings list, are
kept from release to release.
"""

from cs_core.errors import InputError
from cs_core.expansion.entry import ProfileEntry
from cs_core.expansion.profile import expansion_profile
from cs_core.expansion.verdicts import ExpansionVerdict, judge_expansion
from cs_core.experiments.density import threshold
from cs_core.experiments.graph_density import graph_threshold
from cs_core.failures.search import (
    FailingSet,
    FailingSets,
    all_smallest_failing_sets,
    smallest_failing_set,
)
from cs_core.failures.shrink import ShrunkSet, shrink_failing_set
from cs_core.failures.stall import Ambiguity, second_signal
from cs_core.files.matrices import read_matrix, write_matrix
from cs_core.files.scenario import SavedScenario, read_scenario
from cs_core.files.vectors import VectorFile, read_vector
from cs_core.finishing.finish import finish
from cs_core.finishing.results import Finish, Suspects
from cs_core.finishing.suspects import suspect_checks
from cs_core.graphs.families import make_graph
from cs_core.graphs.graph import Graph
from cs_core.hardening.result import Hardening
from cs_core.hardening.search import harden
from cs_core.mending.measurements import ExtraMeasurements, extra_measurements
from cs_core.mending.swaps import Mending, mend
from cs_core.proofs.layers import Layers, layers
from cs_core.proofs.matching import Matching, boundary, delta_matching
from cs_core.proofs.sets import ProofSets, proof_sets
from cs_core.proofs.theorem1 import Theorem1, theorem1
from cs_core.proofs.theorem2 import Theorem2, theorem2
from cs_core.proofs.witness import WitnessTree, witness_tree
from cs_core.recovery.results import Recovery, Status, Trace
from cs_core.recovery.run import recover, trace
from cs_core.recovery.supports import recovers
from cs_core.signals import make_signal

__all__ = [
    "Ambiguity",
    "ExpansionVerdict",
    "ExtraMeasurements",
    "FailingSet",
    "FailingSets",
    "Finish",
    "Graph",
    "Hardening",
    "InputError",
    "Layers",
    "Matching",
    "Mending",
    "ProfileEntry",
    "ProofSets",
    "Recovery",
    "SavedScenario",
    "ShrunkSet",
    "Status",
    "Suspects",
    "Theorem1",
    "Theorem2",
    "Trace",
    "VectorFile",
    "WitnessTree",
    "all_smallest_failing_sets",
    "boundary",
    "delta_matching",
    "expansion_profile",
    "extra_measurements",
    "finish",
    "graph_threshold",
    "harden",
    "judge_expansion",
    "layers",
    "make_graph",
    "make_signal",
    "mend",
    "proof_sets",
    "read_matrix",
    "read_scenario",
    "read_vector",
    "recover",
    "recovers",
    "second_signal",
    "shrink_failing_set",
    "smallest_failing_set",
    "suspect_checks",
    "theorem1",
    "theorem2",
    "threshold",
    "trace",
    "witness_tree",
    "write_matrix",
]

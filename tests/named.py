"""Graphs whose variables and checks have names."""


def named(graph, variable="S", check="P"):
    """Numbered from 1, so that no name can pass for its index."""
    return graph.with_names(
        tuple(f"{variable}{i + 1}" for i in range(graph.n)),
        tuple(f"{check}{j + 1}" for j in range(graph.m)),
    )

"""A run's sums, written out as a student would write them."""

from collections.abc import Sequence

from cs_core.arrays import Floats
from cs_core.recovery.algorithm import offers
from cs_ui.features.lessons.base import written_sum
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import number, table, variable


def others(scenario: Scenario, check: int, i: int) -> list[int]:
    return [v for v in scenario.graph.variables_of(check).tolist() if v != i]


def offers_to(scenario: Scenario, i: int, step: int) -> dict[int, float]:
    """What each of a variable's checks offers it in a step."""
    graph, history = scenario.graph, scenario.history
    on_edges = offers(history.problem, _source(scenario, step), 1 if step % 2 else -1)
    own = on_edges[graph.edge_variable == i]
    return dict(zip(graph.checks_of(i).tolist(), own.tolist(), strict=True))


def next_bound(scenario: Scenario, i: int, step: int) -> str:
    source, trace = _source(scenario, step), scenario.history.trace
    sums = ", and ".join(
        f"check {j} offers {number(scenario.y[j])} − "
        f"({written_sum(source[others(scenario, j, i)])}) = {number(offer)}"
        for j, offer in offers_to(scenario, i, step).items()
    )
    rule = (
        f"The least offer, {number(trace.upper[step, i])}, is the upper bound."
        if step % 2
        else f"The greatest of these and 0 is the lower bound, {number(trace.lower[step, i])}."
    )
    return f"For {variable(i)}, {sums}. {rule}"


def equations(scenario: Scenario, with_sums: bool = True) -> str:
    graph = scenario.graph
    lines = (
        f"<span><small>check {j}:</small> {' + '.join(map(variable, graph.variables_of(j)))}"
        f"{f' = <b>{number(scenario.y[j])}</b>' if with_sums else ''}</span>"
        for j in range(graph.m)
    )
    return f'<div class="sq-equations">{"".join(lines)}</div>'


def by_variable(*rows: tuple[str, Sequence[float] | Floats]) -> str:
    header = ["", *map(variable, range(len(rows[0][1])))]
    return table(header, [[name, *map(number, values)] for name, values in rows])


def _source(scenario: Scenario, step: int) -> Floats:
    trace = scenario.history.trace
    return (trace.lower if step % 2 else trace.upper)[step - 1]

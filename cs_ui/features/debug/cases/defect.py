"""A repeated column, or a variable in under two checks."""

from dataclasses import replace

from cs_core import Graph
from cs_core.graphs.structure import Structure
from cs_core.mending.repairs import defective, repairing_checks
from cs_ui.features.debug.account import Account, Cure, section
from cs_ui.features.debug.applying import changes_adding, stand_in_note
from cs_ui.features.debug.cases.failing_set import headline
from cs_ui.features.debug.diagnosis import Diagnosis
from cs_ui.features.debug.figures import DEFECT_ROW_NAMES, core_piece
from cs_ui.figures.drawing import run_on
from cs_ui.figures.neighbourhood import legend
from cs_ui.figures.pieces import index
from cs_ui.player.deck import View
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import counted, listed, table, toned, variable, variables

_MOST_ROWS = 6
_MOST_SUMS = 3


def account(scenario: Scenario, found: Diagnosis) -> Account:
    graph, shape, flawed = scenario.graph, found.shape, defective(found.shape)
    at_fault = set(flawed).intersection(found.core)
    start = f"This run ends well, but {toned('alarm', 'the matrix has a defect')}"
    cause = "a defect of the matrix" + (
        ", less the sums left out" if scenario.settings.leave_out else ""
    )
    start = headline(scenario, cause) if at_fault else start
    sentence = f"{start}: {_worst(shape, at_fault or set(flawed))}."
    piece = core_piece(graph, flawed, found.core or flawed)
    has_others = any(index(node) not in flawed for node in piece.nodes("v"))
    piece = replace(piece, row_names=DEFECT_ROW_NAMES[: 3 if has_others else 2])
    view = View("core", "The faulty columns", {"": run_on(piece)}, (), legend(scenario.history))
    checks = repairing_checks(graph, shape)
    sums = "; ".join(" + ".join(map(variable, check)) for check in checks[:_MOST_SUMS])
    rest = "; and so on" if checks[_MOST_SUMS:] else ""
    edit = f"<b>Repair</b> adds {counted(len(checks), 'check')}, to measure {sums}{rest}."
    sections = [
        section("The edit", f"{edit} The sums already taken stay valid."),
        section("The columns", _columns(graph, shape)),
    ]
    cure = Cure(
        "Repair",
        "Add checks, so that every column is distinct and in two checks or more.",
        changes_adding(scenario, checks, "The repaired matrix", found.signal),
        "<b>Repaired</b>: no column is repeated, or in under two checks."
        + stand_in_note(scenario, found.signal),
    )
    return Account(sentence, [view], sections, [cure], selected=next(iter(piece.nodes("v")), None))


def _worst(shape: Structure, among: set[int]) -> str:
    if lost := [i for i in shape.unmeasured if i in among]:
        return f"no check measures {variables(lost, 4)}, so no signal recovers"
    if twins := next((group for group in shape.repeated_columns if among & set(group)), None):
        return f"{variables(twins, 4)} are in the same checks, so no sum can tell them apart"
    once = [i for i in shape.measured_once if i in among]
    verb, whom = ("is", "it") if len(once) == 1 else ("are each", "one")
    return (
        f"{variables(once, 4)} {verb} in only one check, so one open neighbour can keep {whom} open"
    )


def _columns(graph: Graph, shape: Structure) -> str:
    def checks(i: int) -> str:
        return listed([f"check {j}" for j in graph.checks_of(i)], 4)

    twins = {i for group in shape.repeated_columns for i in group}
    once = [i for i in shape.measured_once if i not in twins]
    rows = [(variables(shape.unmeasured, 4), "in no check")] if shape.unmeasured else []
    total = len(rows) + len(shape.repeated_columns) + len(once)
    rows += [
        (variables(group, 4), f"the same: {checks(group[0])}")
        for group in shape.repeated_columns[:_MOST_ROWS]
    ]
    rows += [(variable(i), f"only in {checks(i)}") for i in once[:_MOST_ROWS]]
    rest = [[f"and {total - _MOST_ROWS:,} more"]] if total > _MOST_ROWS else []
    return table((), [*rows[:_MOST_ROWS], *rest])

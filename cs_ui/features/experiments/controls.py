"""The Experiments page's controls: each experiment's choices, its job, and its CSV."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from cs_core import InputError
from cs_core.budget import Budget
from cs_core.experiments.cells import Point
from cs_core.files.sweeps import parse_sweep
from cs_core.recovery.supports import load_kernels
from cs_ui.features.experiments import claims, density, design, girth, phase, race
from cs_ui.features.experiments.base import Experiment, as_csv
from cs_ui.features.experiments.page import EXPERIMENT, KIND, RATE
from cs_ui.player.events import Handlers
from cs_ui.scenario.scenario import Scenario
from cs_ui.shell import options, progress, visit
from cs_ui.shell.playing import play
from cs_ui.shell.widgets import add_styles, toolbar
from cs_ui.text import escape_markdown


def show_page(scenario: Scenario) -> None:
    add_styles("features/experiments/web/experiments.css")
    with st.container(horizontal=True):
        name = options.show_choice(EXPERIMENT, "Experiment")
    with toolbar():
        experiment = _set_up(name, scenario)
        found = _run(name, experiment, scenario)
    if found is not None:
        picks: Handlers = dict.fromkeys(
            (phase.Trial, phase.MapTrial, design.Apply), _open_in_player
        )
        play(experiment.show(found).encode(), "experiments", scenario, picks=picks)


def _set_up(name: str, scenario: Scenario) -> Experiment:
    """Shows the experiment's own controls, if it has any."""
    match name:
        case "phase":
            return phase.experiment(scenario, _opened_sweep())
        case "race":
            return race.experiment(scenario, options.show_choice(KIND, "Signals"))
        case "design":
            return design.experiment(scenario, float(options.show_choice(RATE, "Success rate")))
    return {"density": density, "claims": claims, "girth": girth}[name].experiment(scenario)


def _opened_sweep() -> Sequence[Point] | None:
    with st.popover("Open a sweep"):
        file = st.file_uploader("A CSV from `squeeze sweep`, to show in place of the map")
        try:
            return (parse_sweep(file.getvalue(), file.name) or None) if file else None
        except InputError as refusal:
            st.error(escape_markdown(refusal))
            return None


def _run(name: str, experiment: Experiment, scenario: Scenario) -> Any:
    """The result so far, or None. Shows progress, then the download."""

    def work(budget: Budget) -> Any:
        stage = budget.within(experiment.seconds, lambda best: budget.report(budget.message, best))
        stage.prepare(load_kernels)
        return experiment.run(stage)

    job = progress.start("experiment", experiment.key, work)
    found, is_done = progress.follow(job, "experiment")
    if is_done and job.was_stopped:
        st.caption("Stopped. The trials so far are shown.", width="content")
        st.button("Run again", on_click=progress.discard, args=("experiment",))
    if is_done and found:
        graph, settings = scenario.graph, scenario.settings
        about: dict[str, Any] = {"experiment": name, "seed": settings.signal_seed}
        if name in ("phase", "density", "race"):
            is_own = settings.matrix is not None or settings.edits
            c, d = graph.regular_degrees or (None, None)
            about |= {
                "family": "own" if is_own else settings.family,
                "n": graph.n,
                "m": graph.m,
                "c": c,
                "d": d,
            }
            about["graph_seed"] = None if is_own else settings.seed
        text = as_csv(experiment.rows(found), about)
        st.download_button(
            "CSV",
            text,
            f"squeeze-{name}.csv",
            "text/csv",
            on_click="ignore",
            icon=":material/download:",
        )
    return found


def _open_in_player(pick: phase.Trial | phase.MapTrial | design.Apply) -> None:
    visit.set_settings(pick.settings(visit.current().working))
    visit.go_to("./")

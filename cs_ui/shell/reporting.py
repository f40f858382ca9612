"""The Report button: it searches the scenario's graph, and then downloads the file."""

from functools import partial

import streamlit as st

from cs_core import Graph
from cs_core.budget import Budget
from cs_core.survey import DEFAULT_SECONDS, Survey
from cs_ui.exports.report.evidence import Evidence, gather
from cs_ui.exports.report.origin import REPORT_FILE, origin_of
from cs_ui.exports.report.page import report_html
from cs_ui.scenario import findings, searches
from cs_ui.scenario.scenario import Scenario, graph_of
from cs_ui.shell import downloading, progress

_SLOT = "report"


def show_report_button(scenario: Scenario) -> None:
    """While the search runs, its progress and Stop stand in the button's place."""
    graph = graph_of(scenario.settings)
    key = (_SLOT, graph.digest)

    def start() -> None:
        """Also keeps a running job from being taken for one that the page has left."""
        progress.start(_SLOT, key, partial(_search, graph))

    if (job := progress.current(_SLOT)) and job.key == key:
        if not job.was_refused:
            start()
        found, is_done = progress.follow(job, _SLOT)
        if not is_done:
            return
        progress.discard(_SLOT)
        if not job.error:
            found = found or Evidence.of(findings.shared(graph))
            origin = origin_of(scenario.settings)
            page = report_html(graph, found, origin, DEFAULT_SECONDS, job.was_stopped)
            downloading.offer(REPORT_FILE, page.encode())
    st.button(
        "Report",
        icon=":material/description:",
        help=f"Search this matrix for up to {DEFAULT_SECONDS} seconds, and save one page to send: "
        "the verdicts, the failing sets and what is proved.",
        on_click=start,
    )


def _search(graph: Graph, budget: Budget) -> Evidence:
    """It goes on from the findings and adds to them. Like them, its result has no names."""

    def survey(so_far: Survey, stage: Budget) -> Survey:
        findings.merge(so_far)
        return searches.survey_graph(so_far.graph, DEFAULT_SECONDS, stage)

    whole = budget.within(DEFAULT_SECONDS, lambda best: budget.report(budget.message, best))
    return gather(Evidence.of(findings.shared(graph)), whole, survey)

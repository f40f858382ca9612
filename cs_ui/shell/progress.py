"""One visitor's background jobs, and the progress line with its Stop button."""

from collections.abc import Callable, Hashable, Iterator
from itertools import count
from typing import Any, TypeVar

import streamlit as st

from cs_core import InputError
from cs_core.budget import Budget
from cs_ui.shell.jobs import Job
from cs_ui.text import escape_markdown

T = TypeVar("T")
POLL_SECONDS = 0.6


def start(slot: str, key: Hashable, work: Callable[[Budget], T]) -> Job[T]:
    """The job in this slot, begun afresh if its key has changed or it never got a place."""
    job = current(slot)
    if job is None or job.key != key or job.was_refused:
        discard(slot)
        job = _jobs()[slot] = Job(key, work)
        # Most searches on a classroom graph end at once, and need never show a progress line.
        job.is_done(wait=0.25)
    st.session_state.setdefault("jobs_wanted", set()).add(slot)
    return job


def current(slot: str) -> Job[Any] | None:
    return _jobs().get(slot)


def discard(slot: str) -> None:
    if (job := _jobs().pop(slot, None)) and not job.is_done():
        job.budget.stop()


def discard_unwanted() -> None:
    """Call after a page has run: a job that it did not ask for belongs to a page that was left."""
    wanted = st.session_state.pop("jobs_wanted", set())
    for slot in _jobs().keys() - wanted:
        discard(slot)


def follow(job: Job[T], name: str = "job") -> tuple[T | None, bool]:
    """The best result so far, and whether it is final. Till then, progress and Stop are shown."""
    is_done = job.is_done()
    best = job.best
    if not is_done:
        _show_progress(job, name, best, count())
    elif isinstance(job.error, InputError):
        st.error(escape_markdown(job.error))
    elif job.error:
        raise job.error
    return best, is_done


@st.fragment(run_every=POLL_SECONDS)
def _show_progress(job: Job[Any], name: str, shown: Any, calls: Iterator[int]) -> None:
    # The first call is part of the page's own run; rerunning from there would starve the page.
    if next(calls) and (job.is_done() or job.best is not shown):
        st.rerun()
    with st.container(
        horizontal=True, wrap=False, vertical_alignment="center", key=f"{name}_progress"
    ):
        st.caption(f"{job.budget.message}… {job.budget.elapsed:.0f} s")
        st.button("Stop", icon=":material/stop:", key=f"{name}_stop", on_click=job.budget.stop)


def _jobs() -> dict[str, Job[Any]]:
    jobs: dict[str, Job[Any]] = st.session_state.setdefault("jobs", {})
    return jobs

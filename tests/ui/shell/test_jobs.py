"""Background jobs stop when nobody waits, and are bounded in number."""

import threading
import time

from cs_ui.shell import jobs


def until_stopped(budget):
    while not budget.is_spent:
        time.sleep(0.005)
    return "partial"


def test_a_job_nobody_asks_after_stops_and_is_not_shared(monkeypatch):
    monkeypatch.setattr(jobs, "ABANDONED_SECONDS", 0.05)
    job = jobs.Job("abandoned", until_stopped)
    assert job.is_done(wait=10)
    assert (job.was_stopped, job.best) == (True, "partial")
    again = jobs.Job("abandoned", lambda budget: "whole")
    assert again.is_done(wait=10)
    assert again.best == "whole"
    assert jobs.Job("abandoned", until_stopped).best == "whole"


def test_a_long_job_does_not_hold_up_another_and_their_number_is_bounded(monkeypatch):
    monkeypatch.setattr(jobs, "_admitted", threading.BoundedSemaphore(2))
    long = [jobs.Job("long", until_stopped)]
    assert jobs.Job("short", lambda budget: 1).is_done(wait=10)
    long.append(jobs.Job("longer", until_stopped))
    assert "too many" in str(jobs.Job("refused", until_stopped).error)
    for job in long:
        assert not job.is_done()
        job.budget.stop()
        assert job.is_done(wait=10)

"""Settings for the whole suite, and the one browser that it shares."""

import os
from contextlib import ExitStack

import pytest
from hypothesis import HealthCheck, settings

from benchmarks import harness

settings.register_profile(
    "repeatable",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")


def pytest_itemcollected(item):
    if {"browser", "shared_tab"} & {*getattr(item, "fixturenames", ())}:
        item.add_marker("browser")


@pytest.fixture(scope="session")
def browser():
    """Chromium. Its absence skips a test on a desk and fails it in CI."""
    with ExitStack() as stack:
        try:
            launched = stack.enter_context(harness.chromium())
        except harness.ChromiumMissingError as error:
            if os.environ.get("CI"):
                raise
            pytest.skip(str(error))
        yield launched

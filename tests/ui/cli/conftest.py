"""Running a command in this process."""

import json
from typing import NamedTuple

import pytest

from cs_ui.cli.main import main


class Ending(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def fields(self):
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Run a command in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(words):
        status = 0
        try:
            main(words.split())
        except SystemExit as stop:
            status = stop.code
        return Ending(status, *capsys.readouterr())

    return run

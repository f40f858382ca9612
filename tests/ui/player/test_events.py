"""A record comes back from the browser as it went, and what is malformed reaches no handler."""

import html
import re
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cs_ui.player.events import Download, EditSignal, Select, dispatch, pick_attribute, pick_name


class Cell(NamedTuple):
    number: int
    word: str


class Unwanted(NamedTuple):
    number: int
    word: str


def received(sent):
    events = []
    dispatch(sent, dict.fromkeys((Cell, Select, EditSignal, Download), events.append))
    return [(type(event), *event) for event in events]


@given(st.integers(), st.text())
def test_a_record_survives_a_point_and_a_button(number, word):
    record = Cell(number, word)
    in_html = re.fullmatch(r'data-node="([^"<>]*)"', pick_attribute(record))[1]
    for name in (pick_name(record), html.unescape(in_html)):
        assert received({"type": "pick", "name": name}) == [(Cell, number, word)]


def test_a_numpy_integer_comes_back_as_an_int():
    name = pick_name(Cell(np.int64(3), "a"))
    assert received({"type": "pick", "name": name}) == [(Cell, 3, "a")]


def test_the_players_own_events():
    assert received({"type": "select", "node": "v3"}) == [(Select, "v3")]
    assert received({"type": "edit", "x": [1, 0.5]}) == [(EditSignal, [1, 0.5])]
    sent = {"type": "download", "kind": "csv", "start": {"step": 2}}
    assert received(sent) == [(Download, "csv", {"step": 2})]


@pytest.mark.parametrize(
    "name",
    [None, "", "v99", "upper:0", "3", "[]", '["Cell",1]', '["Cell","1","a"]', '["Cell",1.5,"a"]'],
)
def test_a_malformed_pick_is_ignored(name):
    assert received({"type": "pick", "name": name}) == []


@pytest.mark.parametrize(
    "sent",
    [None, {}, {"type": "select"}, {"type": "pick", "name": pick_name(Unwanted(1, "a"))}],
)
def test_other_events_are_ignored(sent):
    assert received(sent) == []

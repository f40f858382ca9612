"""Reads and sets a visitor's link options."""

from contextlib import suppress
from functools import partial
from typing import Any

import streamlit as st

from cs_ui.shell import visit
from cs_ui.shell.address_bar import keep_in_link
from cs_ui.shell.page import LinkOption
from cs_ui.shell.widgets import bind


def value(option: LinkOption) -> Any:
    return visit.current().options[option.name]


def linked(option: LinkOption) -> Any:
    """The value, which stays in the address bar for as long as each run asks for it."""
    keep_in_link(option.name, option.parameter.write(value(option)))
    return value(option)


def set_value(option: LinkOption, chosen: Any) -> None:
    visit.current().options[option.name] = chosen
    visit.current().start = {}


def follow(place: Any, *reported: LinkOption) -> None:
    """Take these options from where a script says that it is, as far as that is well formed."""
    with suppress(ValueError, KeyError, TypeError):
        for option in reported:
            set_value(option, option.parameter.read(str(place[option.name])))


def show_choice(option: LinkOption, label: str) -> str:
    st.segmented_control(
        label,
        option.labels,
        format_func=option.labels.__getitem__,
        required=True,
        wrap=True,
        label_visibility="collapsed",
        **bind(f"option_{option.name}", value(option), partial(set_value, option), "default"),
    )
    return str(linked(option))

"""The Debug page, as the shell knows it."""

from cs_ui.scenario.presets import PRESETS
from cs_ui.shell.page import Page

PAGE = Page("debug", "Debug a failure", example=lambda _: PRESETS["A stall"].settings)

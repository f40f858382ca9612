"""The Debug page, as the shell knows it."""

from cs_ui.scenario.presets import PRESETS
from cs_ui.shell.page import Page, one_of

FINISH = one_of("finish", {"0": "Finish", "1": "Back to the diagnosis"})
PAGE = Page("debug", "Debug a failure", [FINISH], example=lambda _: PRESETS["A stall"].settings)

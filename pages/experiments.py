"""How far does it go, and against what?"""

from cs_ui.features.experiments.controls import show_page
from cs_ui.shell import frame

show_page(frame.page_scenario())

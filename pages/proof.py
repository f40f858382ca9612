"""Why does it work?"""

from cs_ui.features.proof.controls import show_page
from cs_ui.shell import frame

show_page(frame.page_scenario())

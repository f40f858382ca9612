"""What does the algorithm do?"""

from cs_ui.features.step_through.controls import show_page
from cs_ui.shell import frame

show_page(frame.page_scenario())

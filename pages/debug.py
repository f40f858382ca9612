"""Why did it stall, and what would mend it?"""

from cs_ui.features.debug.controls import show_page
from cs_ui.shell import frame

show_page(frame.page_scenario())

"""Is this graph good enough, and for which k?"""

from cs_ui.features.expansion.controls import show_page
from cs_ui.shell import frame

show_page(frame.page_scenario())

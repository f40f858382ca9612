"""What is this for, and why does it work?"""

from cs_ui.features.start.controls import show_page
from cs_ui.shell import frame

frame.enter_page()
show_page()

"""What happens if I change this?"""

from cs_ui.features.playground.controls import show_page
from cs_ui.shell import frame

frame.enter_page()
show_page()

"""A picture, or a router's traffic, from few sums."""

from cs_ui.features.demos.controls import show_page
from cs_ui.shell import frame

frame.enter_page()
show_page()

"""What does this word mean?"""

from cs_ui.features.glossary.controls import show_page
from cs_ui.shell import frame

frame.enter_page()
show_page()

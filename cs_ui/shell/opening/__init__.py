"""The "Open your own data" dialog."""

from cs_ui.shell.opening.dialog import show_dialog_if_open, show_opener

__all__ = ["show_dialog_if_open", "show_opener"]

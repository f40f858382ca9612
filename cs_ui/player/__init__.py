"""The player: Python describes a deck, and a script in the browser steps through it."""

"""Figures, narration, the player, controls and the command line."""

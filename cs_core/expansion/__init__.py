"""How many checks the worst set of each size reaches, and what that proves."""

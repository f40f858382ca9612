"""The two games: their instances, rules, decks and buttons."""

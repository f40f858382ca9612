"""The two games: their instances, rules and decks. No Streamlit here."""

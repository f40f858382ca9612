"""Streamlit widgets, and each visitor's state."""

"""Results to take away. Nothing here imports Streamlit."""

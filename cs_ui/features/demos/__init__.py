"""The demos: a picture and network flows, each recovered from few sums. No Streamlit here."""

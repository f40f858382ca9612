"""What `app.py` adds to Streamlit's web server."""

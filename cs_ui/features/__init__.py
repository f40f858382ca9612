"""One folder for each script in pages/. No feature imports another."""

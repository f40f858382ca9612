"""A report on one matrix: a document in one HTML file, with no script and no network."""

"""The Playground: a small graph that lives in the browser, and the two games."""

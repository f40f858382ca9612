"""One file a diagnosis. Each has ``account(scenario, diagnosis)``."""

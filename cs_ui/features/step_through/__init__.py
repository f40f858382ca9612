"""The home page: what the algorithm does, step by step."""

"""Drawings and narration that several features share, each a pure function of data."""

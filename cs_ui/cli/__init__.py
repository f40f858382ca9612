"""The ``squeeze`` command."""

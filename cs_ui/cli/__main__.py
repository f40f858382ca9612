"""Run the command from a checkout: ``python -m cs_ui.cli``."""

from cs_ui.cli.main import main

main()

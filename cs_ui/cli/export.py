"""``squeeze export``: turn a scenario file into a player that works offline."""

import argparse

from cs_core import InputError
from cs_core.files.disk import write_whole
from cs_core.files.scenario import read_scenario
from cs_ui.cli import files
from cs_ui.cli.console import run_with_progress, say

SUMMARY = "turn a scenario file into one HTML page that works offline"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("scenario", metavar="SCENARIO", help="a scenario file saved from the app")
    parser.add_argument(
        "-o", dest="out", required=True, metavar="OUT.html", help="the page to write"
    )


def run(arguments: argparse.Namespace) -> int:
    out = arguments.out
    files.check_output(out, arguments.scenario)
    if not out.lower().endswith((".html", ".htm")):
        raise InputError(f"-o {out}: the export is a web page. End its name in .html.")
    saved = read_scenario(arguments.scenario)

    # Imported here so that the other commands do not wait for Plotly.
    from cs_ui.features.step_through.offline import saved_html

    write_whole(out, run_with_progress("Drawing the player", lambda: saved_html(saved)).encode())
    say(f"Wrote {out}: the player for {files.shape(saved.graph)}. It needs no network.")
    return 0

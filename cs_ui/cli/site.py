"""``squeeze site``: write the course as static files."""

import argparse
import os
from collections.abc import Iterator

from cs_core.files.scenario import read_scenario
from cs_ui.cli.console import say
from cs_ui.site.folder import check_folder, write_folder
from cs_ui.text import counted

SUMMARY = "write the course as a static site, which needs no server"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "scenarios", nargs="*", metavar="SCENARIO", help="scenario files of your own, a page each"
    )
    parser.add_argument(
        "-o", dest="out", required=True, metavar="DIR", help="a new folder, or an earlier site"
    )


def run(arguments: argparse.Namespace) -> int:
    check_folder(arguments.out)
    saved = [(os.path.basename(path), read_scenario(path)) for path in arguments.scenarios]

    # Imported here so that the other commands, and a refusal, do not wait for Plotly.
    from cs_ui.scenario.own_data import from_saved
    from cs_ui.site.contents import course
    from cs_ui.site.markup import site_files

    pages = course(
        [(each.name.strip() or name, from_saved(each, name), each.step) for name, each in saved]
    )

    def announced() -> Iterator[tuple[str, bytes]]:
        files = site_files(pages)
        for number, page in enumerate(pages, 1):
            say(f"{number:>3} of {len(pages)}  {page.name}.html")
            yield next(files)
        yield from files

    size = write_folder(arguments.out, announced())
    index = os.path.join(arguments.out, "index.html")
    say(f"Wrote {counted(len(pages), 'page')}, {size / 1e6:.1f} MB. Open {index}.")
    return 0

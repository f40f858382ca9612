"""A report as its reader sees it, and what they can do with it."""

import base64
import html
import re
import shlex
from pathlib import Path

from cs_core.budget import Budget
from cs_core.survey import first_look, survey
from cs_ui.cli.main import main
from cs_ui.exports.report.evidence import Evidence, gather
from tests.gallery.reading import plain


def evidence(graph, seconds=600):
    start = Evidence.of(first_look(graph))
    return gather(start, Budget(seconds), lambda old, stage: survey(graph, stage, old))


def text_of(page):
    return plain(re.sub(r"</(?:dt|dd|li|h3|pre)>", " ", page[page.index("<main>") :]))


def commands_of(page):
    """The lines of each block of commands."""
    blocks = re.findall(r"<pre>(.*?)</pre>", page, re.DOTALL)
    return [html.unescape(re.sub("</?span>", "", block)).splitlines() for block in blocks]


def made_again(page):
    """Save what the page carries and run its last commands, here. Gives the new page."""
    for name, contents in re.findall(r'<a download="(.+?)" href="data:.+?,(.+?)">', page):
        Path(name).write_bytes(base64.b64decode(contents))
    for line in commands_of(page)[-1]:
        program, *words = shlex.split(line)
        assert program == "squeeze"
        main(words)
    return Path(words[-1]).read_text("utf-8")


def fingerprint(page):
    return re.search(r"Fingerprint of the matrix (\w+)", text_of(page))[1]

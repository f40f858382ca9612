"""Small pieces of wording and markup, so that every page says things the same way."""

import re
from collections.abc import Sequence
from html import escape

from cs_core.graphs.structure import Structure
from cs_core.mending.guarantee import Guarantee
from cs_ui.numerals import interval as interval
from cs_ui.numerals import number as number
from cs_ui.numerals import numbers as numbers
from cs_ui.numerals import percent as percent
from cs_ui.numerals import rounded_down as rounded_down
from cs_ui.numerals import rounded_up as rounded_up
from cs_ui.numerals import short_ceiling as short_ceiling
from cs_ui.numerals import summed as summed


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Sequence[object], most: int = 8) -> str:
    """ "1, 2 and 3", cut short past ``most`` items."""
    words = [str(item) for item in items[:most]]
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def span(least: int, most: int) -> str:
    return f"{least:,}" if least == most else f"{least:,} to {most:,}"


def in_full(value: float) -> str:
    """Every digit, since a rounded bound may no longer hold."""
    return repr(float(value) + 0.0).removesuffix(".0")


def variable(index: int) -> str:
    return f"x<sub>{index}</sub>"


def toned(tone: str, html: str) -> str:
    """Bold text in one of the palette's colours."""
    return f'<b class="sq-{tone}">{html}</b>'


W, U, T = toned("lower", "W"), toned("upper", "U"), toned("selected", "T")
"""The sets of Theorem 1, each in its colour."""


def glossed(html: str, meaning: str) -> str:
    return f'<abbr title="{escape(meaning)}">{html}</abbr>'


def code_span(text: object, most: int = 60) -> str:
    """Someone's own text as a Markdown code span, where nothing in it is markup."""
    plain = " ".join(str(text).replace("`", "'").split())
    return f"`{plain[:most] + '…' if len(plain) > most else plain or ' '}`"


def escape_markdown(text: object) -> str:
    """A message that may quote someone's own text, with nothing in it left as Markdown.

    Escaping punctuation is not enough: Streamlit still makes links, emoji and icons out of
    the plain text. A word joiner after each sign that begins one prevents that, unseen.
    """
    plain = re.sub(r"([:@]|www)(?=\S)", "\\1\u2060", " ".join(str(text).split()), flags=re.I)
    return re.sub(r"[!-/:-@\[-`{-~]", lambda sign: "\\" + sign[0], plain)


def variables(indices: Sequence[int], most: int = 8) -> str:
    return listed([variable(index) for index in indices], most)


def table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    """The cells are HTML. A short row's last cell spans the rest."""

    def line(tag: str, cells: Sequence[object]) -> str:
        *first, last = cells
        ending = f'<{tag} colspan="{max(len(header) - len(first), 1)}">{last}</{tag}>'
        return f"<tr>{''.join(f'<{tag}>{cell}</{tag}>' for cell in first)}{ending}</tr>"

    head = f"<thead>{line('th', header)}</thead>" if header else ""
    return f"<table>{head}<tbody>{''.join(line('td', row) for row in rows)}</tbody></table>"


def cards(*contents: tuple[str, str, str]) -> str:
    """Headline numbers side by side, each given as (number, name, gloss)."""
    boxes = (
        f'<div class="sq-card"><strong>{value}</strong><span><b>{name}</b>'
        f"<small>{gloss}</small></span></div>"
        for value, name, gloss in contents
    )
    return f'<div class="sq-cards">{"".join(boxes)}</div>'


def girth_text(found: Structure | Guarantee, no_cycle: str) -> str:
    if found.girth is None:
        return no_cycle
    return f"{'' if found.girth_exact else 'at most '}{found.girth}"

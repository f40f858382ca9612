"""The top of a file as a small spreadsheet, with each cell's role marked."""

from html import escape

from cs_core.files.tables.table import Preview, Role

_Cells = list[tuple[str, Role]]
_Row = tuple[int, _Cells, int]
_MOST_LETTERS = 200
_LEGEND = {
    Role.VALUE: "value",
    Role.LABEL: "name",
    Role.HEADER: "header",
    Role.TITLE: "title",
    Role.COMMENT: "comment or unused",
    Role.EMPTY: "empty",
    Role.UNREAD: "not read",
    Role.FAULT: "the fault",
}


def preview_html(preview: Preview, name: str, is_doubt: bool = False) -> str:
    """With ``is_doubt``, the cell where reading stopped awaits an answer, and is no fault."""
    words = _LEGEND | ({Role.FAULT: "in doubt"} if is_doubt else {})
    rows = _aligned([_trimmed(*row) for row in preview.rows])
    columns = max((len(cells) for _, cells, _ in rows if not _is_prose(cells)), default=0)
    lines, present = [], set[Role]()
    for at, (line, cells, width) in enumerate(rows):
        if _is_prose(cells):
            cells = [(" ".join(text for text, _ in cells).strip(), max(role for _, role in cells))]
            body = _cell(*cells[0], words, f' colspan="{columns + 1}"')
        else:
            body = "".join(_cell(text, role, words) for text, role in cells)
            rest = "…" if width > len(cells) else ""
            body += f'<td class="sq-rest" colspan="{columns + 1 - len(cells)}">{rest}</td>'
        present |= {role for _, role in cells}
        jump = ' class="sq-jump"' if at and line > rows[at - 1][0] + 1 else ""
        lines.append(f'<tr{jump}><th scope="row">{line}</th>{body}</tr>')
    legend = "".join(
        f'<li data-role="{role.name.lower()}">{word}</li>'
        for role, word in words.items()
        if role in present
    )
    return (
        f'<div class="sq-preview{" sq-doubt" if is_doubt else ""}">'
        f'<div role="region" tabindex="0" aria-label="Preview of {escape(name)}">'
        f"<table>{''.join(lines)}</table></div>"
        f'<ul aria-label="Legend">{legend}<li>{_cut(rows, preview.last_line)}</li></ul></div>'
    )


def _cell(text: str, role: Role, words: dict[Role, str], span: str = "") -> str:
    shown = escape(text if len(text) <= _MOST_LETTERS else f"{text[:_MOST_LETTERS]}…")
    title = f"{words[role]}: {shown}" if shown else words[role]
    return f'<td data-role="{role.name.lower()}" title="{title}"{span}>{shown}</td>'


def _is_prose(cells: _Cells) -> bool:
    """A title or comment runs across the columns, so as not to widen the first."""
    roles = [role for _, role in cells if role != Role.EMPTY]
    return roles == [Role.COMMENT] or set(roles) == {Role.TITLE}


def _trimmed(line: int, cells: _Cells, width: int) -> _Row:
    """Empty cells at the end of a row look like none at all."""
    while 1 < len(cells) == width and cells[-1][1] == Role.EMPTY:
        cells, width = cells[:-1], width - 1
    return line, cells, width


def _aligned(rows: list[_Row]) -> list[_Row]:
    """R writes no heading above the names, so its header starts one column in."""
    for at, (line, cells, width) in enumerate(rows):
        below = {(row[0][1], count) for _, row, count in rows[at + 1 :] if len(row) > 1}
        is_header = width > 2 and all(role == Role.HEADER for _, role in cells)
        if is_header and below == {(Role.LABEL, width + 1)}:
            rows[at] = (line, [("", Role.EMPTY), *cells][: len(rows[-1][1])], width + 1)
    return rows


def _cut(rows: list[_Row], last_line: int) -> str:
    """What is left out. Blank lines hold nothing, so skipping them is no cut."""
    rows = [row for row in rows if row[0] <= last_line]
    line, cells, whole = rows[-1]
    may_hold_fault = whole > len(cells) or any(role == Role.FAULT for _, role in cells)
    widest, shown = max((width, len(row)) for _, row, width in rows)
    cuts = []
    if line < last_line or (may_hold_fault and line > len(rows)):
        cuts.append(f"{len(rows)} of {last_line:,} lines")
    if shown < widest:
        cuts.append(f"{shown} of {widest:,} columns")
    return f"Showing {' and '.join(cuts)}" if cuts else ""

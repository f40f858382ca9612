"""Vectors as programs print them: in brackets, in numbered lines or in blocks.

Whatever is removed leaves its newlines behind, so that messages name the right line.
"""

import re
from dataclasses import replace

import numpy as np

from cs_core.files.vectors.cells import Entries, Grid, Request, is_value
from cs_core.files.vectors.splitting import split, words_of
from cs_core.files.vectors.structured import from_json, from_matrix_market
from cs_core.files.vectors.tables import from_table

_PROMPT = re.compile(r"(?m)^(?:>+(?: .*)?|In \[\d+\]:.*|Out\[\d+\]:)")
_ASSIGNMENT = re.compile(r"\A(\s*)[A-Za-z_][\w.]* *(?:=|<-)(?=\s*(?:[-+.\d\[({]|[\w.]+\(|Col))")
_PANDAS_FOOTER = re.compile(
    r"(?:Name: .*|Length: .*|Freq: .*)?dtype: \w+|\[\d+ rows x \d+ columns]"
)
_OPENING = re.compile(r"(?m)^[ \t]*(?:[A-Za-z_][\w.]*\((?=[\[(])|c(?=\())?[\[({][\s\[]{0,200}")
_LIST_START = re.compile(r"""["']?(?:[-+.\d]|np\.|nan|NaN|null|None|inf|NA\b)""")
_R_LINE = re.compile(r"(?m)^ *\[(\d{1,9})\](?= +\S)")
_MATLAB_BLOCK = re.compile(r"(?m)^ *Columns? \d+(?: (?:through|to|and) \d+)?:? *$")
_OCTAVE_VARIABLE = re.compile(
    r"(?m)^# name: (\S+)\n# type: (?:\w+ )?matrix\n# rows: (\d{1,9})\n# columns: (\d{1,9})$"
)
_MATLAB_SCALE = re.compile(r"(?m)^ *1\.0+e([-+]\d{1,3}) +\* *$")


def from_text(text: str, request: Request) -> Entries:
    """The entries of a vector in any text form."""
    if "```" in text:
        text = re.sub(r"(?m)^```\w* *$", "", text)
    if text.lstrip()[:14].lower() == "%%matrixmarket":
        return from_matrix_market(text, request)
    if re.match(r'\s*(?:\[\s*)?\{\s*"', text):
        return from_json(text, request)
    if "# type: " in text and _OCTAVE_VARIABLE.search(text):
        text = _octave_variable(text, request)
        request = replace(request, column=None)
    text = _without_console(text)
    if "[1] " in text and (found := _R_LINE.search(text)) and found[1] == "1":
        return _r_print(text, found.start(), request)
    if "[1,]" in text:
        text = re.sub(r"\[,?(\d+),?\]", r"[\1]", text)
        return from_table(split(text, request), request)
    if ("Column" in text and _MATLAB_BLOCK.search(text)) or (
        "*" in text and _MATLAB_SCALE.search(text)
    ):
        return _matlab_display(text, request)
    opening = _OPENING.search(text, 0, 4096)
    if opening and _LIST_START.match(text, opening.end()):
        above = text[: opening.start()]
        if not any(map(is_value, above.split("\n"))):
            return _bracketed(_newlines(above) + text[opening.start() :], request)
    return from_table(split(text, request), request)


def _newlines(text: str) -> str:
    return "\n" * text.count("\n")


def _without_console(text: str) -> str:
    if ">" in text or "]:" in text:
        text = _PROMPT.sub("", text)
    text = _ASSIGNMENT.sub(r"\1", text).rstrip()
    above, _, last = text.rpartition("\n")
    return above if len(last) < 500 and _PANDAS_FOOTER.fullmatch(last.strip()) else text


def _octave_variable(text: str, request: Request) -> str:
    found = {variable[1]: variable for variable in _OCTAVE_VARIABLE.finditer(text)}
    key = request.pick({key: (int(v[2]), int(v[3])) for key, v in found.items()})
    start = found[key].end()
    return _newlines(text[:start]) + text[start:].partition("# name:")[0]


def _bracketed(text: str, request: Request) -> Entries:
    """A list from Python, NumPy, JSON, MATLAB or R, or a list of rows."""
    end = text.count("\n") + 1
    if any(text.count(left) != text.count(right) for left, right in ("[]", "()", "{}")):
        raise request.error("the brackets do not pair up. Copy the whole list again.", end)
    if "=" in text:
        text = re.sub(r"(?:dtype|shape)=(?:\([\d, ]*\)|[\w.]+)", "", text)
    if "(" in text:
        text = re.sub(r"(?<![\w.])[A-Za-z_][\w.]*\(", "(", text)
    blanks = str.maketrans("[](){}\"'", " " * 8)
    rows = list(re.finditer(r"\[([^\[\]]*)\]", text)) if text.count("[") > 1 else []
    # Semicolons end MATLAB's rows, or part a list whose commas are decimal marks.
    keeps_commas = request.decimal == "," or (
        "." not in text and ", " not in text and re.search(r"\d,\d+ ?; ?-?\d", text)
    )
    text = text.translate(blanks)
    first_row, _, rest = text.partition(";")
    if not keeps_commas and rest.strip("; \n") and len(first_row.replace(",", " ").split()) > 1:
        raise request.error("this is a matrix, not a vector. Give one row or column.", end)
    text = text.replace(";", " ")
    if not keeps_commas and (gap := re.search(r", *,", text.rstrip(", \n"))):
        line = text.count("\n", 0, gap.start()) + 1
        raise request.error("there is no value between two commas. Fill it in.", line)
    text = re.sub(r",(?!\d)", " ", text) if keeps_commas else text.replace(",", " ")
    if len(rows) > 1 and len(text[rows[0].start() : rows[0].end()].split()) > 1:
        cells = [text[row.start() : row.end()].split() for row in rows]
        breaks = [found.start() for found in re.finditer("\n", text)]
        lines = np.searchsorted(breaks, [row.start() for row in rows]) + 1
        return from_table(Grid.from_rows(cells, lines.tolist()), request)
    return words_of(text).flattened("a list in brackets")


def _r_print(text: str, start: int, request: Request) -> Entries:
    texts: list[str] = []
    lines: list[int] = []
    for number, line in enumerate(text[start:].split("\n"), text.count("\n", 0, start) + 1):
        if "max.print" in line:
            raise request.error("R left values out. Save the whole vector with write.csv.", number)
        label = _R_LINE.match(line)
        if label and int(label[1]) != len(texts) + 1:
            raise request.error(
                f"this line is marked [{label[1]}] but follows {len(texts):,} values. "
                "Copy one whole printout.",
                number,
            )
        words = line[label.end() if label else 0 :].split()
        texts += words
        lines += [number] * len(words)
    return Entries(texts, np.array(lines), "R's printout")


def _matlab_display(text: str, request: Request) -> Entries:
    scale, block = _MATLAB_SCALE.search(text), _MATLAB_BLOCK.search(text)
    start = min(found.start() for found in (scale, block) if found)
    text = _newlines(text[:start]) + _MATLAB_SCALE.sub("", text[start:], count=1)
    grid = words_of(_MATLAB_BLOCK.sub("", text))
    if block:
        spans = [re.findall(r"\d{1,9}", heading) for heading in _MATLAB_BLOCK.findall(text)]
        ends = np.cumsum(grid.widths).tolist()
        if ends != [int(span[-1]) for span in spans]:
            raise request.error(
                "the values do not match MATLAB's 'Columns' headings. Copy all of one row vector.",
                grid.lines[-1] if len(grid) else None,
            )
    entries = grid.flattened("MATLAB's display") if block else from_table(grid, request)
    if not scale:
        return entries
    power = int(scale[1])
    return replace(entries, power=power, layout=f"{entries.layout}, scaled by 1e{power}")

"""Formulas as MathML, which a browser typesets with no library and no network.

The source is Unicode with a little of TeX: ``\\frac{a}{b}``, ``\\text{words}``, ``^``, ``_`` and
braces. Spaces mean nothing.
"""

import re
from collections import deque
from html import escape

_TOKEN = re.compile(r"\\text\{[^}]*\}|\\[a-z]+|\d+(?:,\d{3})*(?:\.\d+)?|log|max|min|\S")
_FENCES = "()[]|‖⌊⌋⌈⌉"
_SCRIPTS = {"_": "msub", "^": "msup", "_^": "msubsup"}


def math(source: str, is_block: bool = False) -> str:
    tokens = deque(_TOKEN.findall(source))
    try:
        body = _row(tokens)
    except IndexError:
        raise ValueError(f"{source!r} ends too soon.") from None
    if tokens:
        raise ValueError(f"{source!r} closes a brace that it never opened.")
    return f'<math display="{"block" if is_block else "inline"}">{body}</math>'


def _row(tokens: deque[str]) -> str:
    parts = []
    while tokens and tokens[0] != "}":
        base, scripts = _atom(tokens), {}
        while tokens and tokens[0] in "_^":
            sign = tokens.popleft()
            scripts[sign] = _atom(tokens)
        if signs := "".join(sign for sign in "_^" if sign in scripts):
            tag = _SCRIPTS[signs]
            base = f"<{tag}>{base}{''.join(scripts[sign] for sign in signs)}</{tag}>"
        parts.append(base)
    return f"<mrow>{''.join(parts)}</mrow>"


def _atom(tokens: deque[str]) -> str:
    token = tokens.popleft()
    if token == "{":
        group = _row(tokens)
        tokens.popleft()
        return group
    if token == r"\frac":
        return f"<mfrac>{_atom(tokens)}{_atom(tokens)}</mfrac>"
    if token.startswith(r"\text{"):
        return f"<mtext>{escape(token[6:-1]).replace(' ', '&nbsp;')}</mtext>"
    if token.startswith("\\"):
        raise ValueError(f"{token} is not known. Write the symbol itself.")
    if token[0].isdigit() or token in "½∞":
        return f"<mn>{token}</mn>"
    if token in ("log", "max", "min"):
        return f'<mo lspace="0.1em" rspace="0.17em">{token}</mo>'
    if token.isalpha():
        # A plain letter in italics: MathML's own italic letters need a font of their own.
        style = "" if token in "ΓΣ" else ' style="font-style:italic"'
        return f'<mi mathvariant="normal"{style}>{token}</mi>'
    if token in _FENCES + "/":
        return f'<mo stretchy="false" lspace="0" rspace="0">{token}</mo>'
    return f"<mo>{escape(token)}</mo>"

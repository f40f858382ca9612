"""Bytes to text, whichever editor or system saved them."""

import codecs

from cs_core.errors import InputError

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_RARE_LINE_ENDINGS = "\x0b\x0c\x85\u2028\u2029"
_SAMPLE_BYTES = 4096


def decode(data: bytes, name: str) -> str:
    """The text of a file, with no byte-order mark and every line ending as a newline.

    Text that is not Unicode is read as Windows-1252. Code pages agree on digits and
    separators, so a wrong guess can change a label but not a number.
    """
    encoding = _wide_or_marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding not in (None, "utf-8"):
            raise InputError(
                f"{name} is cut short or is not text. Save it again as UTF-8 text."
            ) from None
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    # DOS tools end a file with Ctrl-Z, and joined files keep a mark at each seam.
    text = text.rstrip("\x1a\0").replace("\ufeff", "")
    if "\0" in text:
        raise InputError(f"{name} is not text, nor a known binary format. Save it as UTF-8 text.")
    if "\r" in text:
        # Python's csv module doubles the \r on Windows unless told otherwise.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    for ending in _RARE_LINE_ENDINGS:
        text = text.replace(ending, "\n")
    return text


def _wide_or_marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, the zero bytes beside digits and separators give the width and order.
    sample = data[:_SAMPLE_BYTES].rstrip(b"\0") + b"\0"
    if b"\0" not in data[:_SAMPLE_BYTES]:
        return None
    if len(data) % 4 == 0:
        for encoding, high in (("utf-32-le", (2, 3)), ("utf-32-be", (0, 1))):
            if len(sample) > 4 and not any(any(sample[at::4]) for at in high):
                return encoding
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 8 and min(even, odd) <= 1 + max(even, odd) / 8:
        return "utf-16-le" if odd >= even and data[0] else "utf-16-be"
    return None

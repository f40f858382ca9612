"""The demos' link parameters, each with its default."""

from typing import Any

from cs_ui.features.demos import measuring
from cs_ui.scenario import link

MOST_LETTERS = 40
_SUMS = link.choice([str(sums) for sums in measuring.DEGREES])


def _read_text(text: str) -> str:
    if len(text) > MOST_LETTERS:
        raise ValueError(text)
    return text


PARAMETERS: dict[str, tuple[link.Parameter, Any]] = {
    "sums": (link.Parameter(lambda text: int(_SUMS.read(text)), _SUMS.expected), 25),
    "nonzeros": (link.whole(100, measuring.MOST_NONZEROS), 5000),
    "cutoff": (link.whole(0, 254), 16),
    "text": (link.Parameter(_read_text, f"up to {MOST_LETTERS} characters"), "Less is more"),
}

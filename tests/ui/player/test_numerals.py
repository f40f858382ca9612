"""The script writes numbers as Python does."""

import math
import random

import pytest

from cs_ui.text import interval, number, rounded_down, rounded_up, summed
from tests.node import evaluate

_WRITE = """cases => cases.map((terms) => [
    ...["nearest", "down", "up"].map((rounding) => formatNumber(terms[0], rounding)),
    ...formatInterval(terms[0], terms[1]),
    ...formatInterval(terms[0], Infinity),
    ...formatSum(terms),
])"""


def _value(draw):
    size = draw.choice([1, 1, -1]) * draw.random() * 10.0 ** draw.randint(-8, 17)
    near_whole = draw.randint(0, 1001) + draw.uniform(-1, 1) * 10.0 ** -draw.randint(1, 16)
    on_grid = draw.randint(0, 2**23) / 2**20
    rare = draw.choice([0.0, 1e290, 5e-324, 1e15, 1e-4, 999.6, 0.9999, 0.1234565, 1 / 3])
    return draw.choice([size, round(size, draw.randint(0, 6)), near_whole, on_grid, rare])


@pytest.mark.slow
def test_the_script_and_python_agree():
    draw = random.Random(0)
    cases = [[_value(draw) for _ in range(draw.randint(2, 6))] for _ in range(1500)]
    cases += [[a, b] for a, *_ in cases[:300] for b in (a, math.nextafter(a, 0), a * 0.9999)]
    written = evaluate("player/web/numerals.js", _WRITE, cases)
    for terms, texts in zip(cases, written, strict=True):
        a, b, *_ = terms
        alone = [number(a), rounded_down(a), rounded_up(a)]
        assert texts == [*alone, *interval(a, b), *interval(a, math.inf), *summed(*terms)], terms

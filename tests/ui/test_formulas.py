"""Formulas are read back from their MathML by an XML parser."""

from xml.etree import ElementTree

import pytest

from cs_ui.formulas import math


def shape(node):
    if not len(node):
        return node.text
    inner = " ".join(map(shape, node))
    return inner if node.tag in ("math", "mrow") else f"{node.tag}[{inner}]"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"\frac{1 − 2ε}{d}", "mfrac[1 − 2 ε d]"),
        ("|W_{2t}| < 1,024.5", "| msub[W 2 t] | < 1,024.5"),
        ("x^2_i", "msubsup[x i 2]"),
        (r"log k \text{<b>}", "log k <b>"),
    ],
)
def test_structure(source, expected):
    assert shape(ElementTree.fromstring(math(source))) == expected


@pytest.mark.parametrize("source", ["{a", "a}", "a^", r"\frac{a}", r"\alpha"])
def test_a_slip_is_refused(source):
    with pytest.raises(ValueError, match=r"too soon|never opened|not known"):
        math(source)

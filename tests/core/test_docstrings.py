"""The docstrings are the library's reference, so they are held to the code."""

import doctest
import inspect
import pydoc
import re
from typing import get_args, get_type_hints

import pytest

import cs_core
import cs_ui

PUBLIC = {name: getattr(cs_core, name) for name in cs_core.__all__}
TYPES = {name: value for name, value in PUBLIC.items() if inspect.isclass(value)}
CORE_FUNCTIONS = {name: value for name, value in PUBLIC.items() if name not in TYPES}
CORE_FUNCTIONS["from_matrix"] = cs_core.Graph.from_matrix
FUNCTIONS = CORE_FUNCTIONS | {"show": cs_ui.show}
REQUIRED = ["Parameters", "Returns", "Raises", "Examples"]


def sections(documented):
    """The text under each underlined heading."""
    _, *parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(documented.__doc__), flags=re.M)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def entries(section):
    """The names on a section's unindented lines, such as ``lower, upper : ndarray``."""
    heads = re.findall(r"^(\S.*?)(?: : .*)?$", section, flags=re.M)
    return [name for head in heads for name in head.split(", ")]


def library_classes(annotation):
    if inspect.isclass(annotation) and annotation.__module__.startswith("cs_core."):
        return {annotation}
    return {kind for part in get_args(annotation) for kind in library_classes(part)}


def returned_classes(function):
    return library_classes(get_type_hints(function)["return"])


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_has_a_summary_and_the_sections_in_order(name):
    summary, gap, *_ = inspect.cleandoc(FUNCTIONS[name].__doc__).splitlines()
    assert (summary[-1], gap) == (".", "")
    assert [title for title in sections(FUNCTIONS[name]) if title in REQUIRED] == REQUIRED


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_parameters_are_those_of_the_signature(name):
    function = FUNCTIONS[name]
    assert entries(sections(function)["Parameters"]) == list(inspect.signature(function).parameters)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_help_shows_the_signature_and_the_docstring(name):
    shown = pydoc.plain(pydoc.render_doc(FUNCTIONS[name]))
    first_parameter = next(iter(inspect.signature(FUNCTIONS[name]).parameters))
    assert re.search(rf"^{name}\(\s*{first_parameter}\b", shown, flags=re.M)
    assert "Parameters" in shown


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_example_runs_as_pasted(name):
    """pytest's own doctest run lends an example its module's names, which a user lacks."""
    text = sections(FUNCTIONS[name])["Examples"]
    example = doctest.DocTestParser().get_doctest(text, {}, name, None, 0)
    assert f".{name}(" in text
    assert doctest.DocTestRunner(verbose=False).run(example) == (0, len(example.examples))


@pytest.mark.parametrize("name", CORE_FUNCTIONS)
def test_a_returned_class_is_exported_and_named_under_returns(name):
    function = CORE_FUNCTIONS[name]
    returned = returned_classes(function)
    stated = re.findall(r"\w+", sections(function)["Returns"].splitlines()[0])
    assert returned <= set(TYPES.values())
    assert returned == {TYPES[word] for word in stated if word in TYPES}


def test_no_other_class_is_exported():
    returned = set().union(*map(returned_classes, CORE_FUNCTIONS.values()))
    assert set(TYPES.values()) - returned == {cs_core.InputError, cs_core.Status}


@pytest.mark.parametrize("name", TYPES)
def test_the_documented_attributes_exist(name):
    kind = TYPES[name]
    documented = set(entries(sections(kind)["Attributes"]))
    assert documented
    assert documented <= {*get_type_hints(kind), *dir(kind)}

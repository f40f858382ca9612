"""The layout of docs/architecture.md: who may import whom, in Python and in the scripts."""

import ast
import subprocess
import sys

import pytest

from benchmarks.harness import ROOT
from cs_ui.player.assets import SERVED, modules_of
from tests.ui.catalogue import PAGES

FOLDERS = ["cli", "site", "features", "shell", "exports", "figures", "scenario", "player"]
LAYERS = ["__init__", *FOLDERS, "text", "formulas", "numerals", "caching", "version"]


def dotted(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts)


def imports_of(path):
    """Inside functions too. `from a import b` counts as a.b, since b may be a module."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import."
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


IMPORTS = {dotted(path): {*imports_of(path)} for path in ROOT.glob("cs_ui/**/*.py")}
SCRIPT_IMPORTS = {
    dotted(path): {dotted(SERVED[other]) for other in modules_of(name)[1:]}
    for name, path in SERVED.items()
    if "/" in name
}


def may_import(importer, imported):
    (_, layer, *inner), (_, other, *other_inner) = importer.split("."), imported.split(".")
    if layer == other == "features":
        return inner[0] == other_inner[0]
    return LAYERS.index(layer) <= LAYERS.index(other)


def may_use_streamlit(module):
    is_controls = module.startswith("cs_ui.features.") and module.endswith(".controls")
    return is_controls or module.startswith("cs_ui.shell.") or module == "cs_ui.player.component"


@pytest.mark.parametrize("imports", [IMPORTS, SCRIPT_IMPORTS], ids=["python", "scripts"])
def test_imports_run_down_and_never_between_features(imports):
    pairs = [(a, b) for a, names in imports.items() for b in names if b.startswith("cs_ui.")]
    assert len(pairs) > 20
    assert [pair for pair in pairs if not may_import(*pair)] == []


@pytest.mark.parametrize(
    "pair",
    [
        ("cs_ui.features.proof.page", "cs_ui.features.debug.page"),
        ("cs_ui.shell.frame", "cs_ui.features.debug"),
        ("cs_ui.player.deck", "cs_ui.figures.pieces"),
    ],
)
def test_the_rule_refuses(pair):
    assert not may_import(*pair)


def test_only_controls_the_shell_and_the_mount_import_streamlit():
    users = [a for a, names in IMPORTS.items() if any(b.startswith("streamlit") for b in names)]
    assert "cs_ui.shell.frame" in users
    assert [module for module in users if not may_use_streamlit(module)] == []


def test_nothing_else_brings_streamlit_in_by_way_of_them():
    others = [name for name in IMPORTS if not may_use_streamlit(name) and "__" not in name]
    program = f"import sys, {', '.join(others)}; assert 'streamlit' not in sys.modules"
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)


def test_a_page_has_one_script_one_feature_and_one_folder_of_tests():
    assert {path.stem for path in ROOT.glob("pages/*.py")} == PAGES.keys()
    for folder in ("cs_ui", "tests/ui"):
        features = ROOT.glob(f"{folder}/features/*/__init__.py")
        assert {path.parent.name for path in features} == PAGES.keys()
    for name in PAGES:
        expected = {f"cs_ui.features.{name}.controls.show_page", "cs_ui.shell.frame"}
        assert {*imports_of(ROOT / "pages" / f"{name}.py")} == expected


@pytest.mark.parametrize(
    ("folder", "uses", "never"),
    [
        ("pages", "cs_ui", {"cs_core", "numpy", "app", "tests", "benchmarks"}),
        ("cs_ui", "cs_core", {"pages", "app", "tests", "benchmarks"}),
        ("cs_core", "numpy", {"cs_ui", "pages", "app", "streamlit", "plotly", "benchmarks"}),
    ],
)
def test_imports_run_one_way(folder, uses, never):
    paths = (ROOT / folder).rglob("*.py")
    found = {name.split(".")[0] for path in paths for name in imports_of(path)}
    assert uses in found
    assert found & never == set()

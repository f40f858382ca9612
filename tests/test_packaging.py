"""The wheel, built from the sdist, carries the whole app and serves it from any folder."""

import os
import re
import subprocess
import sys
from importlib.metadata import distributions

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from playwright.sync_api import expect

from benchmarks.harness import ROOT, serve
from cs_ui.version import __version__
from tests.browser.driving import open_app, press
from tests.browser.watch import watched_page

pytestmark = pytest.mark.slow

REQUIREMENTS = [
    Requirement(line)
    for line in (ROOT / "requirements.txt").read_text().splitlines()
    if not line.startswith("#")
]


def run_module(*words):
    done = subprocess.run([sys.executable, "-m", *words], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def files_in(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder) for path in paths if "__pycache__" not in path.parts}


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A folder with the wheel installed in it, without its dependencies."""
    dist, target = tmp_path_factory.mktemp("dist"), tmp_path_factory.mktemp("target")
    run_module("build", "--no-isolation", "--outdir", dist, ROOT)
    (wheel,) = dist.glob("*.whl")
    offline = ["--no-deps", "--no-index", "--disable-pip-version-check"]
    run_module("pip", "install", *offline, "--target", target, wheel)
    return target


def test_claims_only_its_own_top_level_names(installed):
    names = {path.name for path in installed.iterdir() if path.suffix != ".dist-info"}
    assert names == {"bin", "cs_core", "cs_ui"}


def test_carries_every_source_file_and_asset(installed):
    bundled = installed / "cs_ui" / "bundled"
    assert files_in(ROOT / "cs_core") == files_in(installed / "cs_core")
    assert files_in(ROOT / "cs_ui") <= files_in(installed / "cs_ui")
    assert files_in(ROOT / "pages") == files_in(bundled / "pages")
    for name in ("app.py", ".streamlit/config.toml"):
        assert (bundled / name).read_bytes() == (ROOT / name).read_bytes()


def test_depends_on_what_requirements_txt_lists(installed):
    (package,) = distributions(path=[str(installed)])
    declared = {Requirement(line) for line in package.requires if "extra ==" not in line}
    assert declared == set(REQUIREMENTS)


def test_carries_its_licence_and_metadata(installed):
    (package,) = distributions(path=[str(installed)])
    metadata = package.metadata
    assert package.read_text("licenses/LICENSE") == (ROOT / "LICENSE").read_text(encoding="utf-8")
    assert metadata["License-Expression"] == "MIT"
    assert metadata["Author"] == "The Squeeze authors"
    assert "compressed sensing" in metadata["Keywords"].split(",")
    assert "Intended Audience :: Science/Research" in metadata.get_all("Classifier")
    assert metadata["Description-Content-Type"] == "text/markdown"
    assert (ROOT / "README.md").read_text(encoding="utf-8") in package.read_text("METADATA")


def test_the_citation_names_this_version():
    citation = (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert re.findall(r'^version: "(.*)"$', citation, re.MULTILINE) == [__version__]


@pytest.mark.parametrize(
    ("system", "machine", "takes_newer"),
    [
        ("darwin", "x86_64", False),
        ("darwin", "arm64", True),
        ("win32", "AMD64", True),
        ("linux", "x86_64", True),
    ],
)
def test_only_intel_macs_stop_at_their_last_numba_wheel(system, machine, takes_newer):
    platform = {"sys_platform": system, "platform_machine": machine}
    allowed = SpecifierSet()
    for each in REQUIREMENTS:
        if each.name == "numba" and (not each.marker or each.marker.evaluate(platform)):
            allowed &= each.specifier
    assert "0.62.1" in allowed
    assert ("0.63.0" in allowed) == takes_newer


def test_the_command_gives_the_wheels_version_installed_or_not(installed, tmp_path):
    (package,) = distributions(path=[str(installed)])
    for folder, command in (
        (installed, [installed / "bin" / "squeeze"]),
        (ROOT, [sys.executable, "-m", "cs_ui.cli"]),
    ):
        env = {**os.environ, "PYTHONPATH": os.fspath(folder)}
        said = subprocess.check_output([*command, "--version"], cwd=tmp_path, env=env, text=True)
        assert said == f"squeeze {package.version}\n"


def test_serves_from_another_folder_with_its_own_settings(installed, browser, tmp_path):
    command = [installed / "bin" / "squeeze", "--port", "{port}", "--no-browser"]
    with (
        serve(command, cwd=tmp_path, env={"PYTHONPATH": os.fspath(installed)}) as url,
        watched_page(browser, url, color_scheme="dark") as page,
    ):
        page.goto("/")
        page.wait_for_selector(".squeeze-player[data-step]")
        expect(page.get_by_test_id("stApp")).to_have_css("background-color", "rgb(14, 17, 23)")
        expect(page.get_by_test_id("stAppDeployButton")).to_have_count(0)
        page.get_by_test_id("stMainMenu").click()
        page.get_by_role("menuitemradio", name="Light").click()
        expect(page.get_by_test_id("stApp")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_exports_a_player_that_needs_no_network(installed, browser, tmp_path):
    scenario = ROOT / "tests" / "core" / "files" / "scenario_version_1.json"
    command = [installed / "bin" / "squeeze", "export", scenario, "-o", "player.html"]
    env = {**os.environ, "PYTHONPATH": os.fspath(installed)}
    subprocess.run(command, cwd=tmp_path, env=env, check=True, capture_output=True)
    with watched_page(browser, None, offline=True) as page:
        open_app(page, (tmp_path / "player.html").as_uri())
        press(page, "Home", 0)
        press(page, "ArrowRight", 1)

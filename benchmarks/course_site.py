"""The course site: its build, its size, and its first picture beside a bare Streamlit page."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.first_picture import BARE, LOADS, PICTURE, load
from benchmarks.harness import ROOT, chromium, serve, serve_folder
from benchmarks.player import BASELINES

MOST_SECONDS, MOST_MEGABYTES = 120, 25


def verdict(is_met: bool) -> str:
    return "met" if is_met else "MISSED"


def build(site: Path, kernels: Path) -> float:
    """Seconds, with the compiled kernels kept in this folder."""
    command = [sys.executable, "-m", "cs_ui.cli", "site", "-o", str(site)]
    env = {**os.environ, "NUMBA_CACHE_DIR": str(kernels)}
    began = time.perf_counter()
    subprocess.run(command, cwd=ROOT, env=env, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        site, kernels = Path(scratch, "site"), Path(scratch, "kernels")
        first, later = build(site, kernels), build(site, kernels)
        size = sum(path.stat().st_size for path in site.rglob("*") if path.is_file()) / 1e6
        print(
            f"first build {first:.0f} s, the next {later:.0f} s "
            f"(target under {MOST_SECONDS} s: {verdict(first < MOST_SECONDS)})\n"
            f"{size:.1f} MB (target at most {MOST_MEGABYTES}: {verdict(size <= MOST_MEGABYTES)})"
        )
        with chromium() as browser, serve(BASELINES / "bare.py") as bare, serve_folder(site) as url:
            load(browser, bare, BARE)
            loads = [
                load(browser, bare, BARE)
                + load(browser, url, PICTURE)
                + load(browser, f"{url}/run-typical.html", PICTURE)
                for _ in range(LOADS)
            ]
    theirs, *ours = map(median, zip(*loads, strict=True))
    for name, seconds in zip(("the front page", "a run"), ours, strict=True):
        print(
            f"first picture of {name} {seconds:.2f} s, bare page {theirs:.2f} s, "
            f"{seconds / theirs:.2f}× (target under 1×: {verdict(seconds < theirs)})"
        )


if __name__ == "__main__":
    main()

"""The scripts' own tests, and that Python finds the same imports in them as Node does."""

import json

import pytest

from benchmarks.harness import ROOT
from cs_ui.player.assets import SERVED, import_map, modules_of
from tests.node import run_node

SCRIPT_TESTS = sorted(path.relative_to(ROOT).as_posix() for path in ROOT.glob("tests/**/*.test.js"))
MODULES = sorted(name for name in SERVED if "/" in name)
# Parses each module of an import map and links it to the others, but runs none.
LINK = """
import { text } from "node:stream/consumers";
import { SourceTextModule } from "node:vm";
for (const [entry, { imports }] of Object.entries(JSON.parse(await text(process.stdin)))) {
  const modules = new Map();
  const load = (name) => {
    const source = Buffer.from(imports[name].split(",")[1], "base64").toString();
    if (!modules.has(name)) modules.set(name, new SourceTextModule(source, { identifier: name }));
    return modules.get(name);
  };
  await load(entry).link(load);
  console.log([...modules.keys()].sort().join(" "));
}"""


@pytest.mark.parametrize("path", SCRIPT_TESTS)
def test_in_node(path):
    assert "\nok 1" in run_node("--test", "--test-reporter=tap", path)


def test_every_module_links_from_its_import_map_alone():
    maps = json.dumps({name: import_map(name) for name in MODULES})
    linked = run_node("--experimental-vm-modules", "--input-type=module", "-e", LINK, stdin=maps)
    assert linked.splitlines() == [" ".join(sorted(modules_of(name))) for name in MODULES]

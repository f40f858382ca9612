"""Run scripts in Node, with no browser."""

import json
import subprocess

from benchmarks.harness import ROOT
from tests.programs import find_program


def run_node(*arguments, stdin=None):
    command = [find_program("nodejs", "node"), *arguments]
    done = subprocess.run(command, cwd=ROOT, input=stdin, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def evaluate(module, function, argument):
    """Call a function, given as source, with the module's exports in scope."""
    program = f"""
        import {{ text }} from "node:stream/consumers";
        Object.assign(globalThis, await import("./cs_ui/{module}"));
        console.log(JSON.stringify(await ({function})(JSON.parse(await text(process.stdin)))));"""
    return json.loads(run_node("--input-type=module", "-e", program, stdin=json.dumps(argument)))

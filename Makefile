PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test quick lint chromium

# make run ARGS="--port 9000 --no-browser"
run: .venv/run.stamp
	$(BIN)/python -m cs_ui.cli $(ARGS)

# make test ARGS="-k packaging"
test: chromium
	$(BIN)/python -m pytest -n 2 --dist loadfile $(ARGS)

quick: .venv/dev.stamp
	$(BIN)/python -m pytest -n 2 --dist loadfile -m "not browser and not slow" $(ARGS)

lint: .venv/dev.stamp node_modules/.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	node_modules/.bin/biome check --error-on-warnings
	node_modules/.bin/tsc --build

# Takes $CHROMIUM, one on PATH or Playwright's own; failing those, downloads Playwright's.
# If that fails too, the last line stops with a message that says what to do.
chromium: .venv/dev.stamp
	@$(BIN)/python -m benchmarks.harness >/dev/null 2>&1 || [ -n "$$CHROMIUM" ] \
		|| $(BIN)/python -m playwright install --no-shell chromium || true
	@$(BIN)/python -m benchmarks.harness

# The target is pip, since a venv that failed halfway has a python but no pip.
$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Squeeze needs Python 3.11 or later: name one, as in make run PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/run.stamp: requirements.txt | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check -r requirements.txt
	@touch $@

.venv/dev.stamp: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check -e ".[dev]"
	@touch $@ .venv/run.stamp

node_modules/.stamp: package.json
	@command -v npm >/dev/null || { echo "Linting the scripts needs Node 18 or later, with npm."; false; }
	npm install --no-audit --no-fund
	@touch $@

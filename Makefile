PYTHON ?= $(shell for each in python3 python3.14 python3.13 python3.12 python3.11; do \
	$$each -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$each && break; done)
BIN := .venv/bin
HAS_NODE := node -e 'process.exit(parseInt(process.versions.node) >= 18 ? 0 : 1)' 2>/dev/null

.PHONY: run setup test test-js lint lint-js bench load

run: .venv/.installed
	$(BIN)/python manage.py serve $(ARGS)

setup: .venv/.installed-dev

test: setup test-js
	$(BIN)/python scripts/find_browser.py
	$(BIN)/python -m pytest -n auto --dist worksteal $(ARGS)

test-js:
	@if $(HAS_NODE); then node --test --test-reporter=spec tests/js/*.test.js; else \
		echo "The tests of JavaScript are skipped: they need Node 18 or later."; \
		test -z "$(filter --no-skips,$(ARGS))"; fi

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	RFLAB_DATA_DIR=.venv/lint-data $(BIN)/python manage.py makemigrations --check --dry-run
	@$(MAKE) --no-print-directory lint-js

lint-js: node_modules/.installed
	node_modules/.bin/biome ci --error-on-warnings
	node_modules/.bin/tsc --build --force

bench: setup
	$(BIN)/python -m benchmarks.speed $(ARGS)

load: setup
	$(BIN)/python -m benchmarks.load $(ARGS)

$(BIN)/pip:
	@test -n "$(PYTHON)" || { echo "Python 3.11 or later is needed."; exit 1; }
	$(PYTHON) -m venv .venv || { echo "On Debian or Ubuntu, first run: sudo apt-get install python3-venv"; exit 1; }

.venv/.installed: requirements.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements.txt
	$(BIN)/python -m labsite.system_libraries
	@touch $@

.venv/.installed-dev: requirements-dev.txt .venv/.installed
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	@touch $@

node_modules/.installed: package.json package-lock.json
	@$(HAS_NODE) && command -v npm >/dev/null || { echo "Checking JavaScript needs Node 18 or later, and npm."; exit 1; }
	npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

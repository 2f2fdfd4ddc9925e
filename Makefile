PYTHON ?= python3
BIN := .venv/bin

.PHONY: site serve test test-whole lint bench snapshot

site: .venv/.site
	$(BIN)/arpa-catalog generate
	$(BIN)/arpa-catalog build --output site

serve: .venv/.site
	$(BIN)/arpa-catalog serve $(if $(wildcard site/index.html),--site site)

test: .venv/.dev
	$(BIN)/pytest -q -n 2 --dist loadgroup

test-whole: .venv/.dev
	$(BIN)/pytest -q -n 2 --dist loadgroup --whole

snapshot: site .venv/.dev
	$(BIN)/python tests/releases/snapshot.py catalog site

lint: .venv/.dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.dev
	set -e; for script in tests/benchmarks/bench_*.py; do $(BIN)/python $$script; done

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.site: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@ .venv/.site

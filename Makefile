PYTHON ?= python3
CORPUS ?= ../shared/corpus
BIN := .venv/bin

.PHONY: run test lint bench data pins

run: .venv/runtime
	$(BIN)/denan serve $(ARGS)

test: .venv/installed
	$(BIN)/pytest -n auto $(ARGS)

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Prints the results of docs/performance.md. ARGS may name rows: extract, api, check, applies, scale.
bench: .venv/installed
	@$(BIN)/python -m benchmarks --corpus "$(CORPUS)" $(ARGS)

# Regenerates the bundled facts from the notices.
data: .venv/installed
	$(BIN)/python -m service.bundle data/facts $(CORPUS)/text/*

# Pins the newest versions that pyproject.toml allows.
pins:
	$(PYTHON) -m venv --clear .venv
	$(BIN)/pip install --quiet --editable '.[dev]'
	$(BIN)/pip freeze --exclude-editable > constraints.txt

.venv/runtime: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable .
	touch $@

.venv/installed: .venv/runtime
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

PYTHON ?= python3
CORPUS ?= ../shared/corpus
BIN := .venv/bin
NEWEST_PYTHON ?= $(shell $(PYTHON) .ci/versions.py python)

.PHONY: run test test-slow test-lowest lint bench data pins

run: .venv/runtime
	$(BIN)/denan serve $(ARGS)

test: .venv/installed
	$(BIN)/pytest -n auto $(ARGS)

# The long fault, fuzz, crawling, browser and installation runs.
test-slow: .venv/installed .venv-generator/installed
	$(BIN)/pytest -n auto -m slow $(ARGS)

# The tests on the lowest versions that pyproject.toml allows, under the newest Python at hand.
test-lowest: .venv-lowest/installed
	.venv-lowest/bin/pytest -n auto $(ARGS)

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Prints the results of docs/results.md. ARGS may name rows: extract, api, check, register, applies, scale.
bench: .venv/installed
	@$(BIN)/python -m benchmarks --corpus "$(CORPUS)" $(ARGS)

# Regenerates the bundled facts from the notices and the statutes.
data: .venv/installed
	$(BIN)/python -m service.ledger.bundling data/facts $(CORPUS)/text/*
	$(BIN)/python -m service.ledger.bundling data/statutes $(CORPUS)/law/*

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

# Apart, since it needs an older httpx and typer than the product.
.venv-generator/installed: Makefile
	$(PYTHON) -m venv --clear .venv-generator
	.venv-generator/bin/pip install --quiet openapi-python-client==0.29.1
	touch $@

.venv-lowest/installed: pyproject.toml .ci/versions.py
	"$(NEWEST_PYTHON)" -m venv --clear .venv-lowest
	$(PYTHON) .ci/versions.py lowest > .venv-lowest/constraints.txt
	.venv-lowest/bin/pip install --quiet --constraint .venv-lowest/constraints.txt --editable '.[dev]'
	touch $@

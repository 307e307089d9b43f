PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint types dbt pytest validate bench setup clean

run: setup  ## Build the built-in dataset, print the headline results and write the report
	$(BIN)/cohortes build
	$(BIN)/cohortes report

test: setup  ## Every check
	$(MAKE) --jobs 2 types lint dbt
	$(MAKE) pytest

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/sqlfluff lint --processes 0 --disable-progress-bar models analyses tests/dbt/*.sql python/cohortes/report/queries

types: setup
	$(BIN)/mypy

dbt: setup  ## Plain dbt, from the seeds, with its data tests
	$(BIN)/dbt build --quiet --full-refresh

pytest: setup
	$(BIN)/pytest --numprocesses 2 --dist loadgroup

validate: setup  ## The figures of docs/validation.md
	$(BIN)/python benchmarks/validation.py

bench: setup  ## The figures of docs/performance.md
	$(BIN)/python benchmarks/speed.py

setup: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -c 'import sys; sys.exit("cohortes needs Python 3.11 or later: make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

clean:
	rm -rf .cohortes target logs

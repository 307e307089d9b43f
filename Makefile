# The first of these that dbt 1.11 runs on, unless you name one: make PYTHON=/path/to/python
CANDIDATES := python3 python3.13 python3.12 python3.11 python
IS_SUPPORTED := -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 14))'
PYTHON ?= $(shell for each in $(CANDIDATES); do $$each $(IS_SUPPORTED) 2>/dev/null && echo $$each && break; done)
BIN := .venv/bin

.PHONY: run test lint types dbt pytest validate bench reference towns picture superset setup clean

run: setup  ## Build the built-in dataset, print the headline results and write the report
	$(BIN)/cohortes build
	$(BIN)/cohortes report

test: setup  ## Every check
	$(MAKE) --jobs 2 pytest lint types dbt

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/sqlfluff lint --disable-progress-bar models analyses tests/dbt/*.sql python/cohortes/report/queries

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
	$(BIN)/python benchmarks/scaling.py

reference: setup  ## Write the reference pages of docs/ from the project
	$(BIN)/python scripts/reference.py

towns: setup  ## Small populations against a known life table
	$(BIN)/python benchmarks/towns.py

picture: run  ## Photograph the report for the README
	$(BIN)/python -m cohortes.report.picture report.html docs/report.png

superset: setup  ## Import the dashboard into a real Superset, and check its figures
	$(BIN)/python benchmarks/dashboard.py

setup: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	@$(or $(PYTHON),false) $(IS_SUPPORTED) || { \
		echo "cohortes needs Python 3.11, 3.12 or 3.13: dbt 1.11 does not start on 3.14."; \
		echo "Install one (from python.org, or with: uv python install 3.13), and run make again."; \
		echo "If it is not on the PATH, name it: make PYTHON=/path/to/python3.13"; \
		exit 1; } >&2
	$(BIN)/python $(IS_SUPPORTED) 2>/dev/null || $(PYTHON) -m venv --clear .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

clean:
	rm -rf .cohortes target logs

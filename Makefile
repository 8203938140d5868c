# The first of these for which the pinned versions can be installed. If none, python3 says why not.
PYTHON ?= $(or $(shell for name in python3 python python3.11 python3.12 python3.13 python3.14; do \
	$$name .ci/check_python.py 2>/dev/null && echo $$name && break; done),python3)
CORES ?= all
# Folders with a manifest.tsv, for `make bench`; see docs/solver.md.
GRAPHS ?=
WEIGHTED ?=
PACE ?=
COUNTED ?=
CLIQUES ?=
BIN = .venv/bin
# To build any of these from source would take long, and then most likely fail.
INSTALL = $(BIN)/pip install --quiet --constraint constraints.txt \
	--only-binary llvmlite,matplotlib,numba,numpy,pandas,pyarrow,python-sat,scipy

.PHONY: install reproduce quick test bench lint lint-python lint-workflow wheel pins config

reproduce: .venv/installed
	$(BIN)/snakemake --cores $(CORES)

quick: .venv/installed
	$(BIN)/snakemake --cores $(CORES) --configfile workflow/configs/quick.yaml

install: .venv/installed

test: .venv/installed-test
	$(BIN)/cavitycover compile
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

bench: .venv/installed-bench
	$(BIN)/python -m benchmarks $(ONLY) --graphs "$(GRAPHS)" --weighted "$(WEIGHTED)" \
		--pace "$(PACE)" --counted "$(COUNTED)" --cliques "$(CLIQUES)"

lint: lint-python lint-workflow

lint-python: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lint-workflow: .venv/installed-lint
	$(BIN)/snakefmt --check Snakefile workflow
	.ci/lint-workflow

# Builds the package, and tries it in a clean environment. It does not use .venv.
wheel:
	PYTHON=$(PYTHON) .ci/try-wheel

# Shows the defaults of workflow/settings.py in config.yaml, in place of what that holds.
config: .venv/installed
	$(BIN)/python -m cavitycover.pipeline.config.template > config.yaml.new
	mv config.yaml.new config.yaml

# Records the versions in .venv as the pinned ones.
pins: .venv/installed-test .venv/installed-lint .venv/installed-bench .venv/installed-slurm
	$(BIN)/pip freeze --exclude-editable > constraints.txt

.venv/installed: pyproject.toml constraints.txt
	test -x $(BIN)/pip || { $(PYTHON) .ci/check_python.py && $(PYTHON) -m venv .venv; }
	$(INSTALL) --editable .
	touch $@

.venv/installed-%: .venv/installed
	$(INSTALL) --editable ".[$*]"
	touch $@

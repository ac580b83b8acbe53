# Needs only Python 3.11+ and make. A C compiler, where there is one, speeds up the engine.
PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

HEADERS := $(wildcard setparse/*.pxd setparse/*/*.pxd setparse/*/*/*.pxd)
COMPILED := $(wildcard $(HEADERS:.pxd=.py))

.PHONY: test demo lint packages build clean

test: build
	$(BIN)/python -m pytest

demo: build
	$(BIN)/setparse parse --lang cs examples/czech.vert
	mkdir -p out
	$(BIN)/setparse draw --lang cs examples/czech.vert -o out/demo.png

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/mypy

packages: $(VENV)/installed
	.ci/packages $(BIN)/python

build: $(VENV)/compiled

clean:
	rm -rf $(VENV) build dist out *.egg-info
	find setparse -name '*.so' -delete

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "setparse needs Python 3.11+; try make PYTHON=python3.11" >&2; exit 1; }
	$(PYTHON) -m venv --clear $(VENV) || { rm -rf $(VENV); exit 1; }

# Compiling is left to the next rule, which keeps its objects for later rebuilds.
$(VENV)/installed: pyproject.toml setup.py | $(BIN)/python
	SETPARSE_PURE=1 $(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[dev]'
	touch $@

$(VENV)/compiled: $(VENV)/installed $(HEADERS) $(wildcard setparse/*/*.pxi) $(COMPILED)
	$(BIN)/python setup.py --quiet build_ext --inplace
	touch $@

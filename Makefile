# Needs only Python 3.11+ and make. A C compiler, where there is one, speeds up the engine.
PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
TORCH ?= torch==2.13.0

PIP_INSTALL := SETPARSE_PURE=1 $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: test test-neural demo lint packages build clean

test: build
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile

# `make test` skips these tests unless PyTorch happens to be installed.
test-neural: build
	$(PIP_INSTALL) $(TORCH) -e '.[dev,neural]'
	$(BIN)/python -c 'import torch, transformers'
	$(BIN)/python -m pytest tests/neural

demo: $(VENV)/minimal
	$(BIN)/setparse parse --lang cs examples/czech.vert
	mkdir -p out
	$(BIN)/setparse draw --lang cs examples/czech.vert -o out/demo.png

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports

packages: $(VENV)/installed
	.ci/packages $(BIN)/python

# Compiles only what has changed.
build: $(VENV)/installed
	$(BIN)/python setup.py --quiet build_ext --inplace

clean:
	rm -rf $(VENV) build dist out *.egg-info
	find setparse -name '*.so' -delete

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "setparse needs Python 3.11+; try make PYTHON=python3.11" >&2; exit 1; }
	$(PYTHON) -m venv --clear $(VENV) || { rm -rf $(VENV); exit 1; }

# The package alone, uncompiled, which is all that the demo needs.
$(VENV)/minimal: pyproject.toml setup.py | $(BIN)/python
	$(PIP_INSTALL) -e .
	touch $@

# With the tools for development. Compiling is left to `build`, which keeps its objects.
$(VENV)/installed: pyproject.toml setup.py | $(BIN)/python
	$(PIP_INSTALL) -e '.[dev]'
	touch $@ $(VENV)/minimal

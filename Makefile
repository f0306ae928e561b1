PYTHON ?= python3
BIN := .venv/bin
export VIRTUAL_ENV := $(CURDIR)/.venv
export PYO3_PYTHON := $(VIRTUAL_ENV)/bin/python

.PHONY: demo test build bench packages

demo: build
	$(BIN)/reachfront demo

test: build
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	cargo fmt --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cargo test --locked -p reachfront-core
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

bench: build
	$(BIN)/pip install --quiet --group bench
	$(BIN)/python benches/targets.py
	$(BIN)/python benches/peers.py
	$(BIN)/python benches/bookings.py
	$(BIN)/python benches/audiences.py
	$(BIN)/python benches/scaling.py
	cargo bench --locked -p reachfront-core --bench operators

packages: .venv/.ready
	bash tests/packages.sh

build: .venv/.ready
	$(BIN)/maturin develop --release --locked --quiet

.venv/.ready: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --upgrade "pip>=25.1"
	$(BIN)/pip install --quiet --group dev
	touch $@

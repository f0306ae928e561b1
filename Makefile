# Shorthand for tasks.py, which also works where there is no make.
PYTHON ?= python3

.PHONY: demo test build bench packages notices
demo test build bench packages notices:
	@$(PYTHON) tasks.py $@

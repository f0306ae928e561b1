# Shorthand for tasks.py, which also works where there is no make.
PYTHON ?= python3

.PHONY: app demo test build bench packages notices
app demo test build bench packages notices:
	@$(PYTHON) tasks.py $@

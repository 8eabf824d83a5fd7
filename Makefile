PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: app test test-oldest lint pins

app: $(VENV)/app.stamp
	$(BIN)/trustclq app $(FLAGS)

test: $(VENV)/dev.stamp
	$(BIN)/pytest $(FLAGS)

lint: $(VENV)/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/biome ci --error-on-warnings
	$(BIN)/mypy
	$(BIN)/lint-imports

test-oldest:
	uv venv --quiet --clear --python 3.11 $(VENV)/oldest
	uv pip install --quiet --python $(VENV)/oldest --resolution lowest-direct -r pyproject.toml --extra test
	$(VENV)/oldest/bin/python -m pytest $(FLAGS)

# After a change to the dependencies in pyproject.toml. It needs uv.
COMPILE = uv pip compile --quiet --universal --python-version 3.11 --no-annotate --custom-compile-command "make pins"
pins:
	$(COMPILE) pyproject.toml -o requirements.txt
	$(COMPILE) pyproject.toml --extra test --extra lint -c requirements.txt -o requirements-dev.txt

$(VENV)/app.stamp: requirements.txt pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet -r requirements.txt -e .
	touch $@

# Without a browser, the browser tests skip and say so.
$(VENV)/dev.stamp: $(VENV)/app.stamp requirements-dev.txt
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	command -v chromium || command -v chromium-browser || command -v google-chrome || $(BIN)/playwright install chromium || true
	touch $@

# Every target does the set-up that it needs. See docs/development.md.

PYTHON ?= python3
BIN := .venv/bin
NPM := $(BIN)/npm --prefix frontend
export PIP_DISABLE_PIP_VERSION_CHECK := 1
export PATH := $(CURDIR)/$(BIN):$(PATH)

PACKAGE := .venv/.installed
MODULES := frontend/node_modules/.package-lock.json
WEB := backend/rental_server/web/dist/index.html

.PHONY: run test check format wheel test-wheel test-kernel setup browser clean
.DELETE_ON_ERROR:
.NOTPARALLEL:

run: setup
	$(BIN)/rental serve --open $(SERVE_ARGS)

test: check setup browser
	$(NPM) test
	$(BIN)/pytest --numprocesses 2 --dist loadgroup $(PYTEST_ARGS)

check: $(PACKAGE) $(MODULES)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(NPM) run check

format: $(PACKAGE) $(MODULES)
	$(BIN)/ruff check --fix-only
	$(BIN)/ruff format
	$(NPM) run format

wheel: $(BIN)/pip
	rm -rf dist
	$(BIN)/pip wheel --no-deps --wheel-dir dist .

test-wheel: wheel browser
	site=$$(mktemp -d) && trap 'rm -rf "$$site"' EXIT && \
	  $(PYTHON) -m venv "$$site" && "$$site/bin/pip" install --quiet dist/*.whl && \
	  RENTAL_INSTALLED="$$site" $(BIN)/pytest tests/test_installed.py

# Python itself is not instrumented, so the runtime is preloaded and its leaks are ignored.
test-kernel: $(PACKAGE)
	$(BIN)/pip install --quiet --upgrade --no-deps --no-build-isolation --target build/sanitized . \
	  --config-settings cmake.define.RENTAL_FRONTEND=OFF \
	  --config-settings cmake.define.RENTAL_SANITIZE=ON
	LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
	  ASAN_OPTIONS=detect_leaks=0 RENTAL_SEEDS=0:5 $(BIN)/python -m tests.support.sanitized \
	  build/sanitized --capture=sys tests/hpsg tests/convert/test_trees.py \
	  tests/convert/test_random_grammars.py::test_both_parsers_find_the_same_derivations

setup: $(PACKAGE) $(WEB)

# A browser on PATH if there is one, else Debian's for root, else Playwright's own.
browser: $(PACKAGE)
	@if command -v chromium >/dev/null || command -v chromium-browser >/dev/null; then :; \
	elif [ "$$(id -u)" = 0 ] && grep -qsx 'ID=debian' /etc/os-release; then \
	  apt-get update -qq && \
	  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium; \
	else $(BIN)/playwright install chromium; fi

clean:
	rm -rf .venv build dist frontend/node_modules $(dir $(WEB))

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
	  { echo 'RenTAL needs Python 3.11 or later: make PYTHON=/path/to/python' >&2; exit 1; }
	$(PYTHON) -m venv .venv

# Python files are read from the checkout. Only the kernel is built, and Vite writes the rest.
$(PACKAGE): pyproject.toml CMakeLists.txt $(wildcard rental/hpsg/kernel/*) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]' \
	  --config-settings cmake.define.RENTAL_FRONTEND=OFF
	touch $@

$(MODULES): frontend/package.json frontend/package-lock.json | $(PACKAGE)
	$(NPM) ci --include=dev --prefer-offline --no-audit --no-fund
	touch $@

$(WEB): $(MODULES) $(wildcard frontend/*.*) \
        $(shell find frontend/src frontend/public -type f ! -name schema.d.ts)
	$(NPM) run build

#!/usr/bin/env bash
# Installs the package from its wheel, its sdist and a git URL, each in a new environment outside
# the checkout, and tries it there. The wheel gets the lowest declared dependencies, and the
# tests that lean on them. It builds three times, so it is not part of the task `test`.
set -euo pipefail
root="$(cd "$(dirname "$0")/.." && pwd)"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
unset VIRTUAL_ENV PYO3_PYTHON
export CARGO_TARGET_DIR="$root/target"

try_from() {
    local name="$1"
    shift
    python3 -m venv "$scratch/$name"
    "$scratch/$name/bin/pip" install --quiet --no-compile --disable-pip-version-check "$@"
    "$scratch/$name/bin/python" tests/smoke.py >/dev/null
    echo "It works from the $name."
}

cd "$root"
.venv/bin/maturin build --release --locked --quiet --out "$scratch/dist"
.venv/bin/maturin sdist --out "$scratch/dist"
sed -n '/^dependencies/,/^\[project.scripts/s/.*"\(.*\)>=\([0-9.]*\).*/\1==\2/p' pyproject.toml >"$scratch/lowest.txt"

try_from wheel "$scratch"/dist/*.whl -r "$scratch/lowest.txt" pytest openpyxl httpx
"$scratch/wheel/bin/pytest" --quiet -p no:cacheprovider tests/{app,cli,batch} tests/report/test_files.py
try_from sdist "$scratch"/dist/*.tar.gz
try_from git "git+file://$root"

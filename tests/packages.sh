#!/usr/bin/env bash
# Installs the package from its wheel, its sdist and a git URL, each in a new environment outside
# the checkout, and runs the demo there. The wheel gets the lowest declared dependencies, and the
# tests that lean on them. It builds three times, so it is not part of `make test`.
set -euo pipefail
root="$(cd "$(dirname "$0")/.." && pwd)"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
unset VIRTUAL_ENV PYO3_PYTHON
export CARGO_TARGET_DIR="$root/target"

demo_from() {
    local name="$1"
    shift
    python3 -m venv "$scratch/$name"
    "$scratch/$name/bin/pip" install --quiet --no-compile --disable-pip-version-check "$@"
    (cd "$scratch/$name" && bin/reachfront demo >/dev/null && test -s reachfront-demo/results/report.html)
    echo "The demo runs from the $name."
}

cd "$root"
.venv/bin/maturin build --release --locked --quiet --out "$scratch/dist"
.venv/bin/maturin sdist --out "$scratch/dist"
sed -n '/^dependencies/,/^\[project.scripts/s/.*"\(.*\)>=\(.*\)".*/\1==\2/p' pyproject.toml >"$scratch/lowest.txt"

demo_from wheel "$scratch"/dist/*.whl -r "$scratch/lowest.txt" pytest openpyxl
"$scratch/wheel/bin/pytest" --quiet -p no:cacheprovider tests/{cli,batch} tests/{reading,report}/test_files.py
demo_from sdist "$scratch"/dist/*.tar.gz
demo_from git "git+file://$root"

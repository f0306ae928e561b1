"""Sets up .venv and runs one task, on Windows, macOS and Linux. It needs only Python and Rust."""

import argparse
import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = BIN / ("python.exe" if os.name == "nt" else "python")
BENCHMARKS = (
    "waiting trades curves targets limits ablation peers moga changes bookings reading audiences "
    "reviews app scaling"
)
ENVIRONMENT = {
    **os.environ,
    # Modules are compiled when first imported, and only once: the tests start many processes.
    "PIP_COMPILE": "0",
    "PYTHONDONTWRITEBYTECODE": "",
    "DENO_NO_UPDATE_CHECK": "1",
    "VIRTUAL_ENV": str(VENV),
    "PYO3_PYTHON": str(PYTHON),
    # `cargo install` uses `bin` on every system.
    "PATH": os.pathsep.join([str(BIN), str(VENV / "bin"), os.environ.get("PATH", os.defpath)]),
}


def app():
    """Open the app in your browser."""
    build()
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for the app, which has work to save.
    run("reachfront app")


def demo():
    """Find trades and plans for a simulated campaign, and write their reports."""
    build()
    run("reachfront demo")


def test():
    """Run the linters and all tests."""
    build()
    # The other checks use one core, so they run beside the compiler.
    with ThreadPoolExecutor() as background:
        rust = background.submit(check_rust)
        check_python()
        check_javascript()
        rust.result()
    run("pytest --numprocesses auto --maxprocesses 4 --dist loadfile")


def check_python():
    install("dev")
    run("ruff check")
    run("ruff format --check")
    run("mypy")
    run("lint-imports --no-cache")


def check_javascript():
    install("dev")
    run("deno lint")


def check_rust():
    run("cargo fmt --check")
    run("cargo clippy --quiet --locked --workspace --all-targets -- -D warnings")
    run("cargo test --quiet --locked -p reachfront-core --tests")


def bench(*, short=False):
    """Run every benchmark, or with --short check the README's figures in ten minutes."""
    build()
    install("bench")
    if short:
        run("python benches/headline.py")
        return
    for name in BENCHMARKS.split():
        run(f"python benches/{name}.py")
    run("cargo bench --locked -p reachfront-core --bench operators --bench drawing")
    for name in ("worst_seed", "headline"):  # last, because they fail if a run falls short
        run(f"python benches/{name}.py")


def packages():
    """Try the wheel, the sdist and a git URL in new environments. Needs bash."""
    install("build")
    run("bash tests/packages.sh")


def notices():
    """Write the licences of the crates in the wheel. Run it after changing Cargo.lock."""
    install("build")
    if shutil.which("cargo-about", path=ENVIRONMENT["PATH"]) is None:
        run(["cargo", "install", "cargo-about", "--locked", "--features=cli", "--root", VENV])
    run("cargo fetch --quiet --locked")
    run(
        "cargo-about generate --frozen --fail --manifest-path rust/bindings/Cargo.toml "
        "--config licenses/about.toml --output-file licenses/THIRD-PARTY.txt licenses/about.hbs"
    )


def build():
    """Build the core, and install the package in .venv."""
    if shutil.which("cargo") is None:
        sys.exit("Building Reachfront needs Rust. Install it from https://rustup.rs, and retry.")
    install("build")
    say("Building Reachfront. The first time takes a few minutes.")
    run("maturin develop --release --locked", quietly=True)


def install(group):
    """A group of dependencies, unless it is there and pyproject.toml has not changed since."""
    stamp, wanted = VENV / f".has-{group}", (ROOT / "pyproject.toml").read_bytes()
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    say(f"Installing the {group} tools in .venv.")
    if not any(VENV.glob(".has-*")):
        run([sys.executable, "-m", "venv", VENV], quietly=True)
        run("python -m pip install --upgrade pip>=25.1", quietly=True)  # the first to have --group
    run(f"python -m pip install --group {group}", quietly=True)
    stamp.write_bytes(wanted)


def run(command, *, quietly=False):
    """Exits if the command fails. Only then does a quiet command show its output."""
    name, *arguments = command.split() if isinstance(command, str) else command
    # Windows would search our own PATH, and not the one that the command is given.
    program = shutil.which(name, path=ENVIRONMENT["PATH"])
    if program is None:
        sys.exit(f"{name} was not found. If .venv is damaged, delete it and retry.")
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT} if quietly else {}
    ran = subprocess.run([program, *arguments], cwd=ROOT, env=ENVIRONMENT, **output)
    if ran.returncode != 0:
        sys.stderr.buffer.write(ran.stdout or b"")
        say(f"Failed: {' '.join(map(str, [name, *arguments]))}")
        sys.exit(ran.returncode)


def say(text):
    print(text, file=sys.stderr, flush=True)


def main():
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"Reachfront needs Python 3.11 or later. This is {sys.version.split()[0]}.")
    tasks = {task.__name__: task for task in (app, demo, test, build, bench, packages, notices)}
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="\n".join(f"{name:10}{task.__doc__}" for name, task in tasks.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("task", choices=tasks)
    parser.add_argument("--short", action="store_true", help="for bench")
    chosen = parser.parse_args()
    if chosen.short and chosen.task != "bench":
        parser.error("--short is for bench")
    try:
        bench(short=True) if chosen.short else tasks[chosen.task]()
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()

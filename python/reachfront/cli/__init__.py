"""The `reachfront` command. Each subcommand is a function in a module of its own."""

import gc
import sys
from collections.abc import Callable
from importlib.metadata import version
from typing import Annotated

import typer

from reachfront.cli.backtest import backtest
from reachfront.cli.batch import batch
from reachfront.cli.check import check
from reachfront.cli.curves import curves
from reachfront.cli.demo import demo
from reachfront.cli.evaluate import evaluate
from reachfront.cli.export import export
from reachfront.cli.init import init
from reachfront.cli.optimize import optimize
from reachfront.cli.outlet import Status, guarded, refuse
from reachfront.cli.pipes import outlive_readers
from reachfront.cli.propose import propose
from reachfront.cli.review import review
from reachfront.cli.serve import app as serve_app

_COMMANDS: tuple[Callable[..., Status], ...] = (
    serve_app,
    demo,
    init,
    check,
    propose,
    optimize,
    curves,
    evaluate,
    export,
    review,
    backtest,
    batch,
)

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for _command in _COMMANDS:
    app.command()(guarded(_command))


def _show_version(asked: bool) -> None:
    if asked:
        print(f"reachfront {version('reachfront')}")
        raise typer.Exit


@app.callback()
def _reachfront(
    _version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Share a pool of TV airtime among brands for the most reach.

    New here? Run `reachfront app`, or to stay in the terminal, `reachfront demo`.

    Exit status: 0 done; 1 a rule broken, a goal missed or a campaign of a batch failed; 2 bad
    input, or results that are damaged or could not be written; 130 interrupted.
    """


def main() -> None:
    gc.freeze()  # or the collector goes through every module again and again, and at the exit
    gc.enable()
    outlive_readers()
    try:
        app(prog_name="reachfront")
    except OSError as error:  # in writing the help or the version
        sys.exit(refuse(error))

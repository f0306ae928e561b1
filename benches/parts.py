"""The command line of a benchmark whose parts each take a range of seeds."""

import warnings
from collections.abc import Callable
from typing import Annotated

import reachfront as rf
import typer


def run_parts(*every: Callable[[range], None]) -> None:
    known = {part.__name__.replace("_", "-"): part for part in every}

    def main(
        parts: Annotated[list[str] | None, typer.Argument(help=f"Of {', '.join(known)}.")] = None,
        seeds: int = 5,
    ) -> None:
        warnings.simplefilter("ignore", rf.CampaignWarning)
        if unknown := set(parts or []) - known.keys():
            raise typer.BadParameter(f"There is no part {min(unknown)}. Use {', '.join(known)}.")
        for part in parts or known:
            known[part](range(seeds))

    typer.run(main)

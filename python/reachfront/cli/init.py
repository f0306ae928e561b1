"""`reachfront init`."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from reachfront.api.campaign import files_of, tables_of
from reachfront.cli import options
from reachfront.cli.outlet import Status
from reachfront.cli.reading import read_campaign
from reachfront.report.terminal import console, say
from reachfront.tables.files.export import as_template
from reachfront.tables.files.saving import save


@options.with_flags(reading=options.parse_reading)
def init(
    source: Annotated[
        list[Path],
        Argument(metavar="SOURCE...", help="Lists of booked spots, or any other campaign."),
    ],
    out: Annotated[
        Path, Option("--out", "-o", metavar="CAMPAIGN", help="A new .xlsx workbook, or folder.")
    ],
    reading: dict[str, Any],
) -> Status:
    """Write what was read as a workbook or a folder to edit."""
    if out.suffix.lower() in {".csv", ".xls", ".xlsm", ".xlsb", ".ods", ".parquet"}:
        raise ValueError(f"Cannot write {out}. End the name with .xlsx, or name a folder.")
    if out.exists() and not (out.is_dir() and not any(out.iterdir())):
        raise ValueError(f"{out} exists, and may hold your edits. Choose another --out.")
    campaign = read_campaign(source, reading)
    save(as_template(tables_of(campaign)), out, files_of(campaign))
    screen = console()
    say(screen, f"Wrote {out}.")
    if not tables_of(campaign).has_audience:
        say(screen, "Fill in the column `rating` of `breaks`, or add `ratings` by time band.")
    say(screen, "Give the brands their targets and rules in `brands`, and rivals in `competitors`.")
    command = "optimize" if tables_of(campaign).baseline is None else "propose"
    say(screen, f'Then run: reachfront {command} "{out}"', "bold")
    return Status.DONE

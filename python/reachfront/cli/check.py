"""`reachfront check`."""

from dataclasses import asdict
from typing import Any

import polars as pl

from reachfront.api.campaign import readings_of, tables_of
from reachfront.basics.wording import counted, number
from reachfront.cli import options
from reachfront.cli.outlet import Status, print_json
from reachfront.cli.reading import read_campaign
from reachfront.engine.model import Model
from reachfront.report.terminal import console, say, show_table
from reachfront.report.wording import phrases
from reachfront.tables.parts.pods import count_pods, describe_pods
from reachfront.tables.validated import Tables


@options.with_flags(reading=options.parse_reading, settings=options.parse_settings)
def check(
    campaign: options.CampaignPaths,
    *,
    reading: dict[str, Any],
    settings: dict[str, str],
    as_json: options.AsJson = False,
) -> Status:
    """Say what was read, and what cannot work, without searching."""
    read = read_campaign(campaign, reading, settings)
    findings, tables = read.check(), tables_of(read)
    contents, audience = _contents(tables), Model(tables).audience if tables.has_audience else None
    if as_json:
        lists = list(map(asdict, readings_of(read)))
        kind = audience and audience.kind
        print_json(
            {"read": contents, "lists": lists, "audience": kind, "findings": findings.to_dicts()}
        )
    else:
        screen = console()
        say(screen, _described(contents))
        if pods := describe_pods(tables):
            say(screen, pods)
        if audience is not None:
            say(screen, f"{phrases.AUDIENCES[audience.kind]}. {audience.caveat}")
        say(screen)
        show_table(screen, _brands(tables), text=3)
        say(screen)
        if findings.is_empty():
            say(screen, "Nothing was found that cannot work.", "bold")
        else:
            show_table(screen, findings.to_dict(), text=4)
    return Status.FELL_SHORT if (findings["severity"] == "impossible").any() else Status.DONE


def _contents(tables: Tables) -> dict[str, Any]:
    names = (
        "breaks",
        "brands",
        "commercials",
        "competitors",
        "prices",
        "baseline",
        "locked",
        "limits",
        "panel",
        "viewing",
        "exposures",
    )
    frames = {name: getattr(tables, name) for name in names}
    return {
        "rows": {
            name: len(frame) for name, frame in frames.items() if frame is not None and len(frame)
        },
        "channels": tables.breaks["channel"].n_unique(),
        "pods": count_pods(tables)[0],
        "first_day": tables.breaks["day"].min(),
        "last_day": tables.breaks["day"].max(),
        "pool_cost": tables.breaks["cost"].sum(),
        "budgets": tables.brands["budget"].sum(),
    }


def _described(contents: dict[str, Any]) -> str:
    rows = ", ".join(f"{name} {count:,}" for name, count in contents["rows"].items())
    return (
        f"Rows read: {rows}.\n"
        f"The pool is on {counted(contents['channels'], 'channel')}, from {contents['first_day']} "
        f"to {contents['last_day']}, and costs {number(contents['pool_cost'])}. "
        f"The budgets add up to {number(contents['budgets'])}."
    )


def _brands(tables: Tables) -> dict[str, list[Any]]:
    lengths = tables.commercials.group_by("brand_index", maintain_order=True).agg(
        pl.col("length").cast(pl.String).str.join(", ")
    )
    brands = tables.brands.with_columns(lengths["length"], breaks=tables.allowed.sum(axis=1)).sort(
        "position"
    )
    columns = {
        "brand": brands["brand"].to_list(),
        "target": brands["target"].fill_null("everybody").to_list(),
        "seconds": brands["length"].to_list(),
        "budget": list(map(phrases.money, brands["budget"])),
        "frequency": brands["frequency"].to_list(),
        "allowed breaks": list(map(number, brands["breaks"])),
    }
    if tables.members is not None:
        columns["panellists"] = list(
            map(number, tables.members.sum(axis=1)[brands["target_index"]])
        )
    return columns

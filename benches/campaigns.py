"""The campaigns that the benchmarks run on: the reference ones, or simulated stand-ins.

A name with a seed, such as `germany.101`, is always simulated: `rf.example("germany", seed=101)`.
"""

import os
from dataclasses import replace
from pathlib import Path

import polars as pl
import reachfront as rf
from reachfront.example.simulation import simulate
from reachfront.example.sizes import SIZES, Size
from reachfront.tables.files.export import as_frames

ROOT = Path(__file__).resolve().parents[1]
REFERENCE = Path(os.environ.get("REACHFRONT_CAMPAIGNS", ROOT.parent / "shared" / "campaigns"))
RESULTS = ROOT / "benches" / "results"
UNSEEN_SEEDS = (101, 102, 103)  # Tune on any others.

_STAND_IN_SIZES = SIZES | {
    "czech": SIZES["small"],
    "ahead": Size(breaks=3_000, brands=10, channels=20, people=5_000, audience="forecast"),
    "czech_ahead": replace(SIZES["forecast"], history_weeks=1),
    "month": replace(SIZES["canada"], audience="forecast"),
    "israel": SIZES["ratings"],
}


def campaign_folder(name: str) -> Path:
    """The reference campaign if it is at hand, or else a simulated one of its kind."""
    if is_reference(name):
        return REFERENCE / name
    folder = RESULTS / "simulated" / name
    if not folder.is_dir():
        _write_stand_in(name, folder)
    return folder


def unseen(kind: str) -> list[str]:
    """The examples of a kind on which nothing was tuned."""
    return [f"{kind}.{seed}" for seed in UNSEEN_SEEDS]


def aired_campaign(name: str) -> rf.Campaign:
    """A forecast's campaign on the viewing that followed."""
    folder = campaign_folder(name)
    viewing = folder / "actual" / "viewing.parquet"
    return rf.Campaign.read(folder, viewing=viewing, settings={"audience": "observed"})


def is_reference(name: str) -> bool:
    return (REFERENCE / name).is_dir()


def label(name: str) -> str:
    return name if is_reference(name) or "." in name else f"{name} (stand-in)"


def named_numbers(text: str) -> tuple[str, list[float]]:
    """An argument such as `germany:2:10`."""
    name, *numbers = text.split(":")
    return name, [float(number) for number in numbers]


def baseline_of(campaign: rf.Campaign) -> rf.Plan:
    if campaign._tables.baseline is None:
        raise ValueError("This benchmark needs a campaign with a baseline.")
    return rf.evaluate(campaign, as_frames(campaign._tables)["baseline"])


def spots_by_period(campaign: rf.Campaign, plan: rf.Plan) -> pl.DataFrame:
    """The plan's spots, with their break's `week` and further columns, such as `daypart`."""
    tables = campaign._tables
    weeks = tables.breaks.select("break", week=pl.col("day").dt.week())
    further = tables.break_extras.drop("week", strict=False)
    return plan.spots.join(weeks.hstack(further.get_columns()), on="break")


def _write_stand_in(name: str, folder: Path) -> None:
    kind, dot, seed = name.partition(".")
    if kind == "paced":
        _paced(campaign_folder(f"germany{dot}{seed}")).write(folder)
    elif kind == "tight_small":
        _tight(campaign_folder(f"small{dot}{seed}")).write(folder)
    elif size := _STAND_IN_SIZES.get(kind):
        given, aired = simulate(size, seed=int(seed or 0))
        rf.Campaign(**given).write(folder)
        if size.audience == "forecast":
            (folder / "actual").mkdir()
            aired["viewing"].write_parquet(folder / "actual" / "viewing.parquet")
    else:
        raise ValueError(f"There is no campaign {name!r}, in {REFERENCE} or among the examples.")


def _paced(folder: Path) -> rf.Campaign:
    """Weekly GRP corridors around a baseline that is then withheld, so they can be met."""
    campaign = rf.Campaign.read(folder)
    spots = spots_by_period(campaign, baseline_of(campaign))
    corridors = pl.concat(
        rf.evaluate(campaign, own.select("break", "brand", "length")).summary.select(
            "brand",
            measure=pl.lit("grp"),
            where=pl.lit(f"week = {week}"),
            min=0.8 * pl.col("grp"),
            max=1.2 * pl.col("grp"),
        )
        for (week,), own in spots.sort("week").group_by("week", maintain_order=True)
    )
    return rf.Campaign.read(folder, baseline=None, limits=corridors)


def _tight(folder: Path) -> rf.Campaign:
    """Every commercial must spend 99%, as the withheld baseline does."""
    brands = pl.read_csv(folder / "brands.csv").with_columns(min_spend=0.99)
    return rf.Campaign.read(folder, baseline=None, brands=brands)

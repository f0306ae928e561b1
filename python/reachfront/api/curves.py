"""`curves`, and what it returns."""

import math
import os
import time
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import polars as pl

from reachfront.api.campaign import Campaign, as_campaign, booked_tables_of, files_of
from reachfront.api.ending import conclude
from reachfront.api.solve import checked_numbers
from reachfront.basics.arguments import real_number
from reachfront.basics.native import _core
from reachfront.basics.notices import warn
from reachfront.basics.wording import counted, number, percent
from reachfront.engine.leeway import Leeway
from reachfront.engine.model import Model
from reachfront.engine.progress import ProgressOption, watching
from reachfront.engine.weights import brand_index
from reachfront.plans.alerts import audience_alerts
from reachfront.plans.display import Display, Displayed
from reachfront.plans.plan import Plan
from reachfront.spending.curve_set import CurveSet, Point
from reachfront.spending.notes import curve_notes, early_ends
from reachfront.spending.worth import amount_of, worth_of_money
from reachfront.tables.spots.flights import flights

DEFAULT_SHARES = (0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3, 1.4, 1.5)
_LARGEST_SHARE = 10**9  # far enough below infinity for any budget


class Curves(Displayed):
    """Each brand's reach at shares of what it books, and the plan behind every point."""

    def __init__(self, found: CurveSet) -> None:
        self._found = found

    @property
    def points(self) -> pl.DataFrame:
        """brand, share, spend, reach, grp, and others_lose: the sum of the others' lost points.

        A share that is less than the brand's locked spots cost has no row.
        """
        return self._found.points

    def plan(self, brand: object, share: float) -> Plan:
        """The plan of a point, with the share as the brand's budget.

        Its `changes` are the spots to cancel or take over.

        Warns:
            CampaignWarning: If locked spots cost more than the share. The plan keeps just those.
        """
        found, share = self._found, _checked_share(share)
        if (curve := found.curves.get(brand_index(found.model.brands, brand))) is None:
            raise ValueError(f"There is no curve of {brand!r} among these. Add it to `brands`.")
        point = curve[min(curve, key=lambda known: abs(known - share))]
        if not math.isclose(point.share, share):
            known = ", ".join(number(each, 4) for each in curve)
            raise ValueError(f"There is no point at a share of {share}. The curves have {known}.")
        if not point.is_within_budget:
            warn(f"{brand} spends over {percent(share)}. {next(early_ends(found, point.brand))}")
        return found.plan(point)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write `report.html` and `curves.xlsx`.

        Args:
            path: The folder for them, which is made if need be.
        """
        from reachfront.report.curves.files import write_curves  # a search alone need not load it

        write_curves(self._found, Path(path))

    def _display(self) -> Display:
        found, audience = self._found, self._found.model.audience
        headline = (
            f"Curves: {counted(found.points.height, 'point')} of "
            f"{counted(len(found.curves), 'brand')}, found in {found.seconds:.1f} s; "
            f"points of reach for the last and the next {number(amount_of(found))} of money"
        )
        table = worth_of_money(found)
        return Display(
            headline, table, [*found.notes, f"Audience: {audience.kind}. {audience.caveat}"]
        )


def curves(
    campaign: Campaign | str | os.PathLike[str],
    shares: Iterable[float] | float = DEFAULT_SHARES,
    *,
    brands: Any = None,
    seed: int = 0,
    threads: int | None = None,
    progress: ProgressOption = None,
) -> Curves:
    """What a cut costs each brand, and what more money would buy it.

    Each brand in turn spends at most a share of what it books, and the rest of the plan stands.
    Below 1 it gives up the booked spots that cost it least reach. Above 1 it takes free airtime
    and, like for like, the spots of other brands, for the most gain less their loss. The share
    stands in for all its budgets; the other rules, locks, flights and `changes_from` hold.

    Args:
        campaign: A `Campaign` with a `baseline`, or the folder, workbook or list that holds one.
        shares: Of what a brand books. 0.8 is a cut of 20%.
        brands: One brand or a list. The default is all. A curve is the same whichever are given.
        seed: Of the search's random choices.
        threads: How many to search on. The default is every core.
        progress: As in `optimize`. If it stops the search, the unfinished curves are left out.

    Raises:
        CampaignError: If the campaign cannot be used.

    Warns:
        CampaignWarning: If a curve ends early, with the reason, or the booked plan breaks rules.
    """
    started, (_, seed, threads, *_) = time.perf_counter(), checked_numbers(None, seed, threads)
    if not (asked := sorted({_checked_share(share) for share in _listed(shares)})):
        raise ValueError("shares is empty. Give some, as in (0.8, 1.1).")
    every_share = sorted({*asked, 1.0})
    with watching(progress, started) as on_progress:
        campaign = as_campaign(campaign)
        tables = booked_tables_of(campaign, "Curves start from the booked spots")
        model = Model(tables, waived=(), leeway=Leeway(changes_from=tables.settings.changes_from))
        chosen = _chosen(model, brands)
        for alert in audience_alerts(model):
            warn(alert)
        drawn = _core.curves(
            model.search,
            scoring=model.scoring,
            brands=chosen,
            shares=every_share,
            flights=flights(tables),
            follows_budget=[each == "budget_share" for each in tables.limits["measure"]],
            settings={},
            seed=seed,
            threads=threads,
            on_progress=lambda done, _reach: on_progress(done, None),
        )
    by_brand = {
        brand: {
            share: Point(brand, share, share * points[every_share.index(1)]["spend"], point)
            for share, point in zip(every_share, points, strict=True)
        }
        for brand, points in zip(chosen, drawn["points"], strict=True)
        if points is not None
    }
    booked, seconds = Plan(model, drawn["booked"]), time.perf_counter() - started
    found = CurveSet(model, booked, by_brand, tuple(asked), seconds, files_of(campaign))
    found = replace(found, notes=tuple(curve_notes(found, len(chosen))))
    conclude(drawn["error"], found.notes)
    return Curves(found)


def curve_set_of(found: Curves) -> CurveSet:
    return found._found  # noqa: SLF001


def _listed(given: object) -> list[object]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _checked_share(share: object) -> float:
    name = "A share of what is booked (0.8 is a cut of 20%)"
    return real_number(name, share, least=0, most=_LARGEST_SHARE) + 0.0


def _chosen(model: Model, brands: object) -> list[int]:
    if brands is None:
        return model.brand_order
    if not (named := {brand_index(model.brands, brand) for brand in _listed(brands)}):
        raise ValueError("brands is empty. Name some, or leave it out for all.")
    return [brand for brand in model.brand_order if brand in named]

"""The tables of curves, for the page, the workbook and the screen."""

import math

import numpy as np
import polars as pl

from reachfront.basics.wording import number, percent
from reachfront.report.figures import units
from reachfront.report.figures.units import Figures, Unit
from reachfront.spending.curve_set import CurveSet, Point
from reachfront.spending.worth import amount_of, worth_of_money

SHARE = Unit(lambda share: percent(share, 4), "0.0#%")
_MOST_DECIMALS = 12


def worth_unit(worth: pl.DataFrame) -> Unit:
    """The usual brand's figure shows two digits, whatever the currency."""
    slopes = worth["last", "next"].to_numpy()
    usual = np.median(slopes[slopes > 0]) if (slopes > 0).any() else 1
    return units.decimal(min(max(2, 1 - math.floor(math.log10(usual))), _MOST_DECIMALS))


def worth_figures(found: CurveSet) -> list[Figures]:
    worth, amount = worth_of_money(found), number(amount_of(found), _MOST_DECIMALS)
    unit = worth_unit(worth)
    spare = Figures("Can spare at no loss", worth["spare"], units.MONEY)
    return [
        Figures("Brand", worth["brand"]),
        Figures("Booked", worth["spend"], units.MONEY),
        Figures("Reach %", worth["reach"], units.POINTS),
        Figures(f"Last {amount}", worth["last"], unit),
        Figures(f"Next {amount}", worth["next"], unit),
        Figures("Others lose", worth["others_lose"], unit),
        Figures("Next, net", worth["next"] - worth["others_lose"], unit),
        *([spare] if worth["spare"].sum() else []),
    ]


def point_figures(found: CurveSet) -> list[Figures]:
    """A row for each of `drawn`."""
    points = found.frame(found.drawn)
    booked = found.frame([found.curves[point.brand][1] for point in found.drawn])
    spots = pl.Series([len(point.found["changes"][0]) for point in found.drawn], dtype=pl.Int64)
    return [
        Figures("Brand", points["brand"]),
        Figures("Share", points["share"], SHARE),
        Figures("Spend", points["spend"], units.MONEY),
        Figures("Reach %", points["reach"], units.POINTS),
        Figures("Gain", points["reach"] - booked["reach"], units.POINTS_GAINED),
        Figures("GRP", points["grp"], units.GRP),
        Figures("Others lose", points["others_lose"], units.POINTS),
        Figures("Spots that change", spots, units.COUNT),
    ]


def taken_from(found: CurveSet, point: Point) -> pl.DataFrame:
    """brand, spots, money and points that each other brand gives up, by falling points."""
    at, length, owner = point.found["changes"]
    is_taken, brands = (owner >= 0) & (owner != point.brand), found.model.tables.brands["brand"]
    owner = owner[is_taken].astype(np.uint16)
    costs = found.model.scoring.costs((at[is_taken], owner, length[is_taken]))
    spots, lost = np.bincount(owner, minlength=len(brands)), point.found["others_lose"]
    money = np.bincount(owner, costs, len(brands)).astype(np.float64)
    order = np.argsort(-lost, kind="stable")
    rows = pl.DataFrame({"brand": brands, "spots": spots, "money": money, "points": lost})
    return rows[order[spots[order] > 0]]


def taken_figures(taken: pl.DataFrame) -> list[Figures]:
    return [
        Figures("Taken from", taken["brand"]),
        Figures("Spots", taken["spots"], units.COUNT),
        Figures("Its spend falls by", taken["money"], units.MONEY),
        Figures("Its reach falls by", taken["points"], units.POINTS),
    ]

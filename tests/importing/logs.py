"""Four spots, as a plain list and as what must be read from any export of them."""

import textwrap
import warnings
from dataclasses import dataclass

import polars as pl
import reachfront as rf

SPOTS = [
    ("Alpha", "One", "15 08:10", 30, 100, 2),
    ("Beta", "One", "15 18:40", 30, 200, 4),
    ("Alpha", "Two", "16 12:05", 20, 150, 3),
    ("Beta", "Two", "17 21:30", 20, 250, 5),
]
PLAIN = {
    "Brand": "Alpha Beta Alpha Beta",
    "Channel": "One One Two Two",
    "Date": "2027-03-15 2027-03-15 2027-03-16 2027-03-17",
    "Time": "08:10 18:40 12:05 21:30",
    "Length": "30 30 20 20",
    "Cost": "100 200 150 250",
    "Rating": "2 4 3 5",
}


def log(*without, headers=None, **columns):
    """The plain list as text, without some columns and with others, whose cells spaces part.

    A cell has `_` for a space, and an empty one is `~`.
    """
    cells = {name: text for name, text in PLAIN.items() if name not in without} | columns
    rows = zip(*(text.split() for text in cells.values()), strict=True)
    text = "\n".join([headers or ",".join(cells), *map(",".join, rows)])
    return text.replace("_", " ").replace("~", "")


def write(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_text(textwrap.dedent(text).strip("\n").replace(" / ", "\n") + "\n", "utf-8")
    return path


@dataclass
class Read:
    campaign: rf.Campaign
    warnings: str

    @classmethod
    def of(cls, path, **options):
        with warnings.catch_warnings(record=True) as warned:
            warnings.simplefilter("always")
            campaign = rf.Campaign.read(path, **options)
        return cls(campaign, "\n".join(str(each.message) for each in warned))

    @property
    def spots(self):
        """In order of time, as `SPOTS` has them."""
        tables = self.campaign._tables
        breaks, booked = tables.breaks, tables.baseline
        if tables.ratings is not None:
            breaks = breaks.with_columns(rating=tables.ratings[0])
        return (
            breaks[booked["break_index"]]
            .select(
                tables.brands["brand"].gather(booked["brand_index"]),
                "channel",
                pl.col("start").dt.to_string("%d %H:%M"),
                booked["length"],
                "cost",
                "rating",
            )
            .rows()
        )

    def column(self, name):
        place = ["brand", "channel", "start", "length", "cost", "rating"].index(name)
        return [spot[place] for spot in self.spots]

    def choice(self, column):
        return next(c for c in self.campaign._readings[0].choices if c.column == column)

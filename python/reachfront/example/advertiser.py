"""An invented advertiser: its brands, their house rules, and the plan that its agency made."""

from typing import NamedTuple

import numpy as np
import polars as pl

from reachfront.example.sizes import Size


class Target(NamedTuple):
    label: str
    members: pl.Expr


_AGE, _WOMEN = pl.col("age"), pl.col("sex") == "F"
TARGETS = {
    "sex = 'F' AND age BETWEEN 25 AND 54": Target("W25-54", _WOMEN & _AGE.is_between(25, 54)),
    "age BETWEEN 18 AND 49": Target("A18-49", _AGE.is_between(18, 49)),
    "kids = 1 AND age >= 18": Target("Parents", (pl.col("kids") == 1) & (_AGE >= 18)),
    "sex = 'M' AND age >= 35": Target("M35+", ~_WOMEN & (_AGE >= 35)),
    "sex = 'F' AND age BETWEEN 18 AND 34": Target("W18-34", _WOMEN & _AGE.is_between(18, 34)),
    "sex = 'M' AND age BETWEEN 18 AND 49": Target("M18-49", ~_WOMEN & _AGE.is_between(18, 49)),
    "age >= 50": Target("A50+", _AGE >= 50),
}
_ALLOWED = {
    "genre <> 'kids'": pl.col("genre") != "kids",
    "daypart <> 'late'": pl.col("daypart") != "late",
    "genre NOT IN ('news', 'sport')": ~pl.col("genre").is_in(["news", "sport"]),
}
_MAKES = ["Lumora", "Brisko", "Tavella", "Norvik", "Quillo", "Sunmere", "Oakby", "Fennix", "Velda"]
_GOODS = [
    "Shampoo",
    "Cola",
    "Pasta",
    "Razors",
    "Yoghurt",
    "Crisps",
    "Tea",
    "Soap",
    "Coffee",
    "Mints",
]
_GENRES = ["drama", "comedy", "news", "factual", "film", "sport", "kids", "quiz"]
_HOURS_ON_AIR = 20


class Advertiser(NamedTuple):
    brands: pl.DataFrame
    """Without budgets and goals, which follow from the baseline."""
    competitors: pl.DataFrame
    breaks: pl.DataFrame
    """break, channel as a position, second from the first morning, show, genre, daypart."""
    baseline: pl.DataFrame


def simulate_advertiser(size: Size, rng: np.random.Generator) -> Advertiser:
    brands = _brands(size, rng)
    rivals = brands["brand"][2:]
    first, second = rivals.gather_every(4), rivals.gather_every(4, offset=1)
    competitors = pl.DataFrame({"brand": first[: len(second)], "competitor": second})
    slots = _slots(size, rng)
    spots = _keeping_the_rules(_offers(slots, brands, size, rng), competitors)

    # Leaving out whole breaks cannot break a rule.
    breaks = slots.join(spots, on="slot", how="semi").sort("slot").head(size.breaks)
    number = pl.int_range(1, pl.len() + 1).cast(pl.String).str.zfill(len(str(size.breaks)))
    breaks = breaks.sort("second", "channel").with_columns(("B" + number).alias("break"))
    baseline = spots.join(breaks, on="slot").select("break", "brand", "length")
    brands = brands.filter(pl.col("brand").is_in(baseline["brand"].implode()))
    return Advertiser(brands, competitors, breaks.drop("slot"), baseline.sort("break", "brand"))


def _brands(size: Size, rng: np.random.Generator) -> pl.DataFrame:
    def name(number: int) -> str:
        series = number // (len(_MAKES) * len(_GOODS))
        words = f"{_MAKES[number % len(_MAKES)]} {_GOODS[number % len(_GOODS)]}"
        return f"{words} {series + 1}" if series else words

    numbers = range(size.brands)
    spots_a_day = size.breaks * size.spots_per_break / size.brands / size.days
    frequencies = [1] if spots_a_day < 10 and size.days <= 7 else [1, 1, 2, 3]
    allowed = [None, None, None, *_ALLOWED]
    return pl.DataFrame(
        {
            "brand": [name(number) for number in numbers],
            "target": [list(TARGETS)[number % len(TARGETS)] for number in numbers],
            "frequency": rng.choice(frequencies, size.brands),
            "min_gap": rng.choice([2, 3, 5] if spots_a_day > 25 else [10, 15, 30], size.brands),
            "max_per_show": rng.choice([1, 2, 2], size.brands),
            "allowed": [allowed[pick] for pick in rng.integers(len(allowed), size=size.brands)],
        },
        schema_overrides={"allowed": pl.String},
    )


def _slots(size: Size, rng: np.random.Generator) -> pl.DataFrame:
    """More breaks than needed, in random order, so that enough are left with a valid spot."""
    count = 2 * size.breaks + 10
    popularity = np.arange(1, size.channels + 1) ** -0.3
    busyness = np.interp(np.arange(_HOURS_ON_AIR), [0, 10, 14, 17, 19], [1, 2, 4, 2, 0.5])
    channel = rng.choice(size.channels, count, p=popularity / popularity.sum())
    hour = rng.choice(_HOURS_ON_AIR, count, p=busyness / busyness.sum())
    second = (24 * rng.integers(size.days, size=count) + hour) * 3600
    genres = rng.choice(_GENRES, (size.channels, _HOURS_ON_AIR))
    clock = pl.Series((hour + 6) % 24).cast(pl.String).str.zfill(2)
    slots = pl.DataFrame(
        {
            "channel": channel,
            "second": second + rng.integers(3600, size=count),
            "genre": genres[channel, hour],
            "daypart": np.select([hour < 12, hour < 17], ["day", "prime"], "late"),
        }
    ).with_columns(show=pl.col("genre").str.to_titlecase() + " at " + clock)
    return slots.unique(["channel", "second"], keep="first", maintain_order=True).with_row_index(
        "slot"
    )


def _offers(
    slots: pl.DataFrame, brands: pl.DataFrame, size: Size, rng: np.random.Generator
) -> pl.DataFrame:
    """Random spots, each with the columns of its break and its brand."""
    slot = np.repeat(np.arange(len(slots)), 1 + rng.poisson(size.spots_per_break - 1, len(slots)))
    clout = rng.lognormal(0, 0.35, len(brands))
    brand = rng.choice(len(brands), len(slot), p=clout / clout.sum())
    share_of_short_spots = rng.choice([0.0, 0.6, 0.8, 1.0], len(brands))
    length = np.where(rng.random(len(slot)) < share_of_short_spots[brand], 15, 30)
    return slots[slot].hstack(brands[brand]).with_columns(length=length)


def _keeping_the_rules(offers: pl.DataFrame, competitors: pl.DataFrame) -> pl.DataFrame:
    barred = [(pl.col("allowed") == text) & ~holds for text, holds in _ALLOWED.items()]
    spots = offers.filter(~pl.any_horizontal(barred).fill_null(False))
    taken = spots.join(competitors, on="brand").select("slot", brand="competitor")
    spots = spots.join(taken, on=["slot", "brand"], how="anti").sort("second", "slot", "length")
    # A gap above zero also keeps a brand from being in one break twice.
    gap = pl.col("second").diff().over("brand")
    spots = spots.filter(gap.is_null() | (gap >= 60 * pl.col("min_gap")))
    in_show = pl.int_range(pl.len()).over("brand", "channel", pl.col("second") // 3600)
    return spots.filter(in_show < pl.col("max_per_show")).select("slot", "brand", "length")

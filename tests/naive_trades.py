"""The promises of a list of trades once more, plainly, and random bookings to try them on."""

import random
from collections import defaultdict
from itertools import combinations, product

import polars as pl

from tests.handmade import frame
from tests.naive import SLACK, Naive, random_tables


def random_booking(seed, breaks=16, brands=3):
    """`random_tables` with a baseline that keeps the rules, and budgets at or a little above it."""
    rng, given = random.Random(seed), random_tables(seed, breaks, brands)
    # A dozen people would all be reached, and brands with no length in common cannot trade.
    people = [f"p{number}" for number in range(3 * breaks)]
    given["panel"] = frame(
        [{"person": p, "weight": rng.uniform(1, 4), "age": rng.randint(20, 60)} for p in people]
    )
    given["exposures"] = frame(
        [
            {"person": person, "break": at}
            for at in given["breaks"]["break"]
            for person in rng.sample(people[: rng.choice([12, len(people)])], rng.randint(3, 9))
        ]
    )
    shared = given["brands"].select("brand", length=pl.lit(15, pl.Int64), price_factor=1.0)
    films = pl.concat([given["commercials"], shared])
    given["commercials"] = films.unique(["brand", "length"], keep="first", maintain_order=True)
    given["brands"] = given["brands"].with_columns(budget=1e6)
    naive = Naive(given)
    booked, offers = list(naive.locked), list(product(naive.breaks, naive.factors))
    rng.shuffle(offers)
    for at, (name, length) in offers:
        is_wanted = rng.random() < 0.2 or all(spot[0] != at for spot in booked)
        if is_wanted and not naive.broken([*booked, (at, name, length)]):
            booked.append((at, name, length))
    spend = defaultdict(float)
    for spot in booked:
        spend[spot[1:]] += naive.cost(spot)
    budgets = [
        max(1.0, *(spend[film] for film in films)) * len(films) * rng.choice([1, 1, 1.5])
        for name in naive.brands
        for films in [[film for film in naive.factors if film[0] == name]]
    ]
    given["brands"] = given["brands"].with_columns(budget=pl.Series(budgets, dtype=pl.Float64))
    rows = [dict(zip(("break", "brand", "length"), spot, strict=True)) for spot in booked]
    return given | {"baseline": frame(rows)}


def listed(proposal):
    """By number, best first: each trade as a dict from its booked spots to their new brands."""
    trades = defaultdict(dict)
    columns = ["trade", "break", "brand_out", "length", "brand_in"]
    for number, *spot, brand in proposal.trades[columns].rows():
        trades[number][tuple(spot)] = brand
    return dict(trades)


class NaiveTrades(Naive):
    def __init__(self, given, tolerance):
        super().__init__(given)
        self.booked, self.tolerance = given["baseline"].rows(), tolerance
        self.at_first = {name: self.figures(self.booked, name) for name in self.brands}
        self.excused = self.broken(self.booked) | {"budget"}

    def after(self, trades):
        swaps = {spot: brand for trade in trades for spot, brand in trade.items()}
        return [(spot[0], swaps.get(spot, spot[1]), spot[2]) for spot in self.booked]

    def faults(self, plan):
        """Of the first promise."""
        if any(spot[1:] not in self.factors for spot in plan):
            return {"commercial"}
        found = self.broken(plan) - self.excused
        found |= {"locked" for spot in self.locked if spot not in plan}
        found |= {"flight" for spot in set(plan) - set(self.booked) if not self._in_flight(spot)}
        for name, first in self.at_first.items():
            room, now = self.tolerance * first["spend"] + SLACK, self.figures(plan, name)
            found |= {"spend"} if abs(now["spend"] - first["spend"]) > room else set()
            found |= {"grp"} if now["grp"] < first["grp"] * (1 - self.tolerance) - SLACK else set()
        for (name, now, _), (_, then, _) in zip(
            self._spends(plan), self._spends(self.booked), strict=True
        ):
            if abs(now - then) > self.tolerance * self.at_first[name]["spend"] + SLACK:
                found.add("spend on a length")
        return found

    def gains(self, before, after):
        pairs = zip(self.objectives(before), self.objectives(after), strict=True)
        return [round(now - then, 5) for then, now in pairs]

    def best_gain(self, most_spots):
        """Of any one trade, which is also the most for a list of so few spots."""
        best, missed = 0.0, self.missed(self.booked)
        for size in range(1, most_spots + 1):
            for spots in combinations(self.booked, size):
                takers = [
                    [name for name, length in self.factors if name != spot[1] and length == spot[2]]
                    for spot in spots
                ]
                for brands in product(*takers):
                    plan = self.after([dict(zip(spots, brands, strict=True))])
                    gains = self.gains(self.booked, plan)
                    if min(gains) >= 0 and sum(gains) > best and not self.faults(plan):
                        best = sum(gains) if self.missed(plan) <= missed else best
        return best

    def _in_flight(self, spot):
        """The campaigns last two days, so no flight has a gap. `broken` knows of typed flights."""
        days = [self._day(self.breaks[at]) for at, name, _ in self.booked if name == spot[1]]
        is_typed = self.brands[spot[1]]["last_day"] is not None
        return is_typed or (days and min(days) <= self._day(self.breaks[spot[0]]) <= max(days))

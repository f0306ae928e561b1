"""Every rule, goal and figure once more, plainly, and random campaigns to try them on."""

import random
from collections import Counter, defaultdict
from datetime import timedelta
from itertools import combinations, product

from tests.handmade import DAY, MONDAY_EVENING, slot, tables
from tests.naive_pods import pods_of

SLACK = 1e-7
CONDITIONS = {
    None: lambda row: True,
    "channel = 'One'": lambda row: row["channel"] == "One",
    "channel = 'Two'": lambda row: row["channel"] == "Two",
    "cost < 25": lambda row: row["cost"] < 25,
    "age < 40": lambda row: row["age"] < 40,
}


def random_tables(seed, breaks=5, brands=2, goals=True):
    """A campaign that uses each rule now and then, in round numbers so that exact fits abound."""
    rng = random.Random(seed)

    def sometimes(*values, chance=0.3):
        return rng.choice(values) if rng.random() < chance else None

    people, names = "abcdefghijkl", [chr(ord("A") + number) for number in range(brands)]
    minutes = rng.sample(
        [day * DAY + step * 15 for day in (0, 1) for step in range(breaks)], breaks
    )
    slots = [
        slot(
            rng.sample(people, rng.randint(0, 6)),
            minute=minute,
            channel=("One", "Two")[number % 2],
            show=rng.choice(["News", "Film"]),
            length=rng.choice([15, 30, 30, 45]),
            cost=rng.choice([0.0, 10.0, 20.0, 30.0, 30.0]),
        )
        for number, minute in enumerate(minutes)
    ]
    columns = {
        name: {
            "budget": rng.choice([4.0, 8.0, 12.0]) * breaks,
            "target": sometimes("age < 40"),
            "frequency": sometimes(2),
            "min_gap": sometimes(15, 30),
            "min_channel_gap": sometimes(30, 45),
            "max_per_show": sometimes(1, 2),
            "allowed": sometimes("channel = 'One'", "cost < 25", chance=0.2),
            "last_day": sometimes(MONDAY_EVENING.date(), chance=0.1),
            "maximize": sometimes("grp", chance=0.2),
            "priority": sometimes(2),
            "min_reach": sometimes(10.0, 30.0, 60.0, chance=0.3 * goals),
            "min_grp": sometimes(20.0, 80.0, chance=0.2 * goals),
            "min_spend": sometimes(0.25, 0.5, 0.95, chance=0.3 * goals) or 0.0,
        }
        for name in names
    }
    lengths = {name: rng.choice([[15], [30], [15, 30]]) for name in names}
    limits = []
    for name in rng.choices(names, k=rng.choice([0, 0, 1, 2, 3])):
        measure, unit = rng.choice(
            [("spots", 1), ("grp", 30), ("spend", 10), ("budget_share", 0.25)]
        )
        side = rng.choice(["min", "max"]) if goals else "max"
        limits.append(
            {"brand": name, "measure": measure, "min": None, "max": None}
            | {"where": sometimes("channel = 'One'", "channel = 'Two'"), "per": sometimes("show")}
            | {side: float(unit * rng.randint(1, 2))}
        )
    optional = {
        "limits": limits,
        "competitors": [
            {"brand": one, "competitor": other}
            for one, other in combinations(names, 2)
            if rng.random() < 0.3
        ],
        "prices": sometimes([{"break": "b1", "brand": "A", "cost": 5.0}]),
        "locked": sometimes([{"break": "b0", "brand": "A", "length": lengths["A"][0]}]),
    }
    given = tables(
        slots,
        columns,
        panel=[
            {"person": person, "weight": float(rng.randint(1, 4)), "age": 20 + 4 * number}
            for number, person in enumerate(people)
        ],
        commercials=[
            {"brand": name, "length": length, "price_factor": sometimes(1.5) or 1.0}
            for name in names
            for length in lengths[name]
        ],
        **{name: rows for name, rows in optional.items() if rows},
    )
    if Naive(given).broken(Naive(given).locked):
        del given["locked"]
    return given


class Naive:
    """A plan is a list of (break, brand, length)."""

    def __init__(self, given):
        rows = defaultdict(list, {name: table.to_dicts() for name, table in given.items()})
        self.breaks = {row["break"]: row for row in rows["breaks"]}
        self.pods = pods_of(rows["breaks"])
        self.brands = {row["brand"]: row for row in rows["brands"]}
        self.factors = {(r["brand"], r["length"]): r["price_factor"] for r in rows["commercials"]}
        self.prices = {(row["break"], row["brand"]): row["cost"] for row in rows["prices"]}
        self.rivals = [{row["brand"], row["competitor"]} for row in rows["competitors"]]
        self.locked = [(row["break"], row["brand"], row["length"]) for row in rows["locked"]]
        self.limits = rows["limits"]
        self.viewers = defaultdict(list)
        for row in rows["exposures"]:
            self.viewers[row["break"]].append(row["person"])
        self.points = {}
        for name, brand in self.brands.items():
            members = list(filter(CONDITIONS[brand["target"]], rows["panel"]))
            total = sum(person["weight"] for person in members)
            self.points[name] = Counter({p["person"]: 100 * p["weight"] / total for p in members})

    def cost(self, spot):
        at, brand, length = spot
        price = self.prices.get((at, brand), self.breaks[at]["cost"])
        return price * length / self.breaks[at]["length"] * self.factors[brand, length]

    def rating(self, spot):
        return sum(self.points[spot[1]][person] for person in self.viewers[spot[0]])

    def figures(self, plan, name):
        own = [spot for spot in plan if spot[1] == name]
        contacts = Counter(person for spot in own for person in self.viewers[spot[0]])
        frequency = self.brands[name]["frequency"] or 1
        return {
            "reach": sum(self.points[name][p] for p, seen in contacts.items() if seen >= frequency),
            "grp": sum(map(self.rating, own)),
            "spend": sum(map(self.cost, own)),
            "spots": len(own),
        }

    def objectives(self, plan):
        return tuple(
            round(self.figures(plan, name)[brand["maximize"] or "reach"], 6)
            for name, brand in self.brands.items()
        )

    def broken(self, plan):
        """The names of the rules that the plan breaks, leaving aside missing locked spots."""
        broken = set()
        for at in {spot[0] for spot in plan}:
            if sum(spot[2] for spot in plan if spot[0] == at) > self.breaks[at]["length"]:
                broken.add("break_length")
        for at, name, _ in plan:
            brand, row = self.brands[name], self.breaks[at]
            in_flight = brand["last_day"] is None or self._day(row) <= brand["last_day"]
            if not (CONDITIONS[brand["allowed"]](row) and in_flight):
                broken.add("allowed")
        for one, other in combinations(plan, 2):
            broken |= self._broken_by_pair(one, other)
        airings = Counter((name, self._airing(self.breaks[at])) for at, name, _ in plan)
        if any(n > (self.brands[name]["max_per_show"] or n) for (name, _), n in airings.items()):
            broken.add("max_per_show")
        if any(spend > budget + SLACK for _, spend, budget in self._spends(plan)):
            broken.add("budget")
        for limit in self.limits:
            if limit["max"] is not None and any(
                s > limit["max"] + SLACK for s in self._sums(plan, limit)
            ):
                broken.add("limit_max")
        return broken

    def missed(self, plan):
        """The brand and name of each goal that the plan misses."""
        missed = set()
        for name, brand in self.brands.items():
            figures = self.figures(plan, name)
            for figure in ("reach", "grp"):
                if figures[figure] < (brand[f"min_{figure}"] or 0) - SLACK:
                    missed.add((name, f"min_{figure}"))
        for name, spend, budget in self._spends(plan):
            if spend < self.brands[name]["min_spend"] * budget - SLACK:
                missed.add((name, "min_spend"))
        for limit in self.limits:
            if limit["min"] is not None and any(
                s < limit["min"] - SLACK for s in self._sums(plan, limit)
            ):
                missed.add((limit["brand"], "limit_min"))
        return missed

    def valid_plans(self):
        plans = [self.locked]
        for at, (name, length) in product(self.breaks, self.factors):
            longer = ([*plan, (at, name, length)] for plan in plans)
            plans = plans + [plan for plan in longer if not self.broken(plan)]
        return plans

    def front(self):
        """The objectives of the undominated plans among those that meet every goal."""
        points = {self.objectives(plan) for plan in self.valid_plans() if not self.missed(plan)}
        return {point for point in points if not any(dominates(other, point) for other in points)}

    def _broken_by_pair(self, one, other):
        in_one_pod = one[0] in self.pods[other[0]]
        if one[1] != other[1]:
            clash = in_one_pod and {one[1], other[1]} in self.rivals
            return {"competitors"} if clash else set()
        brand, first, second = self.brands[one[1]], self.breaks[one[0]], self.breaks[other[0]]
        gap = abs(first["start"] - second["start"]) / timedelta(minutes=1)
        same_channel = first["channel"] == second["channel"]
        checks = {
            "one_per_break": in_one_pod,
            "min_gap": gap < (brand["min_gap"] or 0),
            "min_channel_gap": same_channel and gap < (brand["min_channel_gap"] or 0),
        }
        return {rule for rule, failed in checks.items() if failed}

    def _spends(self, plan):
        commercials = Counter(name for name, _ in self.factors)
        for name, length in self.factors:
            spend = sum(self.cost(spot) for spot in plan if spot[1:] == (name, length))
            yield name, spend, self.brands[name]["budget"] / commercials[name]

    def _sums(self, plan, limit):
        inside = {at: row for at, row in self.breaks.items() if CONDITIONS[limit["where"]](row)}
        sums = {row.get(limit["per"]): 0 for row in inside.values()}
        for spot in plan:
            if spot[1] == limit["brand"] and spot[0] in inside:
                sums[inside[spot[0]].get(limit["per"])] += {
                    "spots": 1,
                    "grp": self.rating(spot),
                    "spend": self.cost(spot),
                    "budget_share": self.cost(spot) / self.brands[spot[1]]["budget"],
                }[limit["measure"]]
        return sums.values()

    @staticmethod
    def _day(row):
        return (row["start"] - timedelta(hours=6)).date()

    def _airing(self, row):
        return row["channel"], row["show"], self._day(row)


def dominates(one, other):
    return one != other and all(a >= b for a, b in zip(one, other, strict=True))


def as_list(plan):
    return plan.spots.select("break", "brand", "length").rows()

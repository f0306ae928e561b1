"""Staying close to a baseline, plainly, and random campaigns that have one."""

import random
from collections import Counter, defaultdict
from datetime import timedelta
from functools import cache
from operator import le

import polars as pl
import reachfront as rf

from tests.naive import SLACK, Naive, random_tables

# `hybrid` lists every plan of a pool with up to 160 pairs of break and commercial.
_BREAKS_BEYOND_LISTING = 81


def changes(plan, baseline):
    one, other = Counter(plan), Counter(baseline)
    return ((one - other) + (other - one)).total()


def as_frame(plan):
    schema = {"break": pl.String, "brand": pl.String, "length": pl.Int64}
    return pl.DataFrame(plan, schema, orient="row")


class Booked:
    """A random campaign of reach brands. Its baseline keeps every rule and meets every goal."""

    def __init__(self, seed):
        given = random_tables(seed, breaks=6, goals=False)
        given["brands"] = given["brands"].with_columns(maximize=None)
        self.naive = Naive(given)
        self.valid = self.naive.valid_plans()
        # It favours the first brand, which then has something to lose.
        first = [self.naive.objectives(plan)[0] for plan in self.valid]
        most = max(first)
        favouring = [plan for plan, own in zip(self.valid, first, strict=True) if own == most]
        self.baseline = random.Random(seed).choice(favouring)
        self.given = given | {"baseline": as_frame(self.baseline)}

    def campaign(self, too_large_to_list=False):
        """Breaks too short for any spot make the pool large, and add no plan."""
        breaks = self.given["breaks"]
        first = breaks.row(0, named=True) | {"length": 5}
        unusable = [
            first | {"break": f"x{number}", "start": first["start"] + timedelta(hours=48 + number)}
            for number in range(_BREAKS_BEYOND_LISTING * too_large_to_list)
        ]
        breaks = pl.concat([breaks, pl.DataFrame(unusable, breaks.schema)])
        return rf.Campaign(**self.given | {"breaks": breaks})

    def total(self, plan):
        return sum(self.naive.objectives(plan))

    def most(self, **closeness):
        """The highest total reach of any plan that stays so close."""
        return max(self.total(plan) for plan in self.valid if self.is_close(plan, **closeness))

    def is_close(self, plan, max_changes=None, max_loss=None, keep=None):
        if max_changes is not None and changes(plan, self.baseline) > max_changes:
            return False
        if max_loss is not None and self._largest_loss(plan) > max_loss + 1e-5:
            return False
        return all(self._keeps(plan, column, share) for column, share in (keep or {}).items())

    def needless_changes(self, plan):
        """The spots that could be put back or taken out, each on its own, at no brand's loss."""
        reached, needless = self.naive.objectives(plan), []
        for spot in set(plan) ^ set(self.baseline):
            undone = list(set(plan) ^ {spot})
            after = self.naive.objectives(undone)
            if not self.naive.broken(undone) and all(map(le, reached, after)):
                needless.append(spot)
        return needless

    def _largest_loss(self, plan):
        pairs = zip(self.naive.objectives(self.baseline), self.naive.objectives(plan), strict=True)
        return max(before - after for before, after in pairs)

    def _keeps(self, plan, column, share):
        """Where the baseline spends nothing, it is the number of spots that is held."""
        before, after = self._costs(self.baseline, column), self._costs(plan, column)
        for cell in {*before, *after}:
            measure = sum if any(before[cell] + after[cell]) else len
            booked, now = measure(before[cell]), measure(after[cell])
            if abs(now - booked) > share * booked + SLACK:
                return False
        return True

    def _costs(self, plan, column):
        costs = defaultdict(list)
        for spot in plan:
            costs[spot[1], self.naive.breaks[spot[0]][column]].append(self.naive.cost(spot))
        return costs


booked_campaign = cache(Booked)

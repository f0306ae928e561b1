"""Campaigns whose curves can be counted on ten fingers."""

import warnings

import reachfront as rf

from tests.handmade import campaign, slot, spots

BOOKED = "b0:A b1:A b2:A b3:A b4:B b5:B"


def two_brands(names="AB", brands=None, **others):
    """Every spot costs 1,000. A reaches 60 and B 40. The last break is free.

    | A spends | 1,000 | 2,000 | 3,000 | 4,000 | 5,000 | 6,000         |
    | by       | b0    | b1    | b2    | b3    | b6    | b4, B loses 0 |
    | reach    | 30    | 50    | 60    | 60    | 90    | 100           |
    """
    seen_by = ["abc", "de", "f", "a", "g", "gabc", "hij"]
    slots = [
        slot(people, cost=1000.0, channel=("One", "Two")[number % 2])
        for number, people in enumerate(seen_by)
    ]
    own = zip(names, (4000.0, 2000.0), strict=True)
    brands = {name: {"budget": budget} | (brands or {}).get(name, {}) for name, budget in own}
    baseline = spots(BOOKED)
    baseline = baseline.with_columns(baseline["brand"].replace(["A", "B"], list(names)))
    return campaign(slots, brands, **{"baseline": baseline, **others})


def curves_quietly(campaign, *shares, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rf.CampaignWarning)
        return rf.curves(campaign, *shares, **options)

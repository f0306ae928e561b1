"""Budgets that only a few choices of spots can spend."""

import random

from tests.handmade import ANNEALER, Tuned, campaign, optimize_quietly, slot


def tight(seed):
    """Each brand's budget is the exact cost of seven breaks, so every goal can be met."""
    rng = random.Random(seed)
    slots = [slot(rng.sample("abcdefghij", 2), cost=rng.randint(50, 400)) for _ in range(24)]
    brands = {
        name: {"budget": sum(each["cost"] for each in slots[first:21:3]), "min_spend": 0.995}
        for first, name in enumerate("ABC")
    }
    return campaign(slots, brands)


def misses(**params):
    one_run = ANNEALER.params | {"ample_sweeps": 1e9, "least_repair": 0, "repair_share": 0}
    method = Tuned(effort=0.02, params=one_run | params)
    plans = (optimize_quietly(tight(seed), method=method, max_plans=1).best for seed in range(16))
    return sum(not plan.violations.is_empty() for plan in plans)


def test_short_runs_meet_the_budgets_that_the_first_run_missed():
    assert misses(reclosing_share=30) < misses(reclosing_share=30, reclosings=0) / 2

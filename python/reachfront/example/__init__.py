"""Simulated campaigns, so that the demo, tests and benchmarks need no outside data."""

from reachfront.api.campaign import Campaign

__all__ = ["example"]


def example(name: str = "small", seed: int = 0) -> Campaign:
    """A simulated campaign whose baseline keeps every rule and meets every goal.

    The pool is the baseline's airtime and the budgets are what it spends.

    Args:
        name: `"tiny"`, `"small"`, `"case1"`, `"case2"`, `"germany"`, `"week"` or `"canada"` for
            observed viewing at that size; `"forecast"` for breaks that have not aired, with four
            weeks of past viewing; `"ratings"` for a campaign without a panel.
        seed: one seed gives one campaign.
    """
    # Here, so that `import reachfront` does not wait for them.
    from reachfront.example.simulation import simulate
    from reachfront.example.sizes import size_of

    return Campaign(**simulate(size_of(name), seed=seed).tables)

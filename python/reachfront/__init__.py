"""Share a pool of TV airtime among brands for the most reach."""

from typing import TYPE_CHECKING as _TYPE_CHECKING

from reachfront import _startup  # noqa: F401

# isort: split
from reachfront import _old_modules  # noqa: F401
from reachfront.api.backtest import backtest
from reachfront.api.campaign import Campaign
from reachfront.api.curves import Curves, curves
from reachfront.api.proposal import Proposal
from reachfront.api.propose import propose
from reachfront.api.result import Result
from reachfront.api.review import Review, review
from reachfront.api.solve import evaluate, optimize
from reachfront.basics.errors import CampaignError, CampaignWarning
from reachfront.engine.methods import Greedy, Hybrid, Moga
from reachfront.example import example
from reachfront.plans.plan import Plan

__all__ = [
    "Campaign",
    "CampaignError",
    "CampaignWarning",
    "Curves",
    "Greedy",
    "Hybrid",
    "Moga",
    "Plan",
    "Proposal",
    "Result",
    "Review",
    "backtest",
    "curves",
    "evaluate",
    "example",
    "optimize",
    "optimize_many",
    "propose",
    "review",
]

if _TYPE_CHECKING:
    from reachfront.batch import optimize_many
else:

    def __getattr__(name: str) -> object:
        """Batches bring in processes and archives, which a single search should not wait for."""
        if name != "optimize_many":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from reachfront.batch import optimize_many

        return optimize_many

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})

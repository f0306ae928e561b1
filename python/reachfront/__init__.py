"""Share a pool of TV airtime among brands for the most reach."""

from reachfront import _old_modules  # noqa: F401
from reachfront.api.campaign import Campaign
from reachfront.api.result import Result
from reachfront.api.solve import evaluate, optimize
from reachfront.basics.errors import CampaignError, CampaignWarning
from reachfront.batch import optimize_many
from reachfront.engine.methods import Greedy, Hybrid, Moga
from reachfront.example import example
from reachfront.plans.plan import Plan

__all__ = [
    "Campaign",
    "CampaignError",
    "CampaignWarning",
    "Greedy",
    "Hybrid",
    "Moga",
    "Plan",
    "Result",
    "evaluate",
    "example",
    "optimize",
    "optimize_many",
]

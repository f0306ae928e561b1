"""Share a pool of TV airtime among brands for the most reach."""

from reachfront.batch import optimize_many
from reachfront.campaign import Campaign
from reachfront.errors import CampaignError, CampaignWarning
from reachfront.example import example
from reachfront.methods import Greedy, Hybrid, Moga
from reachfront.planning.plan import Plan
from reachfront.result import Result
from reachfront.solve import evaluate, optimize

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

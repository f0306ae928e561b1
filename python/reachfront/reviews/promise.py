"""What a campaign promised before it aired."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from reachfront.basics.errors import CampaignError
from reachfront.basics.notices import warn
from reachfront.engine.leeway import Leeway
from reachfront.engine.model import Model
from reachfront.reviews.retiming import beforehand
from reachfront.tables.validated import Tables


def scoring_model(tables: Tables) -> Model:
    """For figures alone, which no goal or leeway bears on."""
    return Model(tables, waived=(), leeway=Leeway())


def ratings_of(model: Model) -> NDArray[np.float64]:
    """Targets by breaks."""
    sample = model.audience.scoring
    return sample.panel_ratings() if sample.ratings is None else sample.ratings


def promising(tables: Tables) -> Model:
    """By the earlier viewing, or else the booked ratings. With neither it is hindsight."""
    if tables.panel is None:
        return scoring_model(tables)
    if tables.viewing is not None:
        with suppress(CampaignError):  # as for a channel with no history
            if (model := scoring_model(beforehand(tables))).audience.kind == "forecast":
                return model
    if not (booked := tables.breaks["rating"]).has_nulls():
        ratings = np.tile(booked.to_numpy(), (len(tables.targets), 1))
        alone = replace(tables, panel=None, members=None, viewing=None, exposures=None)
        return scoring_model(replace(alone, ratings=ratings))
    warn(
        "There is no promise to hold the log against, as neither earlier viewing nor a `rating` "
        "covers every break. The booked figures are what the panel saw at the booked times."
    )
    return scoring_model(tables)

"""Hides a part of the panel from the search, to show how much of a plan's reach is luck."""

import numpy as np

from reachfront.audience.exposures import Flags
from reachfront.audience.sample import Audience, Sample
from reachfront.basics.errors import CampaignError
from reachfront.tables.validated import Tables


def split_holdout(
    tables: Tables, audience: Audience, share: float, seed: int
) -> tuple[Sample, Sample]:
    """The people whom the search may see, and the `share` of the panel that it may not.

    All copies of a panellist fall on the same side.
    """
    search, scoring = audience.search, audience.scoring
    if search.panellist is None or scoring.panellist is None:
        raise CampaignError(
            "holdout hides a share of the panel, but this campaign's audience is modelled from "
            "ratings. Leave holdout out: its reach already comes from draws that the search did "
            "not use."
        )
    assert tables.members is not None
    counted = np.zeros(tables.members.shape[1], np.bool_)
    counted[scoring.panellist[scoring.weights > 0]] = True
    members = tables.members & counted
    hidden = _hidden(members, share, np.random.default_rng(seed))
    for target, people in zip(tables.targets, members, strict=True):
        if hidden[people].all() or not hidden[people].any():
            name = "the panel" if target is None else f"the target {target!r}"
            side = "show to the search" if hidden[people].any() else "hide"
            raise CampaignError(
                f"holdout={share:g} leaves nobody to {side} in {name}, which has only "
                f"{people.sum():,} of the people. Use a share nearer to 0.5, or no holdout."
            )
    return _only(search, ~hidden[search.panellist]), _only(scoring, hidden[scoring.panellist])


def _hidden(members: Flags, share: float, rng: "np.random.Generator") -> Flags:
    """Every so many people in order of their targets, so each target is split in proportion."""
    people = members.shape[1]
    smallest_last = np.argsort(-members.sum(axis=1), kind="stable")
    order = np.lexsort([rng.permutation(people), *members[smallest_last]])
    hidden = np.empty(people, np.bool_)
    hidden[order] = np.diff(np.floor(np.arange(people + 1) * share + rng.random())) > 0
    return hidden


def _only(sample: Sample, kept: Flags) -> Sample:
    assert sample.panellist is not None
    staying = np.flatnonzero(kept[sample.viewers])
    return Sample(
        np.searchsorted(staying, sample.offsets).astype(np.int64),
        (np.cumsum(kept) - 1).astype(np.uint32)[sample.viewers[staying]],
        sample.weights[kept],
        sample.members[:, kept],
        sample.ratings,
        sample.panellist[kept],
    )

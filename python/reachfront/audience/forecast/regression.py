"""Regressions of whether a person saw a break, held near their defaults when data is scarce.

They are generalised linear models with a ridge penalty, fitted by a damped Newton's method.
"""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple, Self

import numpy as np

from reachfront.audience.exposures import Flags, Floats
from reachfront.audience.threads import workers

_PULL_TO_DEFAULTS = 5.0
_MAX_STEPS = 25
_CASES_IN_A_TASK = 8_000  # they then fit the cache, and no sum depends on the number of threads

_Link = Callable[[Floats], tuple[Floats, Floats, Floats]]
"""The log-partition function of a score, and its first two derivatives."""


class Cases(NamedTuple):
    measures: Floats
    """Measures by cases."""
    seen: Flags
    weights: Floats

    @classmethod
    def joined(cls, parts: Iterable[Self]) -> Self:
        return cls(*(np.concatenate(column, axis=-1) for column in zip(*parts, strict=True)))


def logistic(score: Floats) -> Floats:
    return np.asarray(1 / (1 + np.exp(-score.clip(-30, 30))))


def fit_logistic(cases: Cases, defaults: Floats) -> Floats:
    """Weights for the measures, whose sum is then the logarithm of the odds."""

    def link(score: Floats) -> tuple[Floats, Floats, Floats]:
        mean = logistic(score)
        return score.clip(min=0) + np.log1p(np.exp(-np.abs(score))), mean, mean * (1 - mean)

    return _newton(cases, defaults, link)


def fit_poisson(cases: Cases, defaults: Floats) -> Floats:
    """Weights for the measures, whose sum is then the logarithm of the chance."""

    def link(score: Floats) -> tuple[Floats, Floats, Floats]:
        mean = np.exp(score.clip(max=30))
        return mean, mean, mean

    return _newton(cases, defaults, link)


def _newton(cases: Cases, defaults: Floats, link: _Link) -> Floats:
    parts = [slice(at, at + _CASES_IN_A_TASK) for at in range(0, len(cases.seen), _CASES_IN_A_TASK)]
    tasks = [Cases(cases.measures[:, own], cases.seen[own], cases.weights[own]) for own in parts]
    ridge = _PULL_TO_DEFAULTS * np.eye(len(defaults))
    step: Floats = np.zeros(len(defaults))
    fitted, least = defaults, np.inf
    with workers() as pool:
        for _ in range(_MAX_STEPS):
            trial = fitted + step
            pull = ridge @ (trial - defaults)
            of_ridge = pull @ (trial - defaults) / 2, -pull, ridge
            of_cases = pool.map(partial(_loss, trial, link), tasks)
            loss, slope, curvature = map(sum, zip(of_ridge, *of_cases, strict=True))
            if loss > least:
                step = step / 2
                continue
            fitted, least = trial, float(loss)
            step = np.linalg.solve(curvature, slope)
            if slope @ step < 1:
                break
    # Rounded, so that the last bits of a linear algebra library do not reach the draws.
    return fitted.round(4)


def _loss(trial: Floats, link: _Link, cases: Cases) -> tuple[Floats, Floats, Floats]:
    """With its slope downhill, and its curvature."""
    measures = cases.measures.astype(np.float64)
    score = trial @ measures
    partition, mean, variance = link(score)
    slope = measures @ (cases.weights * (cases.seen - mean))
    measures *= np.sqrt(cases.weights * variance)
    return cases.weights @ (partition - cases.seen * score), slope, measures @ measures.T

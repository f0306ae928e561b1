"""Regressions of whether a person saw a break, held near their defaults when data is scarce.

They are generalised linear models with a ridge penalty, fitted by a damped Newton's method.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple, Self

import numpy as np

from reachfront.audience.exposures import Flags, Floats

_PULL_TO_DEFAULTS = 5.0
_MAX_STEPS = 25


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


def _newton(
    cases: Cases, defaults: Floats, link: Callable[[Floats], tuple[Floats, Floats, Floats]]
) -> Floats:
    """`link` gives the log-partition function of a score, and its first two derivatives."""
    measures = cases.measures.astype(np.float64)
    step: Floats = np.zeros(len(defaults))
    fitted, least = defaults, np.inf
    for _ in range(_MAX_STEPS):
        trial = fitted + step
        score = trial @ measures
        partition, mean, variance = link(score)
        pull = _PULL_TO_DEFAULTS * (trial - defaults)
        loss = cases.weights @ (partition - cases.seen * score) + pull @ (trial - defaults) / 2
        if loss > least:
            step = step / 2
            continue
        fitted, least = trial, float(loss)
        slope = measures @ (cases.weights * (cases.seen - mean)) - pull
        scaled = measures * np.sqrt(cases.weights * variance)
        step = np.linalg.solve(scaled @ scaled.T + _PULL_TO_DEFAULTS * np.eye(len(step)), slope)
        if slope @ step < 1:
            break
    # Rounded, so that the last bits of a linear algebra library do not reach the draws.
    return fitted.round(4)

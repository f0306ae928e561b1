"""Brands and their weights as users name them."""

from collections.abc import Mapping, Sequence

from reachfront.basics.arguments import real_number, suggestion


def brand_index(brands: Sequence[object], brand: object) -> int:
    """Ids match by their text, so that `7` finds a brand that a file or a command line calls 7."""
    names = [str(name) for name in brands]
    if str(brand) not in names:
        raise ValueError(f"There is no brand {brand!r}. {suggestion(brand, brands)}")
    return names.index(str(brand))


def brand_weights(brands: Sequence[object], weights: object) -> tuple[float, ...]:
    """Weights by brand index, scaled to a mean of 1. A brand that is left out weighs 1."""
    if weights is None:
        weights = {}
    if not isinstance(weights, Mapping):
        raise TypeError(
            f"weights must map brands to numbers, as in {{{brands[0]!r}: 2}}, not {weights!r}"
        )
    values = [1.0] * len(brands)
    for brand, weight in weights.items():
        values[brand_index(brands, brand)] = real_number(
            f"The weight of {brand!r}", weight, least=0
        )
    if (largest := max(values)) == 0:
        raise ValueError("weights must give at least one brand a weight above 0")
    values = [value / largest for value in values]  # first, so that the sum cannot overflow
    mean = sum(values) / len(values)
    return tuple(value / mean for value in values)

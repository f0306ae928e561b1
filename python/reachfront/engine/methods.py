"""The search methods and their settings."""

import math
from dataclasses import dataclass
from typing import ClassVar, Literal, TypeAlias

from reachfront.basics.arguments import real_number, suggestion, whole_number


@dataclass(frozen=True)
class Hybrid:
    """The default search.

    Attributes:
        effort: Multiplies the amount of work done when there is no `time_limit`.
    """

    name: ClassVar[Literal["hybrid"]] = "hybrid"

    effort: float = 1.0

    def __post_init__(self) -> None:
        _set_real(self, "effort", above=0, most=1_000_000)


@dataclass(frozen=True)
class Greedy:
    """What agencies do today: brands take turns to book the most added reach per cost.

    Attributes:
        round_share: The share of its budget that a brand spends in a turn. `None` is one spot.
    """

    name: ClassVar[Literal["greedy"]] = "greedy"

    round_share: float | None = None

    def __post_init__(self) -> None:
        if self.round_share is not None:
            _set_real(self, "round_share", above=0, most=1)


@dataclass(frozen=True, kw_only=True)
class Moga:
    """The genetic algorithm of Fleming and Pashkevich (2007), with the published settings.

    Attributes:
        population: Plans in each generation.
        generations: How many to breed when there is no `time_limit`.
        crossover_rate: The chance that a child is bred from two parents.
        mutation_rate: The chance that a child mutates.
        adaptive_rates: Start with the two rates swapped, and move to them linearly over the run.
        gene_mutation_rate: The chance that a mutation refills any one break at random.
        mating_similarity: The share of breaks that parents must have filled alike.
        unload_share: The share of each budget that the local search frees.
        greediness: The power of added reach per cost with which the local search draws spots.
        neighbours: Plans that the local search builds from each child. The paper gives no value.
        selective_pressure: The fitness of the best rank against the mean.
    """

    name: ClassVar[Literal["moga"]] = "moga"

    population: int = 50
    generations: int = 250
    crossover_rate: float = 0.8
    mutation_rate: float = 0.1
    adaptive_rates: bool = False
    gene_mutation_rate: float = 0.2
    mating_similarity: float = 0.9
    unload_share: float = 0.05
    greediness: float = 2.0
    neighbours: int = 4
    selective_pressure: float = math.e

    def __post_init__(self) -> None:
        _set_whole(self, "population", 2, 10_000)
        _set_whole(self, "generations", 0, 1_000_000_000)
        _set_whole(self, "neighbours", 0, 1_000)
        for rate in ("crossover_rate", "mutation_rate", "gene_mutation_rate"):
            _set_real(self, rate, least=0, most=1)
        _set_real(self, "mating_similarity", least=0, most=1)
        _set_real(self, "unload_share", least=0, most=1)
        _set_real(self, "greediness", least=0, most=100)
        _set_real(self, "selective_pressure", least=1, most=1_000)
        if not isinstance(self.adaptive_rates, bool):
            raise TypeError(f"adaptive_rates must be True or False, not {self.adaptive_rates!r}")


Method: TypeAlias = Hybrid | Moga | Greedy

_DEFAULTS: dict[str, type[Method]] = {method.name: method for method in (Hybrid, Moga, Greedy)}


def as_method(method: object) -> Method:
    if isinstance(method, Method):
        return method
    if not isinstance(method, str):
        raise TypeError(
            "method must be 'hybrid', 'moga', 'greedy', or settings such as Hybrid(effort=2), "
            f"not {method!r}"
        )
    if method not in _DEFAULTS:
        raise ValueError(f"There is no method {method!r}. {suggestion(method, _DEFAULTS)}")
    return _DEFAULTS[method]()


def _set_real(method: object, field: str, **bounds: float) -> None:
    object.__setattr__(method, field, real_number(field, getattr(method, field), **bounds))


def _set_whole(method: object, field: str, least: int, most: int) -> None:
    object.__setattr__(method, field, whole_number(field, getattr(method, field), least, most))

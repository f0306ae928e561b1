"""Other budgets than the campaign's own, for one call."""

import re
from collections.abc import Mapping
from dataclasses import replace

from reachfront.basics.arguments import real_number
from reachfront.basics.wording import money, printable
from reachfront.engine.model import share_audience
from reachfront.engine.weights import brand_index
from reachfront.tables.validated import Tables

_AMOUNT = r"(\d+(?:\.\d*)?|\.\d+)"
_CHANGE = re.compile(rf"([-−+]) ?{_AMOUNT} ?%")
# Far above any budget in any currency, and far enough below infinity for sums.
_MOST = 10**18


def checked_budgets(budgets: object) -> dict[object, tuple[float, float]]:
    """By brand, an amount of money and a share of its own budget, which add up to the new one."""
    if not isinstance(budgets, Mapping | None):
        raise TypeError(
            "budgets must map brands to amounts or changes, as in {'Kiwi': '-20%', 'Lime': 5000}, "
            f"not {budgets!r}"
        )
    return {brand: _checked(brand, given) for brand, given in (budgets or {}).items()}


def _checked(brand: object, given: object) -> tuple[float, float]:
    name = f"The budget of {brand!r}"
    if not isinstance(given, str):
        return real_number(name, given, least=0, most=_MOST), 0.0
    if re.fullmatch(_AMOUNT, given.strip()):
        return _checked(brand, float(given))
    if not (change := _CHANGE.fullmatch(given.strip())):
        raise ValueError(
            f"{name} must be an amount, as in 5000, or a change in percent with its sign, as in "
            f"-20% or +10%, not {given!r}."
        )
    percent = 100 + float(change[2]) * (1 if change[1] == "+" else -1)
    if not 0 <= percent <= _MOST:
        raise ValueError(f"{name} cannot change by {given}. The deepest cut is -100%.")
    return 0.0, percent / 100


def new_budgets(tables: Tables, budgets: object) -> dict[int, float]:
    """Amounts by brand index."""
    brands, amounts = tables.brands["brand"].to_list(), {}
    for brand, (amount, share) in checked_budgets(budgets).items():
        if (index := brand_index(brands, brand)) in amounts:
            raise ValueError(f"budgets names the brand {brand!r} twice.")
        amounts[index] = amount + share * tables.brands["budget"][index]
    return amounts


def budgets_note(tables: Tables, amounts: Mapping[int, float]) -> str | None:
    """`tables` have the campaign's own."""
    brands, own = tables.brands["brand"], tables.brands["budget"]
    changes = [
        printable(f"{brands[brand]} has {money(amount)} instead of {money(own[brand])}")
        for brand, amount in amounts.items()
    ]
    return f"Budgets in this search: {'; '.join(changes)}." if changes else None


def with_budgets(tables: Tables, amounts: Mapping[int, float]) -> Tables:
    """On the same audience."""
    if not amounts:
        return tables
    # Eagerly, since a query would hang in a forked process.
    brands = tables.brands.clone()
    budget = brands["budget"].clone().scatter(list(amounts), list(amounts.values()))
    changed = replace(tables, brands=brands.replace_column(brands.columns.index("budget"), budget))
    share_audience(tables, changed)
    return changed

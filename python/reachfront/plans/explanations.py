"""Why a plan misses a goal or leaves money unspent."""

from __future__ import annotations

from collections.abc import Iterator

import polars as pl

from reachfront.basics.native import _core
from reachfront.basics.sums import steady_sum
from reachfront.basics.wording import counted, joined, money, number
from reachfront.engine.model import Model
from reachfront.engine.problem import Spots
from reachfront.plans.violations import describe

# A smaller remainder of a budget is change, and needs no reason.
_WORTH_EXPLAINING = 0.01
_BLOCKERS: dict[_core._Rule, str] = {
    "competitors": "a competitor",
    "min_gap": "`min_gap`",
    "min_channel_gap": "`min_channel_gap`",
    "max_per_show": "`max_per_show`",
    "limit_max": "a limit's `max`",
    "keep_max": "`keep`",
    "max_changes": "`max_changes`",
}


def explain(model: Model, spots: Spots) -> pl.DataFrame:
    """brand, topic and detail. The topic is a missed goal, or `unspent`."""
    explainer = _Explainer(model, spots)
    place = {brand: place for place, brand in enumerate(model.brand_order)}
    rows = sorted(explainer.rows(), key=lambda row: place[row[0]])
    frame = pl.DataFrame(
        rows, {"brand": pl.UInt32, "topic": pl.String, "detail": pl.String}, orient="row"
    )
    return frame.with_columns(model.tables.brands["brand"].gather(frame["brand"]))


class _Explainer:
    def __init__(self, model: Model, spots: Spots) -> None:
        self._model, self._spots = model, spots
        self._violations = model.scoring.violations(spots)
        self._hindered: dict[int, _core._Hindrances] = {}
        booked = pl.DataFrame(
            {"brand_index": spots[1], "length": spots[2], "spend": model.scoring.costs(spots)}
        )
        spent = (
            booked.cast({"brand_index": pl.UInt32, "length": pl.Int64})
            .group_by("brand_index", "length")
            .agg(steady_sum(pl.col("spend")))
        )
        self._commercials = (
            model.tables.commercials.with_columns(model.tables.commercial_budgets())
            .join(spent, on=["brand_index", "length"], how="left", maintain_order="left")
            .select(
                "brand_index",
                "length",
                "budget",
                left=pl.col("budget") - pl.col("spend").fill_null(0),
            )
            .rows()
        )

    def rows(self) -> Iterator[tuple[int, str, str]]:
        short_of_spend, is_like_for_like = set(), self._model.leeway.is_like_for_like
        for violation in self._violations:
            brand, rule = violation["brand"] or 0, violation["rule"]
            if rule == "min_spend" and is_like_for_like:
                yield brand, rule, describe(self._model, violation)
            elif rule == "min_spend":
                short_of_spend.add((brand, violation["length"]))
            elif violation["kind"] == "goal":
                yield (
                    brand,
                    rule,
                    f"{describe(self._model, violation)}: {self._reason(violation)}",
                )
        if is_like_for_like:  # Every spot is filled, so what one brand leaves another spends.
            return
        for index, (brand, length, budget, left) in enumerate(self._commercials):
            is_short = (brand, length) in short_of_spend
            if is_short or left > _WORTH_EXPLAINING * budget:
                goal = ", more than `min_spend` allows" if is_short else ""
                detail = (
                    f"{money(left)} of {money(budget)} unspent on the {length} s commercial{goal}"
                )
                yield (
                    brand,
                    "min_spend" if is_short else "unspent",
                    f"{detail}: {self._why_no_more(index)}",
                )

    def _hindrances(self, commercial: int) -> _core._Hindrances:
        """Found at once for all that may be asked about. Each takes a pass over the pool."""
        if not self._hindered:
            faulty = {violation["brand"] for violation in self._violations}
            asked = [
                index
                for index, (brand, _, budget, left) in enumerate(self._commercials)
                if brand in faulty or left > _WORTH_EXPLAINING * budget
            ]
            found = self._model.scoring.hindrances(self._spots, asked)
            self._hindered = dict(zip(asked, found, strict=True))
        return self._hindered[commercial]

    def _reason(self, violation: _core._Violation) -> str:
        brand, ceilings = violation["brand"] or 0, self._model.ceilings
        is_of_grp = violation["rule"] == "min_grp" or (
            violation["rule"] == "max_loss"
            and self._model.tables.brands["maximize"][brand] == "grp"
        )
        if violation["rule"] in ("limit_min", "keep_min"):
            most = float(ceilings["limits"][violation["other"] or 0][violation["cell"] or 0])
        else:
            most = (ceilings["grp"] if is_of_grp else ceilings["reach"])[brand]
        if most < violation["bound"] * (1 - 1e-9):
            return (
                "it is impossible, as even with the pool to itself the brand gets at most "
                f"{number(most)}"
            )
        own = [(i, *row[1:]) for i, row in enumerate(self._commercials) if row[0] == brand]
        index, length, _, left = max(own, key=lambda row: row[3])
        if left <= 5 * _WORTH_EXPLAINING * sum(row[2] for row in own):
            return (
                "its budget is spent, and no breaks were found that deliver more for the money "
                "within the rules and the other goals"
            )
        return (
            f"{money(left)} is left for the {length} s commercial, but {self._why_no_more(index)}"
        )

    def _why_no_more(self, commercial: int) -> str:
        found = self._hindrances(commercial)
        blocked, cheapest = found["blocked"], found["cheapest_unaffordable"]
        if found["bookable"]:
            return f"it is not booked in {counted(found['bookable'], 'break')} that would take it"
        rules = {name: blocked[rule] for rule, name in _BLOCKERS.items() if rule in blocked}
        if len(rules) == 1 and cheapest is None:
            ((name, count),) = rules.items()
            return f"{name} blocks the {counted(count, 'remaining break')}"
        reasons = [f"{name} blocks {counted(count, 'break')}" for name, count in rules.items()]
        if cheapest is not None:
            reasons.insert(0, f"the cheapest spot still open costs {money(cheapest)}")
        if reasons:
            return joined(reasons)
        if self._model.ceilings["fitting"][commercial] == 0:
            return "it fits no break that the brand is allowed in"
        if "break_length" in blocked:
            return "every other break that the brand is allowed in is full or too short"
        return "the brand already has a spot in every break that it is allowed in"

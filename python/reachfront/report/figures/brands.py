"""One plan's figures for each brand."""

from dataclasses import dataclass

import polars as pl

from reachfront.report.figures import units
from reachfront.report.figures.digest import Digest
from reachfront.report.figures.units import Figures, words


@dataclass(frozen=True)
class BrandTable:
    """Columns in groups, so that a narrow screen can leave some out."""

    who: list[Figures]
    """The brand, its target and its effective frequency."""
    leading: list[Figures]
    """What the brands maximise, and the gain in it."""
    further: list[Figures]
    people: list[Figures]
    """Empty without a `universe`."""
    money: list[Figures]
    details: list[Figures]
    goals: Figures

    def groups(self) -> dict[str, list[Figures]]:
        """All but `who`, in the order in which they are shown."""
        return {
            "leading": self.leading,
            "further": self.further,
            "people": self.people,
            "money": self.money,
            "goals": [self.goals],
            "details": self.details,
        }


def brand_table(digest: Digest, plan: int) -> BrandTable:
    own = digest.entries[plan].figures
    reach = _compared(digest, plan, "reach", "Reach %", "Gain")
    if any(entry.gain_range for entry in digest.entries):
        reach.append(_gain_ranges(digest, plan))
    grp = _compared(digest, plan, "grp", "GRP", "GRP gain")
    held_out = []
    if digest.has_holdout:
        held_out = _compared(digest, plan, "holdout_reach", "Held-out reach %", "Held-out gain")
    if digest.maximises_grp.all():
        leading, further = grp, held_out + reach
    elif digest.maximises_grp.any():
        leading, further = held_out + reach + grp, []
    else:
        leading, further = held_out + reach, grp
    if digest.entries[0].has_range:
        group = further if digest.maximises_grp.all() else leading
        group.insert(group.index(reach[-1]) + 1, units.ranges("Range", own["low", "high"]))
    if digest.has_promises:
        leading += _promised(digest, plan)
    return BrandTable(
        who=who(digest),
        leading=leading,
        further=further,
        people=_people(digest, plan),
        money=[
            Figures("Spend", own["spend"], units.MONEY),
            Figures("Unspent", (own["budget"] - own["spend"]).round(6), units.MONEY),
        ],
        details=[
            *_references(digest),
            Figures("Budget", own["budget"], units.MONEY),
            Figures("Spots", own["spots"], units.COUNT),
            Figures("Cost per reach point", own["cost_per_reach"], units.MONEY),
            Figures("Cost per GRP", own["cost_per_grp"], units.MONEY),
        ],
        goals=words("Goals", ["met" if met else "MISSED" for met in own["goals_met"]]),
    )


def who(digest: Digest) -> list[Figures]:
    """Results of the first release know only the brands' names."""
    facts = digest.brand_facts
    columns = [Figures("Brand", facts["brand"])]
    if not facts["frequency"].has_nulls():
        columns += [
            Figures("Target", facts["target"].fill_null("everybody")),
            Figures("Frequency", facts["frequency"].cast(pl.String) + "+"),
        ]
    if digest.maximises_grp.any():
        columns.append(
            words("Maximises", ["GRP" if on else "reach" for on in digest.maximises_grp])
        )
    return columns


def _compared(digest: Digest, plan: int, column: str, header: str, gain: str) -> list[Figures]:
    own, is_grp = digest.entries[plan].figures[column], column == "grp"
    columns = [Figures(header, own, units.GRP if is_grp else units.POINTS)]
    if digest.reference is not None:
        gained = own - digest.entries[digest.reference].figures[column]
        columns.append(Figures(gain, gained, units.GRP_GAINED if is_grp else units.POINTS_GAINED))
    return columns


def _gain_ranges(digest: Digest, plan: int) -> Figures:
    if (ends := digest.entries[plan].gain_range) is None:
        return words("Gain range", [None] * len(digest.brands))
    return units.ranges("Gain range", pl.DataFrame([ends.low, ends.high]), units.POINTS_GAINED)


def _promised(digest: Digest, plan: int) -> list[Figures]:
    entry = digest.entries[plan]
    unknown = entry.figures["reach", "low", "high"].clear(len(digest.brands))
    then = unknown if entry.promise is None else entry.promise.brands
    return [
        Figures("Promised %", then["reach"], units.POINTS),
        units.ranges("Promised range", then["low", "high"]),
        Figures("Against promise", entry.figures["reach"] - then["reach"], units.POINTS_GAINED),
    ]


def _people(digest: Digest, plan: int) -> list[Figures]:
    own, thousands = digest.entries[plan].figures, digest.brand_facts["people"] / 1000
    if thousands.has_nulls():
        return []
    reached, contacts = own["reach"] / 100 * thousands, own["grp"] / 100 * thousands

    def cost_per(amount: pl.Series) -> pl.Series:
        return own["spend"] / amount.replace(0, None)

    return [
        Figures("Thousands reached", reached, units.THOUSANDS),
        Figures("Cost per thousand reached", cost_per(reached), units.MONEY),
        Figures("Cost per thousand contacts", cost_per(contacts), units.MONEY),
    ]


def _references(digest: Digest) -> list[Figures]:
    return [
        Figures(f"{header}, {name}", digest.entries[other].figures[column], unit)
        for column, header, unit in (("reach", "Reach %", units.POINTS), ("grp", "GRP", units.GRP))
        for name, other in (("booked", digest.baseline), ("greedy", digest.greedy))
        if other is not None
    ]

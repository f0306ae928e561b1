"""Which header of a list is which column, by its words and by its cells.

A header proposes, and the cells decide: they rule out `Day` over weekdays, the window that was
ordered and a running total. A column that no header names is then looked for by its cells alone.
Nothing here raises or warns. What is in doubt is a `Choice` that says so.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

import numpy as np
import polars as pl

from reachfront.formats.faults import quoted
from reachfront.tables.importing.decoys import accumulates, encloses
from reachfront.tables.importing.samples import Sample
from reachfront.tables.importing.vocabulary import (
    FOREIGN,
    MENTION,
    leaning,
    opens_a_span,
    rank_of,
    says_nothing,
)
from reachfront.tables.layout.choice import Choice, Confidence
from reachfront.tables.layout.headers import header_rank
from reachfront.tables.schema import TableSchema
from reachfront.tables.schema.columns import COST, Column

_HOLDS = {
    "brand": "names",
    "channel": "names",
    "date": "dates",
    "start": "times",
    "length": "lengths",
    "cost": "amounts",
    "rating": "ratings",
}
"""The columns that cells can tell."""
# A column's own name and the trade's usual words for it. If the cells are wrong, that is a fault.
_BEYOND_DOUBT = 1
_COUNT_OF_PEOPLE = 2 * MENTION
# In `israel` and in the simulated pools, price and rating correlate by more than this.
_PRICES_FOLLOW_RATINGS = 0.5


class Chooser:
    def __init__(
        self,
        cells: pl.DataFrame,
        layout: TableSchema,
        has_universe: bool,
        narrowed: Collection[str],
    ) -> None:
        """`narrowed` are the headers of which only the rows with one value will be read."""
        self._layout, self._has_universe, self._narrowed = layout, has_universe, narrowed
        self._samples = {each.name: Sample(each) for each in cells}
        self._free = dict(self._samples)
        self.choices: dict[str, Choice] = {}

    def by_headers(self, settled: Iterable[Choice]) -> None:
        for choice in settled:
            self._take(choice)
        for column in self._layout.columns:
            if column.name not in self.choices:
                self._take(self._by_header(column))
        self._let_dates_give_times()

    def by_cells(self) -> None:
        """For the columns that are still missing. A plan has no use for costs and ratings."""
        is_pool = self._layout.other_columns == "kept"
        wanted = _HOLDS.keys() if is_pool else _HOLDS.keys() - {"cost", "rating"}
        for name in ("date", "start", "length", "channel", "cost"):
            is_dated = name == "date" and self.holds("start", "date")
            if name in wanted and name not in self.choices and not is_dated:
                self._take(self._by_kind(name))
                self._let_dates_give_times()
        is_foreign = any(
            choice.header and choice.confidence != "given" and says_nothing(choice.header)
            for choice in self.choices.values()
        )
        for name in ("cost", "rating") if is_foreign else ("cost",):
            if name in wanted and name not in self.choices:
                self._take(self._by_amounts(name, is_foreign))
        # Cells that are not what their header says are then reported one by one.
        for column in self._layout.columns:
            if column.name in wanted and column.name not in self.choices:
                ranks = self._ranks(column)
                header = min(ranks, key=ranks.__getitem__, default="")
                if header and ranks[header] < FOREIGN and not self._free[header].is_empty:
                    self._take(Choice(column.name, header, "likely", "by its header alone"))
        if "date" in self.choices and "start" not in self.choices:
            self._take(replace(self.choices.pop("date"), column="start"))

    def by_names(self, missing: Collection[str]) -> None:
        """Brands and channels look alike, so only the last of them can be guessed."""
        names = [h for h, s in self._free.items() if says_nothing(h) and s.holds_few_names()]
        for name in missing if names else ():
            if len(names) == len(missing) == 1:
                self._take(Choice(name, names[0], "guess", "no other column has a few names"))
            else:
                self._take(Choice(name, None, "open", "by their cells", tuple(names)))

    def _take(self, choice: Choice | None) -> None:
        if choice is not None:
            self.choices[choice.column] = choice
            self._free.pop(choice.header or "", None)

    def holds(self, name: str, kind: str) -> bool:
        header = self.choices[name].header if name in self.choices else None
        return header is not None and self._samples[header].fits(kind)

    def _let_dates_give_times(self) -> None:
        start = self.choices.get("start")
        is_named = start is not None and (start.confidence in ("given", "sure"))
        if not is_named and self.holds("date", "start"):
            if start is not None and start.header is not None:
                self._free[start.header] = self._samples[start.header]
            self._take(replace(self.choices.pop("date"), column="start"))

    def _by_header(self, column: Column) -> Choice | None:
        name = column.name
        fitting = {
            header: rank
            for header, rank in self._ranks(column).items()
            if self._is_borne_out(self._free[header], column, rank)
        }
        if not fitting:
            return None
        ranks, reason = self._without_decoys(name, fitting)
        best = self._best(name, ranks)
        rank = ranks[best[0]]
        rivals = tuple(h for h in fitting if h != best[0] and name in _HOLDS)
        # Of the ratings of several targets, the first stands in for the others.
        if len(best) > 1 and column.spare_beside not in self.choices:
            if name != "rating" or rank < FOREIGN:
                return Choice(name, None, "open", "by their headers", tuple(best))
        holds = f", and it holds {_HOLDS[name]}" if name in _HOLDS else ""
        if rank >= _COUNT_OF_PEOPLE:
            reason = reason or "an audience, as a share of `universe`"
        reason = reason or ("a known header" if rank < MENTION else "a word in its header") + holds
        return Choice(name, best[0], "sure" if rank < MENTION else "likely", reason, rivals)

    def _is_borne_out(self, sample: Sample, column: Column, rank: int) -> bool:
        name = column.name
        if sample.is_empty or name not in _HOLDS:
            return not sample.is_empty
        if name in ("brand", "channel"):  # They may go by number.
            return (rank < FOREIGN and not _is_of_money(sample.header)) or sample.fits(name)
        if rank >= _COUNT_OF_PEOPLE:
            return sample.fits("cost")
        if rank > _BEYOND_DOUBT:
            # A running total may pass 100, and is a way to find what it adds up.
            return sample.fits("cost" if name == "rating" and not sample.fits(name) else name)
        is_a_date = name == "start" and sample.fits("date") and not sample.fits("start")
        return not is_a_date

    def _ranks(self, column: Column) -> dict[str, int]:
        ranks = {header: rank_of(header, column) for header in self._free}
        if column.name == "rating" and self._has_universe:
            counts = (h for h, sample in self._free.items() if sample.counts_people())
            ranks |= {header: _COUNT_OF_PEOPLE for header in counts if ranks[header] is None}
        return {h: r for h, r in ranks.items() if r is not None}

    def _without_decoys(self, name: str, ranks: dict[str, int]) -> tuple[dict[str, int], str]:
        """And why, if that changes the choice."""
        first = self._free[min(ranks, key=ranks.__getitem__)]
        others = [sample for sample in self._free.values() if not sample.is_empty]
        if name in ("date", "start") and len(ranks) > 1:
            for inner in sorted(ranks, key=lambda header: (leaning(header), ranks[header])):
                edges = [
                    header
                    for header in ranks
                    if header != inner
                    and (opens_a_span(header) or ranks[header] >= ranks[inner])
                    and encloses(self._free[header], self._free[inner], others, name)
                ]
                if first.header in edges or (edges and ranks[edges[0]] == ranks[first.header]):
                    return {inner: ranks[inner]}, f"it lies in the span from {quoted(edges[0])}"
        if name in ("cost", "rating"):
            taken = (self.choices.get(each) for each in ("brand", "channel"))
            groups = [self._samples[choice.header] for choice in taken if choice and choice.header]
            for each in others:
                if each is not first and accumulates(first, each, name, groups):
                    rank = ranks.get(each.header, MENTION)
                    return {each.header: rank}, f"{quoted(first.header)} is its running total"
        if name == "brand" and (first.header in self._narrowed or first.text.n_unique() == 1):
            tier = ranks[first.header] % 100
            finer = {h: r for h, r in ranks.items() if r >= FOREIGN and r % 100 < tier}
            if finer := {h: r for h, r in finer.items() if self._free[h].text.n_unique() > 1}:
                return finer, f"{quoted(first.header)} is the same in every row"
        return ranks, ""

    def _best(self, name: str, ranks: Mapping[str, int]) -> list[str]:
        """The headers of the best rank that nothing tells apart."""
        best = [header for header, rank in ranks.items() if rank == min(ranks.values())]
        if name in best or len(best) == 1:
            return [name] if name in best else best
        if name in _HOLDS and name != "rating":
            merit = {h: (not self._free[h].fits(name), leaning(h)) for h in best}
            best = [header for header in best if merit[header] == min(merit.values())]
        first = self._free[best[0]].text
        return [best[0], *(h for h in best[1:] if not self._free[h].text.equals(first))]

    def _by_kind(self, name: str) -> Choice | None:
        """Only a column that is needed is taken from under a header that means something else."""
        unnamed = [header for header in self._free if says_nothing(header)]
        tiers: dict[Confidence, Collection[str]] = {"likely": unnamed}
        if name in ("date", "start"):
            tiers["guess"] = self._free
        for confidence, headers in tiers.items():
            if showing := {h: MENTION for h in headers if self._free[h].shows(name)}:
                ranks, reason = self._without_decoys(name, showing)
                best = self._best(name, ranks)
                if len(best) > 1:
                    return Choice(name, None, "open", "by their cells", tuple(best))
                what = {"channel": "names of channels", "cost": "money"}.get(name, _HOLDS[name])
                return Choice(name, best[0], confidence, reason or f"no other column has {what}")
        return None

    def _by_amounts(self, name: str, is_foreign: bool) -> Choice | None:
        """Plain numbers: a price is the larger, and goes with the rating."""
        other = self.choices.get("rating" if name == "cost" else "cost")
        partner = self._samples[other.header].money if other and other.header else None

        def is_likely(sample: Sample) -> bool:
            if not says_nothing(sample.header) or not sample.holds_amounts():
                return False
            if (np.nanmax(sample.money) <= 100) != (name == "rating"):
                return False
            has_decimals = bool((sample.money % 1 > 0).any())
            if partner is None or (has_decimals and is_foreign):
                return is_foreign or has_decimals
            pairs = pl.DataFrame({"a": sample.money, "b": partner}).drop_nans()
            likeness = pairs.select(pl.corr("a", "b", method="spearman")).item()
            return bool(likeness and likeness > _PRICES_FOLLOW_RATINGS)

        likely = [header for header, sample in self._free.items() if is_likely(sample)]
        if len(likely) == 1:
            return Choice(name, likely[0], "guess", f"no other column has such {_HOLDS[name]}")
        return Choice(name, None, "guess", "by their cells", tuple(likely)) if likely else None


def _is_of_money(header: str) -> bool:
    """`Net` is a network in some exports, and a net cost in others."""
    return header_rank(header, COST) is not None

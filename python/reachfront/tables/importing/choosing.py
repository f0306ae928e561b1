"""Which header of a list is which column, by its words and by its cells.

Headers propose and cells decide: they rule out `Day` over weekdays, the window that was ordered
and a running total. A column that no header names is then looked for by its cells alone.
Nothing here raises or warns. What is in doubt is a `Choice` that says so.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

import polars as pl

from reachfront.formats.faults import quoted
from reachfront.tables.importing.decoys import Better, inside_a_span, is_round, within_a_total
from reachfront.tables.importing.groups import HEADINGS
from reachfront.tables.importing.samples import Sample
from reachfront.tables.importing.vocabulary import (
    FOREIGN,
    MENTION,
    is_about_something_else,
    is_of_money,
    leaning,
    rank_of,
    says_nothing,
    tier_of,
)
from reachfront.tables.layout.choice import Choice, Confidence
from reachfront.tables.layout.rating_headers import says_rating
from reachfront.tables.schema import TableSchema
from reachfront.tables.schema.columns import Column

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


class Chooser:
    """Call `by_headers`, `by_cells` and `by_names` in turn, and read `choices`."""

    def __init__(
        self, cells: pl.DataFrame, layout: TableSchema, has_universe: bool, only: Collection[str]
    ) -> None:
        """`only` are the headers of which just the rows with one value will be read."""
        self._layout, self._has_universe, self._only = layout, has_universe, only
        self._samples = {each.name: Sample(each) for each in cells}
        self._free = {header: each for header, each in self._samples.items() if not each.is_empty}
        self.choices: dict[str, Choice] = {}

    def by_headers(self, settled: Iterable[Choice]) -> None:
        for choice in settled:
            self._take(choice)
        for column in self._layout.columns:
            if column.name not in self.choices:
                self._take(self._by_header(column))
        self._let_dates_give_times()

    def by_cells(self, needs_ratings: bool) -> None:
        """For the columns that are still missing. A plan has no use for costs."""
        costs = ["cost"] * (self._layout.other_columns == "kept")
        for name in ("date", "start", "length", "channel", *costs):
            if name not in self.choices and not (name == "date" and self.holds("start", "date")):
                self._take(self._by_kind(name))
                self._let_dates_give_times()
        for name in (*costs, *["rating"] * (needs_ratings and "target" not in self.choices)):
            if name not in self.choices:
                self._take(self._by_amounts(name))
        # Cells that are not what their header says are then reported one by one.
        for column in self._layout.columns:
            ranks = {h: rank for h, rank in self._ranks(column).items() if rank < FOREIGN}
            if ranks and column.name in _HOLDS.keys() - self.choices.keys():
                header = min(ranks, key=ranks.__getitem__)
                self._take(Choice(column.name, header, "likely", "by its header alone"))
        if "date" in self.choices and "start" not in self.choices:
            self._take(replace(self.choices.pop("date"), column="start"))
        self._doubt_round_times()

    def by_names(self, missing: Collection[str]) -> None:
        """Brands and channels look alike, and so do the people who sold them."""
        if not missing:
            return
        names = [h for h in self._unexplained() if self._free[h].holds_few_names()]
        for name in missing if names else ():
            if len(names) == len(missing) == 1 and (self._is_foreign() or names[0] in HEADINGS):
                self._take(Choice(name, names[0], "guess", "no other column has a few names"))
            else:
                self._take(Choice(name, None, "open", "by the cells", tuple(names)))

    def holds(self, name: str, kind: str) -> bool:
        return (sample := self._chosen(name)) is not None and sample.fits(kind)

    def _chosen(self, name: str) -> Sample | None:
        return self._samples.get(self.choices[name].header or "") if name in self.choices else None

    def _take(self, choice: Choice | None) -> None:
        if choice is not None:
            self.choices[choice.column] = choice
            self._free.pop(choice.header or "", None)

    def _unexplained(self) -> list[str]:
        dates = self._chosen("date") or self._chosen("start")
        return [
            header
            for header, sample in self._free.items()
            if says_nothing(header) and not (dates and sample.follows_the_calendar(dates))
        ]

    def _is_foreign(self) -> bool:
        """Then a header that says nothing to us may well name a column."""
        headers = (c.header for c in self.choices.values())
        return any(says_nothing(h) for h in headers if h and h not in HEADINGS)

    def _let_dates_give_times(self) -> None:
        start = self.choices.get("start")
        is_named = start is not None and start.confidence in ("given", "sure")
        if not is_named and self.holds("date", "start"):
            self._take(replace(self.choices.pop("date"), column="start"))

    def _doubt_round_times(self) -> None:
        start = self._chosen("start")
        if start is None or self.choices["start"].confidence == "given":
            return
        if is_round(start, "start"):
            free = (s for s in self._free.values() if not is_about_something_else(s.header))
            finer = (s for s in free if s.shows("start") and not is_round(s, "start"))
            if (rival := next(finer, None)) and leaning(rival.header) <= 0:
                reason = f"its header fits best, though {quoted(rival.header)} has finer times"
                self._take(Choice("start", start.header, "guess", reason, (rival.header,)))

    def _by_header(self, column: Column) -> Choice | None:
        name = column.name
        ranks = {
            header: rank
            for header, rank in self._ranks(column).items()
            if self._is_borne_out(self._free[header], name, rank)
        }
        if not ranks:
            return None
        best, better = self._best(name, ranks)
        header = better.header if better else best[0]
        rank, sample = ranks.get(header, MENTION), self._free[header]
        # Of the ratings of several targets, the first stands in for the others.
        is_settled = better or column.spare_beside in self.choices
        if best[1:] and not is_settled and (name != "rating" or rank < FOREIGN):
            return Choice(name, None, "open", "by their headers", tuple(best))
        if rank >= _COUNT_OF_PEOPLE:
            reason = "an audience, as a share of `universe`"
        elif (
            name == "rating" and rank >= FOREIGN and not (sample.fits(name) or says_rating(header))
        ):
            return None
        else:
            reason = "a known header" if rank < MENTION else "a word in its header"
            reason += f", and it holds {_HOLDS[name]}" if name in _HOLDS else ""
        rivals = sorted(ranks.keys() - {header}, key=lambda h: (ranks[h], h)) * (name in _HOLDS)
        confidence: Confidence = "sure" if rank < MENTION else "likely"
        return Choice(name, header, confidence, better.reason if better else reason, tuple(rivals))

    def _ranks(self, column: Column) -> dict[str, int]:
        ranks = {header: rank_of(header, column) for header in self._free}
        if column.name == "rating" and self._has_universe:
            counts = (h for h, sample in self._free.items() if sample.counts_people())
            ranks |= {header: _COUNT_OF_PEOPLE for header in counts if ranks[header] is None}
        return {header: rank for header, rank in ranks.items() if rank is not None}

    @staticmethod
    def _is_borne_out(sample: Sample, name: str, rank: int) -> bool:
        if name not in _HOLDS:
            return True
        if name in ("brand", "channel"):  # They may go by number.
            return (rank < FOREIGN and not is_of_money(sample.header)) or sample.fits(name)
        if rank > _BEYOND_DOUBT:
            # A running total of ratings may pass 100, and leads to what it adds up.
            return sample.fits(name) or (name == "rating" and sample.fits("cost"))
        return name != "start" or sample.fits("start") or not sample.fits("date")

    def _best(self, name: str, ranks: Mapping[str, int]) -> tuple[list[str], Better | None]:
        """The first headers that nothing tells apart, and any that the cells show to be better."""

        def merit(header: str) -> tuple[int, ...]:
            rank, sample = ranks[header], self._free[header]
            if len(ranks) == 1 or name not in _HOLDS or name == "rating":
                return rank, header != name
            # Among headers that are only partly known, `net` or `aired` says more than the rest.
            is_loose = rank >= FOREIGN and name not in ("brand", "channel")
            is_loose |= name == "length" and leaning(header) > 1  # It may be the whole break's.
            cells = not sample.fits(name), leaning(header), not sample.shows(name)
            return (FOREIGN, *cells, rank) if is_loose else (rank, header != name, *cells)

        merits = {header: merit(header) for header in ranks}
        first, *tied = (self._free[h] for h in ranks if merits[h] == min(merits.values()))
        best = [first, *(each for each in tied if not each.text.equals(first.text))]
        return [each.header for each in best], self._better(name, best, ranks)

    def _better(self, name: str, best: list[Sample], ranks: Mapping[str, int]) -> Better | None:
        others = list(self._free.values())
        rivals = [each for each in others if each.header in ranks and each not in best]
        if name in ("date", "start"):
            return inside_a_span(name, best, rivals, others)
        if name in ("cost", "rating"):
            groups = filter(None, map(self._chosen, ("brand", "channel")))
            return within_a_total(name, best, others, list(groups))
        first = best[0]
        if name in _HOLDS and rivals and (first.header in self._only or first.is_constant()):
            for rival in (each for each in rivals if ranks[each.header] >= FOREIGN):
                is_finer = tier_of(ranks[rival.header]) < tier_of(ranks[first.header])
                is_finer = is_finer if name == "brand" else name == "channel" and rival.shows(name)
                if is_finer and not rival.is_constant():
                    return Better(rival.header, f"{quoted(first.header)} is the same in every row")
        return None

    def _by_kind(self, name: str) -> Choice | None:
        """Only a time or a date is taken from under a header that means something else."""
        tiers: dict[Confidence, Iterable[str]] = {"likely": self._unexplained()}
        if name in ("date", "start"):
            tiers["guess"] = self._free
        for confidence, headers in tiers.items():
            if showing := {h: MENTION for h in headers if self._free[h].shows(name)}:
                best, better = self._best(name, showing)
                if better:
                    return Choice(name, better.header, confidence, better.reason)
                if best[1:]:
                    return Choice(name, None, "open", "by their cells", tuple(best))
                what = {"channel": "names of channels", "cost": "money"}.get(name, _HOLDS[name])
                rivals = tuple(header for header in showing if header != best[0])
                return Choice(name, best[0], confidence, f"it holds {what}", rivals)
        return None

    def _by_amounts(self, name: str) -> Choice | None:
        """Plain numbers: a price is the larger, and goes with the rating."""
        partner = self._chosen("rating" if name == "cost" else "cost")
        is_foreign = self._is_foreign()

        def is_likely(sample: Sample) -> bool:
            if not sample.holds_amounts(name):
                return False
            if partner is None:
                return is_foreign or sample.has_decimals()
            is_related = sample.goes_with(partner, beyond_chance=not is_foreign)
            return is_related or (is_foreign and sample.has_decimals())

        likely = [header for header in self._unexplained() if is_likely(self._free[header])]
        if name == "rating":  # Whole numbers are more often positions.
            likely = [header for header in likely if self._free[header].has_decimals()] or likely
        if len(likely) == 1:
            return Choice(name, likely[0], "guess", f"no other column has such {_HOLDS[name]}")
        return Choice(name, None, "guess", "by their cells", tuple(likely)) if likely else None

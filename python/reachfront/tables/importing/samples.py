"""What a column holds, going by a sample of its cells and by the parsers that will read them."""

from contextlib import suppress
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.seconds import HOUR, MINUTE
from reachfront.formats.faults import UnreadableError
from reachfront.formats.spelling import with_plain_digits
from reachfront.formats.values.clocks import respell_clocks
from reachfront.formats.values.numbers import CURRENCY, Unit, parse_numbers, without_placeholders
from reachfront.formats.values.times import split_moments
from reachfront.formats.values.weekdays import weekdays_in
from reachfront.tables.layout.rating_headers import people_per_unit
from reachfront.tables.parse.table import as_text

FREE = r"(?i)^(?:free|bonus|gratis|foc|n/c|no charge)$"
FIRST_ROWS = 100
"""A sample has so many rows that follow one another, and as many from all over the list."""
NEARLY_ALL = 0.9
_HALF = 0.5
LONGEST_SPOT_SECONDS = 300
_USUAL_SECONDS = (5, 60)
_LONGEST_CAMPAIGN_DAYS = 400
_MOST_NAMES = 60
# With fewer, each day may simply be one brand's.
_FEWEST_WEEKDAYS = 4
# Fewer different numbers are codes or factors.
_FEWEST_AMOUNTS = 4
# Their ranks correlate by 0.82 in `israel`.
_PRICES_FOLLOW_RATINGS = 0.5
_CLOCK = r"[0-9][0-9:.h]{0,7} ?(?:[ap]\.?m?\.?)?"
SPAN_OF_TIME = rf"(?i)^({_CLOCK}) ?(?:[-–—~〜]|to|bis) ?({_CLOCK})$"
_SPELT_AS_A_TIME = r"(?i)[0-9][:h時][0-9]|[0-9] ?[ap]m?$|^\d\d?\.\d\d\.\d\d$"
_NUMERAL = rf"(?i)^(?:{CURRENCY}|p0?d?t)?\W*[0-9][^/]*$"
_CHANNEL = (
    r"^[KW][A-Z]{3}\b|(?:\b|[a-z])TV|TV\b|ТВ|テレビ|放送|(?i:\b(?:channel|canal|kanal|канал)|\btele"
    r"|\b(?:bbc|itv|sky|rtl|zdf|ard|sat\.? ?1|pro ?(?:7|sieben)|vox|tf1|m6|france|rai|antena|polsat"
    r"|abc|cbs|nbc|fox|cnn|espn|tnt|tbs|hgtv|amc|caracol|rcn|globo)(?:\b|[0-9]))"
)
_NO_NAME = (
    r"(?i)^(?:mon|tue|wed|thu|fri|sat|sun|(?:mon|tues|wednes|thurs|fri|satur|sun)day|[yn]|yes|no"
    r"|true|false|am|pm|hd|sd|em|ef|pr|ln|da|[月火水木金土日])$|prime|peak|fringe|daytime|morning"
    r"|night|aired|booked|placed|scheduled|confirmed|commercial|sponsor"
)
_Floats = NDArray[np.float64]


class Sample:
    """Its arrays go row by row, alike for all the columns of a list, with NaN for other things."""

    def __init__(self, cells: pl.Series) -> None:
        self.header = cells.name
        self.is_empty = cells.count() == 0
        step = max(len(cells) // FIRST_ROWS, 1)
        self._cells = pl.concat([cells.head(FIRST_ROWS), cells.gather_every(step, FIRST_ROWS)])
        if not self._cells.count():
            some = cells.drop_nulls().head(len(self._cells))
            self._cells = pl.concat([some, self._cells]).head(len(self._cells))

    @cached_property
    def text(self) -> pl.Series:
        if self._cells.dtype.is_nested() or self._cells.dtype in (pl.Object, pl.Binary):
            return pl.repeat("", len(self._cells), eager=True)
        return without_placeholders(with_plain_digits(as_text(self._cells)).str.strip_chars())

    @property
    def days(self) -> _Floats:
        return self._moments[0]

    @property
    def clocks(self) -> _Floats:
        return self._moments[1]

    @cached_property
    def seconds(self) -> _Floats:
        if self._cells.dtype in (pl.Duration, pl.Time):
            return self.clocks
        return self._parsed(self.text, "seconds")

    @cached_property
    def money(self) -> _Floats:
        return self._parsed(self.text.str.replace(FREE, "0"), "money")

    @cached_property
    def points(self) -> _Floats:
        return self._parsed(self.text, "percent")

    def values(self, column: str) -> _Floats:
        """As that column would have them."""
        kinds = {"date": "days", "start": "clocks", "length": "seconds", "cost": "money"}
        values: _Floats = getattr(self, kinds.get(column, "points"))
        return values

    def fits(self, column: str) -> bool:
        """Whether it could be that column, if its header says so."""
        if column in ("brand", "channel"):
            return self._matching(r"\p{L}") > _HALF and self._share(self.days > 0) < _HALF
        values = self.values(column)
        if column == "start":
            is_dated = self._share(self.days > 0) > _HALF
            if self._matching(SPAN_OF_TIME) > _HALF or (is_dated and not (values > 0).any()):
                return False
        if column == "length" and self._matching(":") > _HALF:  # `00:30:00` may be 30 s.
            values = np.where(values > LONGEST_SPOT_SECONDS, values / MINUTE, values)
        most = {"length": LONGEST_SPOT_SECONDS, "rating": 100}.get(column, np.inf)
        return self._share((values >= 0) & (values <= most)) >= _HALF

    def shows(self, column: str) -> bool:
        """Whether it can hardly be anything else, whatever its header."""
        if column in ("channel", "span"):
            return self._matching(_CHANNEL if column == "channel" else SPAN_OF_TIME) >= _HALF
        if column == "weekday":
            return bool(self.fits("brand") and weekdays_in(str(self.text.first(ignore_nulls=True))))
        if column == "cost":
            return self._matching(f"(?i)^{CURRENCY}|{CURRENCY}$") > _HALF and self.fits("cost")
        if column not in ("date", "start", "length") or not self.fits(column):
            return False
        values = self.values(column)
        if self._share(values >= 0) < NEARLY_ALL or "%" in self.header:
            return False
        if column == "date":
            return bool(np.nanmax(values) - np.nanmin(values) < _LONGEST_CAMPAIGN_DAYS)
        if column == "start":
            is_spelt = self._matching(_SPELT_AS_A_TIME) > _HALF or (
                self._matching(r"^(?:\d{4}|\d{6})$") == 1 and self._matching("^0") > 0
            )
            return is_spelt and not self.shows("length") and bool(np.nanmax(values) > HOUR)
        is_round = np.abs(values - 5 * np.round(values / 5)) <= 1
        least, most = _USUAL_SECONDS
        return bool(least <= np.nanmedian(values) <= most) and self._share(is_round) >= NEARLY_ALL

    def holds_few_names(self) -> bool:
        """As brands and channels do, and weekdays, dayparts and states do too, which are known."""
        names = self.text.drop_nulls().n_unique()
        is_few = 1 < names <= min(_MOST_NAMES, max(2, NEARLY_ALL * self.text.count()))
        is_text = self.fits("brand") and self._share(self.clocks >= 0) < _HALF
        return is_few and is_text and self._matching(_NO_NAME) < _HALF

    def holds_amounts(self, column: str) -> bool:
        """Numbers that go up and down as costs or ratings do, and ids and years do not."""
        values = self.money[self.money >= 0]
        if self._share(self.money >= 0) < NEARLY_ALL or self.shows("date"):
            return False
        varies = values.max() > 1.5 * values.min() and (np.diff(values[:FIRST_ROWS]) < 0).any()
        varies &= len(np.unique(values)) >= min(_FEWEST_AMOUNTS, self.text.count() // 2)
        return bool(varies and (values.max() <= 100) == (column == "rating"))

    def follows_the_calendar(self, dates: "Sample") -> bool:
        """As the number of the week does, and the weekday in any language."""
        days = pl.Series(dates.days, nan_to_null=True).cast(pl.Int32).cast(pl.Date)
        if not self.fits("brand"):
            return self._share(np.abs(self.money - days.dt.week().to_numpy()) <= 1) >= NEARLY_ALL
        pairs = pl.DataFrame({"text": self.text, "day": days.dt.weekday()}).drop_nulls().unique()
        is_one_to_one = pairs.height == pairs["text"].n_unique() == pairs["day"].n_unique()
        return is_one_to_one and pairs.height >= _FEWEST_WEEKDAYS

    def has_decimals(self) -> bool:
        return bool((self.money % 1 > 0).any())

    def goes_with(self, other: "Sample", beyond_chance: bool) -> bool:
        pairs = pl.DataFrame({"one": self.money, "other": other.money}).drop_nans()
        likeness = pairs.select(pl.corr("one", "other", method="spearman").fill_nan(None)).item()
        # Two standard errors, which four rows reach only if they are in the very same order.
        chance = 1.96 / np.sqrt(max(pairs.n_unique(), 1)) * beyond_chance
        return bool(likeness and likeness > max(_PRICES_FOLLOW_RATINGS, chance))

    def is_constant(self) -> bool:
        """But for a repeated header or a total."""
        is_same = self.text == self.text.first(ignore_nulls=True)
        return self._share(is_same.fill_null(False).to_numpy()) >= NEARLY_ALL

    def counts_people(self) -> bool:
        size = people_per_unit(self.header)
        return size > 1 or (size == 1 and bool((self.money > 100).any()))

    def _share(self, is_so: NDArray[np.bool_]) -> float:
        return int(is_so.sum()) / max(self.text.count(), 1)

    def _matching(self, pattern: str) -> float:
        return self._share(self.text.str.contains(pattern).fill_null(False).to_numpy())

    @cached_property
    def _moments(self) -> tuple[_Floats, _Floats]:
        cells, parts = self._cells, None
        if cells.dtype.is_temporal():
            parts = split_moments(cells, None)
        elif self.text.str.contains("[0-9]{2}|[0-9].*[0-9]").any():
            with suppress(UnreadableError):
                parts = split_moments(self.text, "dmy")
                if parts["day"].count() < NEARLY_ALL * self.text.count():  # 065717 is no date.
                    parts = split_moments(respell_clocks(self.text, True).text, "dmy")
        if parts is None:
            return (np.full(len(cells), np.nan),) * 2
        days, clocks = (parts[name].to_physical().cast(pl.Float64) for name in ("day", "clock"))
        return days.to_numpy(), clocks.to_numpy()

    @staticmethod
    def _parsed(text: pl.Series, unit: Unit) -> _Floats:
        if not text.str.contains(_NUMERAL).any():
            return np.full(len(text), np.nan)
        values = parse_numbers(text, unit, ".").to_numpy()
        return np.where(np.isfinite(values), values, np.nan)

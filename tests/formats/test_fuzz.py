"""Our parsers give a value or a clear error, whatever they are fed."""

import random
import warnings
from contextlib import suppress
from datetime import datetime
from itertools import product

import polars as pl
import pytest
import reachfront as rf
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from reachfront.formats.faults import Faults, UnreadableError
from reachfront.formats.values.numbers import parse_numbers
from reachfront.formats.values.times import split_moments
from reachfront.tables import schema
from reachfront.tables.conditions.scope import Scope
from reachfront.tables.conditions.tokens import ConditionError
from reachfront.tables.layout.headers import match_headers

from tests.handmade import slot, tables

seeded = settings(
    derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)


def texts(*pieces):
    return st.lists(st.sampled_from(pieces) | st.text(max_size=2), max_size=8).map("".join)


NUMBERS = texts(*"0129.,-+e%€ '\":", "999", "nan", "inf", "1e400", "٣")
TIMES = texts(
    *"0129:/-.+ TZ", "2024", "13", "25:30", "Nov", "pm", "1899-12-31", "45609", "99999999999"
)
WORDS = (
    "age sex day ( ) , = <> >= + * / % 1 0 1e999 'F' '2024-01-01' AND OR NOT IN BETWEEN LIKE IS "
    "NULL ABS( LOWER( \" ' DATE"
)


@seeded
@given(
    st.lists(NUMBERS, max_size=3),
    st.sampled_from(["count", "money", "fraction", "seconds", "minutes"]),
)
def test_numbers(cells, unit):
    with suppress(UnreadableError):
        assert len(parse_numbers(pl.Series(cells, dtype=pl.String), unit, None)) == len(cells)


@seeded
@given(st.integers(0, 10**11))
def test_money_reads_back_in_either_style(cents):
    english = f"{cents / 100:,.2f}"
    for text in (f"£{english}", english.translate(str.maketrans(",.", ".,")) + " €"):
        assert parse_numbers(pl.Series([text]), "money", None)[0] == cents / 100


@seeded
@given(st.lists(TIMES, max_size=3))
def test_times(cells):
    with suppress(UnreadableError):
        assert split_moments(pl.Series(cells, dtype=pl.String), None).height == len(cells)


@seeded
@given(
    st.datetimes(datetime(2000, 1, 1), datetime(2068, 1, 1)),
    st.sampled_from(
        ["%d/%m/%Y %H:%M:%S", "%d.%m.%y %H:%M:%S", "%a, %b %d %Y %I:%M:%S %p", "%Y/%m/%dT%H:%M:%S"]
    ),
)
def test_times_read_back(moment, spelling):
    day, clock, _ = split_moments(pl.Series([moment.strftime(spelling)]), "dmy").row(0)
    assert (day, clock) == (moment.date(), 3600 * moment.hour + 60 * moment.minute + moment.second)


@settings(seeded, max_examples=500)
@given(st.lists(st.sampled_from(WORDS.split()) | st.text(max_size=2), max_size=9).map(" ".join))
def test_conditions(condition):
    people = pl.DataFrame(
        {"age": [20, None], "sex": ["F", "M"], "day": [datetime(2024, 1, 1).date()] * 2}
    )
    with suppress(ConditionError):
        assert len(Scope(schema.PANEL, people.to_dict()).matches(condition)[0]) == 2


@seeded
@given(st.lists(texts("cost", "Start", "date", " (", ")", "_", "€"), max_size=6, unique=True))
def test_headers(headers):
    found = match_headers(headers, schema.BREAKS, {}, Faults())
    assert set(found.values()) <= set(headers)
    assert len(set(found.values())) == len(found)


ODD_VALUES = [
    None,
    "",
    "x",
    "=1",
    -1,
    0,
    0.5,
    1e-300,
    1e18,
    1e300,
    float("nan"),
    True,
    [1],
    b"x",
    datetime.max,
    2**63 - 1,
]


SOUND = tables(
    [slot("ab", rating=5.0), slot("cd", rating=1.0)],
    {"A": dict.fromkeys(column.name for column in schema.BRANDS.columns[2:])},
    commercials=[{"brand": "A", "length": 30, "share": 1.0, "price_factor": 1.0}],
    baseline=[{"break": "b0", "brand": "A", "length": 30}],
    limits=[{"brand": "A", "measure": "spend", "where": None, "per": "show", "min": 0, "max": 90}],
)


def is_accepted(name, column, value):
    """If so it gives a sound plan, and if not the error says where the fault is."""
    cells = pl.Series(column, [value] * SOUND[name].height)
    try:
        campaign = rf.Campaign(**SOUND | {name: SOUND[name].with_columns(cells)})
    except rf.CampaignError as error:
        refusal = str(error)
    else:
        best = rf.optimize(campaign, method=rf.Hybrid(effort=0.005), threads=1).best
        assert best.violations.filter(kind="rule").is_empty()
        figures = best.summary.select(pl.col("reach", "grp", "spend").is_finite())
        assert figures.row(0) == (True,) * 3
        assert campaign.check().columns == ["severity", "brand", "topic", "detail"]
        return True
    assert name in refusal or column in refusal
    return False


@pytest.mark.filterwarnings("ignore::reachfront.CampaignWarning")
def test_any_cell_gives_a_result_or_a_clear_error():
    places = [(name, column) for name in sorted(SOUND) for column in SOUND[name].columns]
    cases = random.Random(0).sample(list(product(places, ODD_VALUES)), 60)
    accepted = [is_accepted(*place, value) for place, value in cases]
    assert 10 < sum(accepted) < 50


@pytest.mark.parametrize(
    "data",
    [b"\xff\xfe\x00", b"\x00" * 9, b"\x81\x8d", b'"' * 7, b"a," * 3000, b'a\n"' + b"x" * 200_000],
)
def test_any_bytes_give_a_clear_error(folder, data):
    with warnings.catch_warnings(action="ignore"), pytest.raises(rf.CampaignError):
        rf.Campaign.read(folder(brands_csv=data))

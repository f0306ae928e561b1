"""Whatever the numbers, the public API gives sound figures or a clear error."""

import math
import warnings

import polars as pl
import polars.selectors as cs
import pytest
import reachfront as rf
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.handmade import METHODS, broken_rules, frame, slot, tables

PEOPLE = "abcde"
money = st.sampled_from([0.0, 1e-9, 0.1, 0.3, 1.0, 10.0, 1e12]) | st.floats(0, 100)
positive = st.sampled_from([1e-9, 1.0, 30.0, 1e12]) | st.floats(0.01, 100)
lengths = st.sampled_from([1, 7, 15, 30, 600])
gaps = st.sampled_from([0.0, 0.5, 30.0, 1e6])
slots = st.builds(
    slot,
    st.sets(st.sampled_from(PEOPLE)).map(sorted),
    minute=st.sampled_from([0, 1, 30, 600, 100_000]),
    length=lengths,
    cost=money,
    channel=st.sampled_from(["One", "Two"]),
    show=st.sampled_from(["Film", None]),
)
brands = st.fixed_dictionaries(
    {"budget": positive},
    optional={
        "frequency": st.integers(1, 7),
        "min_reach": st.floats(0, 100),
        "min_grp": money,
        "min_spend": st.floats(0, 1),
        "min_gap": gaps,
        "min_channel_gap": gaps,
        "max_per_show": st.integers(1, 2),
        "priority": st.integers(1, 3),
        "maximize": st.sampled_from(["reach", "grp"]),
        "allowed": st.sampled_from(["cost > 0", "hour = 20"]),
    },
)

NO_AMOUNTS = [-0.5, -1e12, math.inf, math.nan]
UNUSABLE = {
    ("breaks", "cost"): NO_AMOUNTS,
    ("breaks", "length"): [0, -15],
    ("brands", "budget"): NO_AMOUNTS,
    ("brands", "frequency"): [0, -1],
    ("brands", "min_reach"): [100.5, *NO_AMOUNTS],
    ("brands", "min_gap"): NO_AMOUNTS,
    ("commercials", "length"): [0, -15],
    ("commercials", "brand"): ["Nobody"],
    ("panel", "weight"): NO_AMOUNTS,
}


@st.composite
def campaigns(draw):
    """Extreme but usable, every one: a refusal is a failure."""
    breaks = draw(st.lists(slots, min_size=1, max_size=6))
    named = draw(st.dictionaries(st.sampled_from("ABC"), brands, min_size=1))
    commercials = [
        {"brand": name, "length": length}
        for name in named
        for length in sorted(draw(st.sets(lengths, min_size=1, max_size=2)))
    ]
    spots = st.builds(
        lambda number, commercial: {"break": f"b{number}", **commercial},
        st.integers(0, len(breaks) - 1),
        st.sampled_from(commercials),
    )
    limits = st.builds(
        lambda brand, measure, per, side, bound: (
            {"brand": brand, "measure": measure, "per": per, "min": None, "max": None}
            | {side: float(bound)}
        ),
        st.sampled_from(list(named)),
        st.sampled_from(["spots", "grp", "spend", "budget_share"]),
        st.sampled_from([None, "channel", "week"]),
        st.sampled_from(["min", "max"]),
        st.integers(0, 1),
    )
    optional = {
        "baseline": draw(st.lists(spots, max_size=4)),
        "locked": draw(st.lists(spots, max_size=2, unique_by=lambda spot: spot["break"])),
        "limits": draw(st.lists(limits, max_size=2)),
    }
    return tables(
        breaks,
        named,
        commercials=commercials,
        panel=[{"person": person, "weight": draw(positive)} for person in PEOPLE],
        **{name: rows for name, rows in optional.items() if rows},
    )


def assert_finite(figures):
    assert all(figures.select(cs.float().is_finite().all()).row(0))


@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(campaigns(), st.sampled_from(METHODS), st.integers(1, 4))
def test_any_campaign_gets_valid_plans_with_sound_figures(inputs, method, max_plans):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rf.CampaignWarning)
        campaign = rf.Campaign(**inputs)
        result = rf.optimize(campaign, method=method, max_plans=max_plans, threads=1)
        unavoidable = (
            broken_rules(rf.evaluate(campaign, inputs["locked"])) if "locked" in inputs else []
        )
        impossible = campaign.check().filter(severity="impossible")

    assert 1 <= len(result.plans) <= max_plans
    assert result.pick("fair") in result.plans
    assert_finite(result.front)
    assert_finite(result.history)
    best = result.best
    assert broken_rules(best) == unavoidable
    assert rf.evaluate(campaign, best).summary.equals(best.summary)
    for plan in filter(None, [best, result.baseline]):
        assert_finite(plan.summary)
        grp = plan.frequency.group_by("brand", maintain_order=True).agg(pl.col("reach").sum())
        assert grp["reach"].to_list() == pytest.approx(plan.summary["grp"].to_list(), abs=1e-6)
        missed = plan.violations.filter(kind="goal").select("brand", "rule").rows()
        assert set(missed) <= set(plan.explanations.select("brand", "topic").rows())
    assert impossible.is_empty() or not best.violations.is_empty()
    assert "nan" not in repr(result).split()


@pytest.mark.filterwarnings("ignore::reachfront.CampaignWarning")
@pytest.mark.parametrize(("table", "column"), UNUSABLE)
@settings(max_examples=6, derandomize=True, deadline=None, database=None)
@given(inputs=campaigns(), data=st.data())
def test_one_unusable_cell_in_any_campaign_is_refused_by_name(table, column, inputs, data):
    rows = inputs[table].to_dicts()
    row = data.draw(st.integers(0, len(rows) - 1))
    rows[row][column] = value = data.draw(st.sampled_from(UNUSABLE[table, column]))
    with pytest.raises(rf.CampaignError) as refusal:
        rf.Campaign(**inputs | {table: frame(rows)})
    assert f"{table}, row {row + 1}, column {column}: {value!r} " in str(refusal.value)

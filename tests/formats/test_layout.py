"""Rows that belong to a table's layout are skipped aloud, and rows of data never are."""

import pytest
import reachfront as rf

from tests.same import assert_same

UNITS = ",,dd/mm/yyyy hh:mm,sec,EUR,"


def with_row(text, place, row):
    lines = text.splitlines()
    return "\n".join([*lines[:place], row, *lines[place:]])


@pytest.mark.parametrize(
    ("place", "row", "what"),
    [
        (3, "Total,,,75,1314.5,", "a row of totals"),
        (3, ",,,75,1314.5,", "a row of totals"),
        (3, "Grand total,,,,,", "a row of totals"),
        (3, "2 breaks,,,75,1314.5,", "a row of totals"),
        (3, "2,,,75,1314.5,", "a row of totals"),
        (2, ",Één total,,30,1234.5,", "a row of totals"),
        (1, ",,,75,1314.5,", "a row of totals"),
        (1, UNITS, "a row of units"),
        (1, ",,,(s),[€],", "a row of units"),
        (2, "break,channel,start,length,cost,show", "a header"),
        (3, "Source: the station's rate card,,,,,", "a note"),
    ],
)
def test_a_row_that_is_no_data(folder, clean, place, row, what):
    with pytest.warns(rf.CampaignWarning, match=f"row {place + 1}: skipped as {what}"):
        read = rf.Campaign.read(folder(breaks_csv=with_row(clean["breaks.csv"], place, row)))
    assert_same(read, rf.Campaign.read(folder()))


@pytest.mark.parametrize(("ours", "other"), [("EUR", "EUR 000"), ("sec", "min")])
@pytest.mark.filterwarnings("ignore:.*a row of units")
def test_a_unit_that_changes_the_numbers_is_refused(folder, clean, ours, other):
    text = with_row(clean["breaks.csv"], 1, UNITS.replace(ours, other))
    with pytest.raises(rf.CampaignError, match=f"'{other}' is not the unit"):
        rf.Campaign.read(folder(breaks_csv=text))


@pytest.mark.parametrize("place", [1, 3])
def test_a_break_with_gaps_is_a_fault(folder, clean, place):
    with pytest.raises(rf.CampaignError, match=f"row {place + 1}, column start"):
        rf.Campaign.read(folder(breaks_csv=with_row(clean["breaks.csv"], place, "3,Two,,30,50,")))


def test_a_brand_may_be_called_total(folder):
    path = folder(
        brands_csv="brand,budget\nShell,5\nTotal,7\n",
        commercials_csv="brand,length\nShell,30\nTotal,30\n",
    )
    assert rf.Campaign.read(path)._tables.brands.height == 2

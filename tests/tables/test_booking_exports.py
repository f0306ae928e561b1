"""Lists of booked spots with the headers and the quirks of real exports."""

import polars as pl
import pytest
import reachfront as rf

from tests.same import assert_same
from tests.tables.test_bookings import LIST, assert_is_the_list, rows

pytestmark = pytest.mark.usefixtures("quiet")


@pytest.mark.parametrize(
    "headers",
    [
        "Brand,Net,Air Date,Air Time,Program,Len,Rtg,Unit Cost",
        "Product,Call Letters,Airdate,Hit Time,Program Name,Unit Length,HH Rtg,Total Cost",
        "Campaign Name,Station,Planned Date,Spot Start Time,Prog Name,Secs,Est. TVR,Cost excl. VAT",
        "Produkt,Sender,Datum,Uhrzeit,Sendung,Spotlänge,GRP,Netto",
        "Produit,Chaîne,Date,Horaire,Emission,Format,GRP,Tarif net",
        "Producto,Cadena,Fecha,Hora,Programa,Duración,GRP,Inversión (EUR)",
    ],
)
def test_the_trades_headers_give_the_same_campaign(headers):
    own = rows().rename(dict(zip(rows().columns, headers.split(","), strict=True)))
    assert_same(rf.Campaign(spots=own), rf.Campaign(spots=rows()), skip=["break_extras"])


def test_the_nearer_of_two_headers_is_taken():
    own = rows().rename({"Product": "Product Description", "Cost": "Net Cost", "Date": "Air Date"})
    others = {"Advertiser": "Acme", "Rate": 999, "Planned Date": "20/01/2027"}
    assert_is_the_list(
        rf.Campaign(spots=own.with_columns(**{k: pl.lit(v) for k, v in others.items()}))
    )


def test_a_net_cost_is_not_taken_for_a_network():
    assert_is_the_list(rf.Campaign(spots=rows().rename({"Cost": "Net"})))
    with pytest.raises(rf.CampaignError, match="the column 'Where' could be `channel`"):
        rf.Campaign(spots=rows().rename({"Cost": "Net", "Station": "Where"}))


def test_a_list_with_headers_in_settings_is_found_beside_other_tables(folder):
    home = folder(
        November=LIST.replace("Station", "Where"),
        competitors="brand,competitor / Alpha,Beta",
        settings="setting,value / spots.channel,Where",
    )
    assert_is_the_list(rf.Campaign.read(home))


@pytest.mark.parametrize("spelling", ["0{}/03/2027", "3/{}/27"])
def test_the_first_days_of_a_month_are_not_taken_for_months(spelling):
    dates = pl.Series("Date", [spelling.format(day) for day in (1, 2, 4)])
    with pytest.warns(rf.CampaignWarning, match="read as 1 to 4 March 2027"):
        made = rf.Campaign(spots=rows().with_columns(dates))
    assert made._tables.breaks["day"].dt.day().to_list() == [1, 2, 4]
    with pytest.raises(rf.CampaignError, match="Set `date_order`"):
        rf.Campaign(spots=rows().with_columns(dates).head(2))


def test_a_brand_in_capitals_is_the_same_brand():
    spots = rows().with_columns(Product=pl.Series(["Alpha", "BETA", "Beta"]))
    with pytest.warns(rf.CampaignWarning, match="row 2.*'BETA' is read as 'Beta'"):
        assert_is_the_list(rf.Campaign(spots=spots))
    both = pl.DataFrame({"brand": ["BETA", "Beta"]})
    assert rf.Campaign(spots=spots, brands=both)._tables.brands.height == 3


def test_a_bonus_spot_is_free(folder):
    made = rf.Campaign.read(folder(spots=LIST.replace(",70", ",Bonus")))
    assert made._tables.breaks["cost"].to_list() == [100, 0, 100]


@pytest.mark.parametrize(
    ("header", "cells", "warning"),
    [
        ("No. of Spots", [1, 3, 1], "3 is not used: a row is one spot"),
        ("Currency", ["EUR", "CHF", "EUR"], "'CHF' is not the currency of the first row"),
    ],
)
def test_a_column_that_changes_what_a_row_means_is_named(header, cells, warning):
    assert_is_the_list(rf.Campaign(spots=rows().with_columns(pl.lit(cells[0]).alias(header))))
    with pytest.warns(rf.CampaignWarning, match=f"row 2, column {header}: {warning}"):
        rf.Campaign(spots=rows().with_columns(pl.Series(header, cells)))

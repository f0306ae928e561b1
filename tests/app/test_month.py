"""The whole month in a real browser, from a raw export to the review, held against the API."""

import json
from zipfile import ZipFile

import polars as pl
import pytest
import reachfront as rf

from tests.app.browsing import choose_files, drop_files, expect, go_to, press, saved, settled
from tests.app.planner import sheets, with_replies
from tests.trades.cases import booked_list

pytestmark = pytest.mark.filterwarnings("ignore::reachfront.CampaignWarning")

CARD = pl.DataFrame({"channel": ["TV1", "TV2", "TV3", "TV4"], "size": [2.0, 1.0, 0.8, 0.5]}).join(
    pl.DataFrame({"from": ["06:00", "18:00"], "to": ["18:00", "06:00"], "band": [1, 3]}),
    how="cross",
)


def raw_export(rows):
    """A title, rows that head each station, two advertisers, no ratings, and American times."""
    lines = [
        "Booked spots, September",
        "",
        ",Client,Product,Air Date,Air Time,Len,Line Rate,Order no",
    ]
    clock = pl.col("Time").str.to_time().dt.strftime("%-I:%M:%S %p")
    for (station,), own in rows.with_columns(clock).group_by("Station", maintain_order=True):
        lines.append(f"Station: {station},,,,,,,")
        for row in own.iter_rows(named=True):
            cells = (
                row[name] for name in ("Product", "Date", "Time", "Seconds", "Cost", "Order no")
            )
            lines.append(",".join(["", "Acme", *map(str, cells)]))
        lines.append(",Zenith,Zenith Bank,01/09/2026,7:00:00 AM,30,100,Z-1")
    return "\n".join(lines)


def data_of(page_file):
    return json.loads(
        page_file.read_text("utf-8").partition('id="data">')[2].partition("</script>")[0]
    )


def sheets_of(found, folder, name):
    found.write(folder)
    return sheets(folder / name)


def swaps(books):
    """trade, station, order and the brand that comes in, of every row of these sheets."""
    rows = (dict(zip(own[0], row, strict=True)) for own in books.values() for row in own[1:])
    return sorted((row["trade"], row["station"], row["Order no"], row["brand_in"]) for row in rows)


def swaps_in(trades):
    return sorted(trades["trade", "channel", "Order no", "brand_in"].rows())


def test_the_whole_month(page, address, tmp_path):
    export, clean, card = (tmp_path / name for name in ("September.csv", "clean.csv", "card.csv"))
    clean.write_text(raw_export(booked_list()), "utf-8")
    export.write_text(raw_export(booked_list()).replace(",52.5,", ",tba,"), "utf-8")
    CARD.select("channel", "from", "to", rating=pl.col("size") * pl.col("band")).write_csv(card)

    # Drop
    page.goto(address)
    drop_files(settled(page), export)
    expect(page.locator("#messages .fault")).to_contain_text("'tba' is not a number")
    press(page, "Show the cell", page.locator("#messages .fault"))
    expect(page.locator("#active-cell.is-fault")).to_have_text("tba")
    page.keyboard.press("Enter")
    page.keyboard.type("52.5\n")
    press(settled(page), "only “Acme”")
    expect(page.get_by_role("heading", name="102 booked spots")).to_be_visible()
    expect(page.locator("#columns-cost")).to_have_value("Line Rate")

    # Brands
    expect(go_to(page, "Trades").get_by_role("heading", name="No audience yet")).to_be_visible()
    choose_files(go_to(page, "Brands"), "Add ratings", card)
    for label, value in (
        ("Frequency of Brisko Cola", "2"),
        ("Tolerance", "4"),
        ("Spots, at most", "30"),
    ):
        page.get_by_label(label).fill(value)
        page.keyboard.press("Enter")
    page.get_by_label("Add a rival of Brisko Cola").select_option("Norvik Razors")
    campaign = rf.Campaign.read(
        clean,
        only={"Client": "Acme"},
        ratings=card,
        brands=pl.DataFrame({"brand": ["Brisko Cola"], "frequency": [2]}),
        competitors=pl.DataFrame({"brand": ["Brisko Cola"], "competitor": ["Norvik Razors"]}),
        settings={"tolerance": "4%"},
    )

    # Trades
    go_to(settled(page), "Trades")
    first = rf.propose(campaign, 30)
    assert data_of(saved(page, "Save a page for brand managers")) == data_of(
        written(first, tmp_path / "first")
    )
    press(page, "Veto")
    vetoed = first.trades.head(1).with_columns(reply=pl.lit("vetoed"))
    proposal = rf.propose(
        campaign,
        30,
        replies=[first.trades.filter(pl.col("trade") > 1).with_columns(reply=None), vetoed],
    )
    numbers = proposal.trades["trade"].unique(maintain_order=True).to_list()
    page.locator(".trade input").nth(1).uncheck()
    ticked = numbers[:1] + numbers[2:]
    shown = [
        row.split("\t") for row in settled(page).locator("#main-figures tbody tr").all_inner_texts()
    ]
    assert sorted([row[0], row[1], row[3], row[4]] for row in shown) == sorted(
        [brand, f"{reach:.2f}", f"{grp:,.1f}", f"{spend:,.0f}"]
        for brand, reach, grp, spend in proposal.plan(ticked)
        .summary["brand", "reach", "grp", "spend"]
        .rows()
    )
    press(page, "Calendar")
    sent = proposal.trades.filter(pl.col("trade").is_in(ticked))
    assert sum(map(int, page.locator("#calendar .gets").all_inner_texts())) == sent.height

    # Send
    press(page, "Prepare the emails")
    expect(page.get_by_role("heading", name=f"{sent.height} spots waiting")).to_be_visible()
    whole, answered = sheets_of(proposal, tmp_path / "list", "trades.xlsx"), []
    refused = sent["Order no"][0]
    for station in page.locator(".round article").all():
        workbook = saved(page, "Save the workbook", station).read_bytes()
        ((name, rows),) = sheets(workbook).items()
        assert rows == [row for row in whole[name] if row[0] in ("trade", *ticked)]
        email = station.locator("pre").text_content()
        assert [order for order in sent["Order no"] if order in email] == list(
            sent.filter(channel=name)["Order no"]
        )
        answered.append(tmp_path / f"Re {name}.xlsx")
        answered[-1].write_bytes(
            with_replies(
                workbook, lambda row: "refused" if row["Order no"] == refused else "accepted"
            )
        )
    gain = proposal.plan(ticked).mean_reach - proposal.plan([]).mean_reach
    assert data_of(saved(page, "Save the report for the client"))["plans"][0]["gain"] == round(
        gain, 4
    )

    # Replies, and only what is new
    press(drop_files(page, *answered), "Prepare the emails")
    later = rf.propose(campaign, 30, replies=[vetoed, *answered])
    second = page.locator("#round-2")
    assert later.trades["needed"].any()
    books = (
        sheets(saved(page, "Save the workbook", each).read_bytes())
        for each in second.locator("article").all()
    )
    unticked = set(proposal.trades.filter(trade=numbers[1])["Order no", "brand_in"].rows())
    again = [
        n
        for (n,), own in later.trades.group_by("trade")
        if set(own["Order no", "brand_in"].rows()) == unticked
    ]
    new = later.trades.filter(~pl.col("trade").is_in(again))
    assert sorted(swap for book in books for swap in swaps(book)) == swaps_in(new)
    for station in second.locator("article").all():
        press(page, "All accepted", station)
    expect(page.get_by_role("heading", name="Every spot has its answer")).to_be_visible()
    final = later.plan(new["trade"].unique())

    # The whole plan and curves start from there.
    standing = campaign.replace(
        baseline=final.spots["break", "brand", "length"],
        locked=sent.head(1).select("break", "length", brand="brand_out"),
    )
    press(go_to(page, "Whole plan"), "Search")
    result = rf.optimize(standing.replace(settings={"swaps": "like_for_like"}), max_loss=0)
    report = page.frame_locator("iframe")
    expect(report.locator("#cards")).to_contain_text(f"{result.best.mean_reach:.2f}%")
    expect(report.locator("#exporting")).to_be_hidden()
    assert sheets(saved(page, "Plan").read_bytes()) == sheets_of(
        result, tmp_path / "plan", "plan.xlsx"
    )
    with ZipFile(saved(page, "Stations' lists")) as lists:
        assert lists.namelist()[::2] == [
            f"{name}.xlsx" for name in result.best.changes["channel"].unique().sort()
        ]
    press(go_to(page, "Curves"), "Draw the curves")
    assert sheets(saved(page, "Workbook").read_bytes()) == sheets_of(
        rf.curves(standing), tmp_path / "curves", "curves.xlsx"
    )

    # Review: the third spot does not air, and all others are three minutes late.
    aired = final.spots.select(
        Station="channel",
        Aired=pl.col("start") + pl.duration(minutes=3),
        Product="brand",
        Seconds="length",
    )
    aired.filter(pl.int_range(pl.len()) != 2).write_csv(log := tmp_path / "As run.csv")
    drop_files(go_to(page, "Review"), log)
    expect(report.locator("#headline")).to_contain_text("101 of 102 spots aired as booked")
    review = rf.review(campaign, log, final)
    assert sheets(saved(page, "Claims").read_bytes()) == sheets_of(
        review, tmp_path / "review", "review.xlsx"
    )


def written(found, folder):
    found.write(folder)
    return folder / "report.html"

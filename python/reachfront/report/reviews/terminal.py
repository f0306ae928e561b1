"""A review and a backtest on a screen."""

import polars as pl
from rich.console import Console

from reachfront.basics.wording import SCREENFUL, counted, printable
from reachfront.report.reviews import backtest, tables, wording
from reachfront.report.terminal import say, show_table, show_what_fits
from reachfront.reviews.post_buy import PostBuy

_STATIONS_LISTED = 10


def show_review(screen: Console, found: PostBuy) -> None:
    say(screen, f"{wording.headline(found)}.", "bold")
    say(screen, "\n".join([*wording.findings(found), ""]))
    brand, *figures = tables.brand_figures(found)
    styles = ["red" if side == "below" else "" for side in found.summary["outside"]]
    show_what_fits(screen, [brand], figures, styles)
    owing = tables.station_totals(found).filter(pl.col("owed") > 0)
    if owing.height:
        station, *figures = tables.station_figures(owing.head(_STATIONS_LISTED))
        say(screen)
        show_what_fits(screen, [station], figures)
    if hidden := len(owing[_STATIONS_LISTED:]):
        say(screen, f"and {counted(hidden, 'further station')}")
    say(screen, printable(" ".join(wording.bases(found))), "dim")


def show_backtest(screen: Console, rows: pl.DataFrame) -> None:
    say(screen, f"{backtest.headline(rows)}.\n", "bold")
    week, *figures = tables.week_figures(rows)
    show_what_fits(screen, [week], figures)
    # Whole tests, of which the latest matter most.
    brands = rows["brand"].n_unique()
    shown = rows.head(brands * max(2 * SCREENFUL // brands, 1))
    brand, week, promised, _, reached, _ = tables.backtest_figures(shown)
    columns = {each.header: each.texts() for each in (brand, week, promised, reached)}
    say(screen)
    show_table(screen, columns | {"": backtest.pictures(shown)})
    more = f" The report has all {rows.height:,} rows." * (shown.height < rows.height)
    say(screen, f"{backtest.KEY}{more}\n{backtest.METHOD}", "dim")

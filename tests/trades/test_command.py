"""From an export to the stations' sheets and back, with no script."""

import json
import os
import shlex
from pathlib import Path

import openpyxl
import polars as pl
import pytest
import reachfront as rf

from tests.cli.test_commands import QUICK, run
from tests.trades.cases import answered, booked_list, two_trades

SENT = Path("booked-trades/trades.xlsx")


def propose(*flags):
    return run("propose", "booked.csv", "--max-spots", 12, *flags)


def reply(book, says):
    """Types into every sheet what `says` returns for a row."""
    workbook = openpyxl.load_workbook(book)
    for sheet in workbook:
        headers = [cell.value for cell in sheet[1]]
        for row in sheet.iter_rows(min_row=2):
            values = dict(zip(headers, (cell.value for cell in row), strict=True))
            row[headers.index("reply")].value = says(values)
    workbook.save(book)


def test_each_station_gets_its_own_references_and_films_and_no_figures(in_folder):
    assert propose().exit_code == 0
    trades, lines = pl.read_csv("booked-trades/trades.csv"), 0
    assert {"Order no", "Net net", "cost"} <= set(trades.columns)
    for sheet in openpyxl.load_workbook(SENT):
        headers, *rows = sheet.values
        assert " ".join(headers) == (
            "trade station date time show Order no length brand_out film_out brand_in film_in "
            "reply trade_size our ref"
        )
        for row in (dict(zip(headers, row, strict=True)) for row in rows):
            booked = booked_list().filter(pl.col("Order no") == row["Order no"]).row(0, named=True)
            assert (booked["Station"], booked["Film"]) == (sheet.title, row["film_out"])
            assert (row["film_in"], row["reply"]) == (
                f"{row['brand_in']} film {row['length']:g}",
                None,
            )
        lines += len(rows)
    assert lines == trades.height > 0


def test_the_printed_command_goes_on_from_the_replies_and_spares_them(in_folder):
    shown = propose("--tolerance", "3%").stdout
    [command] = [line for line in shown.splitlines() if "reachfront propose" in line]
    reply(SENT, lambda row: {1: "accepted", 2: "refused"}.get(row["trade"]))
    answers, first = SENT.read_bytes(), pl.read_csv("booked-trades/trades.csv")
    second = json.loads(run(*shlex.split(command, posix=os.name != "nt")[1:], "--json").stdout)
    assert (second["tolerance"], second["accepted_gain"] > 0) == (0.03, True)
    settled = first.filter(pl.col("trade") <= 2)["Order no"]
    assert not {row["Order no"] for row in second["trades"]} & set(settled)
    assert Path(second["files"][0]).parent.name == "booked-trades-2"
    again = propose()
    assert (again.exit_code, "holds replies" in again.stderr) == (2, True)
    assert SENT.read_bytes() == answers


def test_replies_are_counted_and_find_their_spots_in_an_export_that_was_sorted_anew(in_folder):
    propose()
    reply(SENT, lambda row: "accepted" if row["trade"] == 1 else None)
    size = pl.read_csv("booked-trades/trades.csv").filter(trade=1).height
    [line] = [each for each in propose("--replies", SENT).stdout.splitlines() if "Replies" in each]
    assert line.startswith(f"Replies: {size} accepted, 0 refused, 0 vetoed")
    booked_list().reverse().write_csv("booked.csv")
    assert line in propose("--replies", SENT).stdout


def test_a_bad_reply_names_its_sheet_and_row(in_folder):
    propose()
    reply(SENT, lambda _: "ok")
    ran = propose("--replies", SENT)
    assert ran.exit_code == 2
    assert all(part in ran.stderr for part in ("TV1", "row 2", "'ok'", "accepted"))


@pytest.mark.parametrize("name", ["trades.csv", "trades.xlsx"])
def test_evaluate_reads_a_list_of_trades(in_folder, name):
    found = json.loads(propose("--json").stdout)
    scored = run("evaluate", "booked.csv", f"booked-trades/{name}", "--json")
    assert (scored.exit_code, json.loads(scored.stdout)["summary"]) == (0, found["summary"])
    assert run("evaluate", "booked.csv", f"booked-trades/{name}", "--tolerance", 0).exit_code == 1


def test_evaluate_leaves_out_what_was_refused():
    made = two_trades()
    assert rf.evaluate(made, answered(rf.propose(made), "refused", "vetoed")).mean_reach == 70


@pytest.mark.parametrize("name", ["swaps.csv", "swaps.xlsx", "swaps.parquet"])
def test_a_list_of_swaps_has_the_stations_references_and_evaluate_reads_it(in_folder, name):
    found = json.loads(run("optimize", "booked.csv", "--json", *QUICK).stdout)
    run("export", "booked-results", "--swaps", "--out", name)
    scored = json.loads(run("evaluate", "booked.csv", name, "--json").stdout)
    assert scored["summary"] == found["summary"]
    if name.endswith("xlsx"):
        headers = list(openpyxl.load_workbook(name).worksheets[0].values)[3]
        assert ("Order no" in headers, "Break" in headers) == (True, False)
    elif name.endswith("csv"):
        swaps = pl.read_csv(name).drop_nulls("brand_out")
        assert swaps.join(booked_list(), on="Order no", maintain_order="left")["Product"].equals(
            swaps["brand_out"]
        )


@pytest.mark.parametrize("command", ["propose", "optimize", "demo"])
def test_the_answer_fits_one_screen(in_folder, command, monkeypatch):
    monkeypatch.setattr("reachfront.report.terminal._WIDTH_OF_A_FILE", 80)
    given = ["--example", "tiny"] if command == "demo" else ["booked.csv"]
    lines = run(command, *given, "--time-limit", 0.5).stdout.splitlines()
    assert "report.html" in "".join(lines)
    assert sum(max(1, -(-len(line.rstrip()) // 80)) for line in lines) <= 24


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--tolerance 2", "such as 2%"),
        ("--tolerance -1%", "'-1%'"),
        ("--changes-from soon", "'soon'"),
        ("--notice 48", "such as 48h"),
        ("--notice 2d --changes-from 2026-09-01", "not both"),
        ("--within weak", "Did you mean"),
        ("--replies absent.xlsx", "absent.xlsx"),
    ],
)
def test_a_bad_flag_exits_2_and_writes_nothing(in_folder, flags, message):
    ran = propose(*flags.split())
    assert (ran.exit_code, message in ran.stderr) == (2, True)
    assert not SENT.parent.exists()


def test_trades_do_not_replace_the_report_of_plans(in_folder):
    run("optimize", "booked.csv", "--out", "out", "--method", "greedy")
    assert "holds plans" in propose("--out", "out").stderr

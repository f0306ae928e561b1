import errno
from datetime import datetime

import openpyxl
import polars as pl
import pytest
import reachfront as rf
from reachfront.report import files
from reachfront.report.store.stored import read_stored

from tests.handmade import campaign, slot, spots

NAMES = ["=1+1", "{=1+1}", "</script><b>"]


@pytest.fixture(scope="module")
def odd():
    slots = [slot("abc", show="@SUM(A1)"), slot("cd"), slot("efgh")]
    baseline = spots("b0:=1+1")
    return campaign(slots, {name: {"budget": 20.0} for name in NAMES}, baseline=baseline)


@pytest.fixture(scope="module")
def written(odd, tmp_path_factory):
    result, folder = rf.optimize(odd, method=rf.Hybrid(effort=0.05)), tmp_path_factory.mktemp("out")
    result.write(folder)
    return result, folder


def test_every_written_plan_reads_back_with_the_same_figures(odd, written):
    result, folder = written
    assert rf.evaluate(odd, folder / "spots.csv").summary.equals(result.best.summary)
    assert rf.evaluate(odd, folder / "plan.xlsx").summary.equals(result.best.summary)
    plans = pl.read_parquet(folder / "plans.parquet").partition_by("plan")
    assert len(plans) == len(result.plans) > 1
    for own, plan in zip(plans, result.plans, strict=True):
        assert rf.evaluate(odd, own).summary.equals(plan.summary)


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "parquet"])
def test_any_plan_is_exported_without_the_campaign(odd, written, tmp_path, suffix):
    result, folder = written
    files.export_plan(read_stored(folder), 2, tmp_path / f"two.{suffix}")
    assert rf.evaluate(odd, tmp_path / f"two.{suffix}").summary.equals(result.plans[2].summary)


def test_names_stay_text_and_dates_are_dates(written):
    _, folder = written
    book = openpyxl.load_workbook(folder / "plan.xlsx")
    assert book.sheetnames[:4] == ["Summary", "Spots", "Changes", "Front"]
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert set(NAMES) <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}
    assert isinstance(book["Spots"]["F2"].value, datetime)
    assert "'=1+1" in (folder / "front.csv").read_text("utf-8")
    assert NAMES[2] not in (folder / "report.html").read_text("utf-8")


def test_a_full_disk_leaves_the_earlier_results_whole(odd, tmp_path, monkeypatch, written):
    written[0].write(tmp_path)
    before = {file.name: file.read_bytes() for file in tmp_path.iterdir()}

    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(files, "write_workbook", full)
    with pytest.raises(OSError, match="No space"):
        rf.optimize(odd, method="greedy").write(tmp_path)
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_results_never_overwrite_an_input(odd, tmp_path):
    odd.write(tmp_path)
    (tmp_path / "baseline.csv").rename(tmp_path / "spots.csv")
    result = rf.optimize(
        rf.Campaign.read(tmp_path, baseline=tmp_path / "spots.csv"), method="greedy"
    )
    with pytest.raises(ValueError, match="which the campaign is read from"):
        result.write(tmp_path)

"""Writing the folder of curves."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from reachfront.formats.disk.locks import replacing_around_locks
from reachfront.report.curves.lists import lists_that_fit
from reachfront.report.curves.page import render_curves
from reachfront.report.curves.workbook import write_curves_workbook
from reachfront.report.files import check_place
from reachfront.spending.curve_set import CurveSet

CURVE_FILES = ("report.html", "curves.xlsx")


def write_curves(found: CurveSet, folder: Path) -> None:
    """Put all of `CURVE_FILES` into a folder, or none of them."""
    if not found.curves:
        raise ValueError("The search was stopped before any curve was finished.")
    check_place(folder, CURVE_FILES, found.sources)
    lists = lists_that_fit(found)
    with replacing_around_locks(folder) as drafts, ThreadPoolExecutor(1) as beside:
        workbook = beside.submit(write_curves_workbook, found, lists, drafts / "curves.xlsx")
        (drafts / "report.html").write_text(render_curves(found, lists), encoding="utf-8")
        workbook.result()

"""Writing the folder of a review or of a backtest."""

from pathlib import Path

from reachfront.formats.disk.locks import replacing_around_locks
from reachfront.report.files import check_place
from reachfront.report.reviews.page import render_review
from reachfront.report.reviews.workbook import write_review_workbook
from reachfront.reviews.post_buy import PostBuy

PAGE = "report.html"
REVIEW_FILES = (PAGE, "review.xlsx")


def write_review(found: PostBuy, folder: Path) -> None:
    """Put all of `REVIEW_FILES` into a folder, or none of them."""
    check_place(folder, REVIEW_FILES, found.sources)
    with replacing_around_locks(folder) as drafts:
        write_review_workbook(found, drafts / "review.xlsx")
        (drafts / PAGE).write_text(render_review(found), encoding="utf-8")


def write_page(page: str, folder: Path) -> None:
    with replacing_around_locks(folder) as drafts:
        (drafts / PAGE).write_text(page, encoding="utf-8")

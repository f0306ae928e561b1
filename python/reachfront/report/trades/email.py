"""The text that goes with a station's sheet. Like the sheet, it has no reach and no prices."""

import unicodedata
from collections.abc import Mapping, Sequence
from datetime import date

from reachfront.basics.wording import counted
from reachfront.tables.spots.references import OUR_REF

_Row = Mapping[str, object]
"""Of `as_sent`."""
_NO_REFERENCE = {
    *("trade", "station", "date", "time", "show", "length", "reply", "mends", "trade_size"),
    *("brand_out", "film_out", "brand_in", "film_in", OUR_REF),
}


def text(station: str, round: int, asked: Sequence[_Row], withdrawn: Sequence[_Row]) -> str:
    paragraphs = [f"Subject: Copy changes on {_isolated(station)}, list {round}", "Hello,"]
    if asked:
        paragraphs += [
            f"Please change the film in {counted(len(asked), 'booked spot')}. Breaks and lengths "
            "stay as booked, and dates are calendar dates.",
            _lines(asked),
            "The attached sheet has the same. Please type accepted or refused in its column "
            "“reply”, and send it back.",
        ]
    if withdrawn:
        paragraphs += [
            f"We withdraw {counted(len(withdrawn), 'earlier request')}. Please do not make "
            f"{'them' if withdrawn[1:] else 'it'}, and tell us if you already have:",
            _lines(withdrawn),
        ]
    return "\n\n".join([*paragraphs, "Thank you"])


def cover(station: str, lines: int) -> str:
    """For the swaps of a whole plan, which are too many to list, and hold only all together."""
    return (
        f"Subject: A new allocation of our spots on {_isolated(station)}\n\nHello,\n\n"
        f"The attached sheet has {counted(lines, 'change')} to our booked spots. They depend on "
        "each other, so if there is one that you cannot make, please tell us before you make any."
        "\n\nThank you\n"
    )


def moment(row: _Row) -> str:
    return f"{row['date']} {row['time']}"


def when(row: _Row) -> str:
    day = date.fromisoformat(str(row["date"]))
    return f"{day:%a} {day.day} {day:%b %Y}, {str(row['time'])[:8]}"


def _lines(rows: Sequence[_Row]) -> str:
    return "\n".join(map(_line, sorted(rows, key=moment)))


def _line(row: _Row) -> str:
    references = (
        f"{name} {cell}"
        for name, cell in row.items()
        if name not in _NO_REFERENCE and cell is not None
    )
    details = ", ".join(map(_isolated, filter(None, [row.get("show"), *references])))
    out, into = (_film(row, side) for side in ("out", "in"))
    place = f"{when(row)}{f' ({details})' if details else ''}, {row['length']} s"
    return f"- {place}: take out {out}; put in {into}"


def _film(row: _Row, side: str) -> str:
    film = row.get(f"film_{side}")
    return _isolated(row[f"brand_{side}"]) + (f", film {_isolated(film)}" if film else "")


def _isolated(name: object) -> str:
    """A name that is written from right to left would draw the figures around it to its side."""
    line = " ".join(str(name).split())
    is_turned = any(unicodedata.bidirectional(each) in ("R", "AL", "RLO", "RLE") for each in line)
    return f"\u2068{line}\u2069" if is_turned else line

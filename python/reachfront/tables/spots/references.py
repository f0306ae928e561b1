"""The booked list's own columns: which say what kind a spot is, and which a station knows it by."""

import re

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.formats.names import name_key
from reachfront.tables import schema
from reachfront.tables.parse.table import is_plain
from reachfront.tables.validated import Tables

OUR_REF = "our ref"
"""The header for a break's id where that is only the number of a row."""
_OUR_HEADERS = {
    *(name_key(column.name) for column in schema.CHANGES.columns),
    *map(name_key, ("show", "film_out", "film_in", "needed", "station", "time", "action", OUR_REF)),
}
_KINDS = re.compile(
    r"(?:spot|ad|advert|booking|sales?|airtime|placement|unit)?(?:type|kind|class)|typeofspot"
    r"|werbeform|werbeart|spotart|spottyp|tipodespot|tipodeanuncio|typedespot"
    r"|deal(?:id|no|nr|number|name|code|type|ref)?"
)
_SPONSORSHIP = r"(?i)^(?:sponsor(?:ship|ing)?|billboard|patrocinio|parrainage)$"
_REFERENCE = re.compile(
    r"#|\b(?:id|no|nr|num|number|code|ref|reference|line|order|contract|estimate|booking|po)\b"
    r"|auftrag|buchung|nummer|commande|orden|pedido|n[uú]mero|as booked$"
)
_FIGURE = re.compile(
    r"cost|price|rate|net|gross|value|amount|total|budget|spend|cp[pmt]|discount|commission|margin"
    r"|preis|kosten|wert|rabatt|brutto|prix|tarif|precio|tvr|grp|trp|rating|rtg|reach|impact|impr"
)
# Letters and then digits, as in `X901` or `PO-2026/17`: a reference in any language.
_CODE = r"^\p{L}+[-/_.]?[0-9][-/\w]*$"


def booked_columns(tables: Tables) -> pl.DataFrame:
    """The user's further columns of `baseline` and then of `breaks`, by row of `baseline`."""
    assert tables.baseline is not None
    of_breaks = [cells.gather(tables.baseline["break_index"]) for cells in tables.break_extras]
    own = [] if tables.booked_extras is None else tables.booked_extras.get_columns()
    taken = {name_key(cells.name) for cells in own}
    further = [cells for cells in of_breaks if name_key(cells.name) not in taken]
    return pl.DataFrame(
        cells.alias(f"{cells.name} as booked") if name_key(cells.name) in _OUR_HEADERS else cells
        for cells in [*own, *further]
        if is_plain(cells)
    )


def booked_references(tables: Tables) -> pl.DataFrame | None:
    """break, brand_out and length_out of each booked spot, and what its station knows it by."""
    if tables.baseline is None or not (names := reference_columns(own := booked_columns(tables))):
        return None
    spot = [
        tables.breaks["break"].gather(tables.baseline["break_index"]),
        tables.brands["brand"].gather(tables.baseline["brand_index"]).alias("brand_out"),
        tables.baseline["length"].cast(pl.Int64).alias("length_out"),
    ]
    spots = pl.DataFrame([*spot, *own[names]])
    return spots.unique([cells.name for cells in spot], keep="first", maintain_order=True)


def booked_kinds(tables: Tables) -> tuple[tuple[str, NDArray[np.uint32]], ...]:
    """Each column that gives a spot's type or deal, with a number for its value in each row."""
    own = pl.DataFrame() if tables.baseline is None else booked_columns(tables)
    texts = (own[name].cast(pl.String).str.to_lowercase() for name in _kind_columns(own))
    return tuple((cells.name, cells.rank("dense").fill_null(0).to_numpy()) for cells in texts)


def _kind_columns(columns: pl.DataFrame) -> list[str]:
    """Those that give a spot's type, such as commercial or sponsorship, or its deal."""
    return [
        cells.name
        for cells in columns
        if _KINDS.fullmatch(name_key(cells.name))
        or (cells.dtype == pl.String and _gives_types(cells))
    ]


def reference_columns(columns: pl.DataFrame) -> list[str]:
    """Those that may go to a station. Any other could hold a price, a rating or a private note."""
    kinds = _kind_columns(columns)
    return [cells.name for cells in columns if cells.name in kinds or _is_reference(cells)]


def has_own_ids(tables: Tables) -> bool:
    """Whether the breaks' ids are the user's, and not just the numbers of her list's rows."""
    ids = tables.breaks["break"]
    is_a_list = tables.baseline is not None and tables.baseline.height == len(ids)
    return not (is_a_list and ids.dtype.is_integer() and (ids.min(), ids.max()) == (1, len(ids)))


def _gives_types(cells: pl.Series) -> bool:
    return bool(cells.unique().str.contains(_SPONSORSHIP).any())


def _is_reference(cells: pl.Series) -> bool:
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", cells.name).casefold()
    if _FIGURE.search(words) or cells.dtype.is_float() or not cells.count():
        return False
    is_code = cells.dtype == pl.String and cells.str.contains(_CODE).all()
    return bool(_REFERENCE.search(words) or is_code)

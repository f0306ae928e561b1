"""Keeps a name such as `=1+1` from running as a formula when a spreadsheet opens a CSV file."""

import polars as pl

# Text that already starts with apostrophes gets one more, so that `restore` is an exact inverse.
_FORMULA = r"'*[=+\-@\t\r]"


def protect(frame: pl.DataFrame) -> pl.DataFrame:
    """Put an apostrophe before each text cell and header that a spreadsheet would evaluate."""

    def guarded(text: pl.Expr) -> pl.Expr:
        return text.cast(pl.String).str.replace(f"^({_FORMULA})", "'${1}")

    headers = pl.select(guarded(pl.lit(pl.Series(frame.columns, dtype=pl.String)))).to_series()
    safe = frame.with_columns(
        guarded(pl.selectors.by_dtype(pl.String, pl.Categorical) | pl.selectors.enum())
    )
    return safe.rename(dict(zip(frame.columns, headers, strict=True)))


def restore(text: pl.Expr) -> pl.Expr:
    """Undo `protect`."""
    return text.str.replace(f"^'({_FORMULA})", "${1}")

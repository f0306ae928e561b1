"""Text that looks the same is the same, however it was typed or stored."""

import polars as pl

_HARD_SPACE = "[\u00a0\u2000-\u200a\u202f\u205f]"
# Soft hyphens, spaces without width and marks of direction. Joiners change what is shown, and stay.
_INVISIBLE = "[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]"
_FULL_WIDTH = {chr(ord(char) + 0xFEE0): char for char in "0123456789.,:/%+-"}


def normalized(text: pl.Series) -> pl.Series:
    """With accents composed (macOS stores them apart), plain spaces and nothing invisible."""
    if _is_ascii(text):
        return text
    return (
        text.str.normalize("NFC").str.replace_all(_HARD_SPACE, " ").str.replace_all(_INVISIBLE, "")
    )


def tidied(text: pl.Series) -> pl.Series:
    """Normalized, without padding, and null where nothing else is left."""
    return normalized(text).str.strip_chars().replace("", None)


def tidied_labels(text: pl.Series) -> pl.Series:
    """The same, and quicker for a column that repeats a few values."""
    distinct = text.unique()
    return text if tidied(distinct).equals(distinct) else tidied(text)


def with_plain_digits(text: pl.Series) -> pl.Series:
    """East Asian keyboards type digits of double width."""
    return text if _is_ascii(text) else text.str.replace_many(_FULL_WIDTH)


def _is_ascii(text: pl.Series) -> bool:
    return bool((text.str.len_bytes() == text.str.len_chars()).all())

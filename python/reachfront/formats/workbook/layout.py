"""Sizes that keep a sheet readable, on a screen and on paper. Widths are counted in digits."""

from collections.abc import Sequence
from itertools import accumulate
from textwrap import wrap

_NARROWEST, _WIDEST, _EMPTY_COLUMN = 10, 110, 8.43
_PADDING = 4  # which a filter's button takes
_LONGEST_HEADER_LINE = 10
# What a landscape page holds at full size, and the smallest scale, which gives type of 8 points.
_PAGE, _SMALLEST_SCALE = 125, 0.75
_TITLE_LETTERS_IN_A_DIGIT = 0.65
_POINTS_OF_A_LINE, _POINTS_OF_A_TITLE_LINE, _TALLEST_ROW = 15, 21, 409


def column_width(header: str, longest_value: int) -> float:
    lines = wrap(header, max(_LONGEST_HEADER_LINE, longest_value), break_long_words=False)
    return min(max(max([longest_value, *map(len, lines)]) + _PADDING, _NARROWEST), _WIDEST)


def layout(
    title: str | None, headers: Sequence[str], header_row: int, widths: Sequence[float]
) -> dict[str, object]:
    """The keys of a sheet in `workbook/write.rs` that depend on its widths."""
    lines = (len(wrap(h, int(w) - _PADDING)) for h, w in zip(headers, widths, strict=True))
    heights = [(header_row, _POINTS_OF_A_LINE * max([1, *lines]))]
    edges = list(accumulate([*widths, *[_EMPTY_COLUMN] * int(_PAGE / _EMPTY_COLUMN)]))
    spanned = max(sum(edge <= _PAGE for edge in edges), 1)
    if title is not None:
        letters = int(_TITLE_LETTERS_IN_A_DIGIT * edges[spanned - 1])
        heights.append((0, _POINTS_OF_A_TITLE_LINE * max(len(wrap(title, letters)), 1)))
    is_too_wide = sum(widths) * _SMALLEST_SCALE > _PAGE
    return {
        "title_columns": 0 if title is None else spanned,
        "heights": [(row, min(points, _TALLEST_ROW)) for row, points in heights],
        "print_scale": round(100 * _SMALLEST_SCALE) if is_too_wide else None,
    }

"""A headline, a small table and notes, as plain text or HTML. Users' text stays text in both."""

from dataclasses import dataclass
from html import escape

import polars as pl

from reachfront.basics.wording import printable

_STYLE = "text-align:{};padding:0 0.6em"


@dataclass(frozen=True)
class Display:
    headline: str
    table: pl.DataFrame
    notes: list[str]

    def text(self) -> str:
        rows = [self.table.columns, *self._cells()]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = [
            "  ".join([first.ljust(widths[0]), *map(str.rjust, others, widths[1:])])
            for first, *others in rows
        ]
        return "\n".join([printable(self.headline), *lines, *map(printable, self._lines())])

    def html(self) -> str:
        head = _html_row("th", self.table.columns)
        body = "".join(_html_row("td", row) for row in self._cells())
        notes = "".join(f"<p>{escape(line)}</p>" for line in self._lines())
        # The classes keep a notebook from reading a pair of dollar signs as mathematics.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(self.headline)}</b></p>'
            f"<table><thead>{head}</thead><tbody>{body}</tbody></table>{notes}</div>"
        )

    def _lines(self) -> list[str]:
        return [line for note in self.notes for line in note.split("\n")]

    def _cells(self) -> list[list[str]]:
        return [[printable(name), *map(_figure, row)] for name, *row in self.table.iter_rows()]


class Displayed:
    """Shows itself at a prompt and in a notebook."""

    def __repr__(self) -> str:
        return self._display().text()

    def _repr_html_(self) -> str:
        return self._display().html()

    def _display(self) -> Display:
        raise NotImplementedError


def _figure(value: float | None) -> str:
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:,}" if isinstance(value, int) else f"{value:,.2f}"


def _html_row(tag: str, cells: list[str]) -> str:
    sides = ["left"] + ["right"] * (len(cells) - 1)
    tagged = (
        f'<{tag} style="{_STYLE.format(side)}">{escape(cell)}</{tag}>'
        for side, cell in zip(sides, cells, strict=True)
    )
    return f"<tr>{''.join(tagged)}</tr>"

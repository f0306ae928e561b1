"""Checks that spare a query on clean text must not change what is read."""

import random

import polars as pl
import pytest
from reachfront.formats.spelling import factorized, tidied
from reachfront.formats.text.delimited import read_delimited
from reachfront.formats.values.cell_errors import is_error


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("ending", ["", "\n"])
def test_one_padded_cell_is_trimmed_wherever_it_stands(separator, ending):
    clean = ["a b", "c", None, "d", "e", "f"]
    for place in range(len(clean)):
        for padding in (" {}", "{} ", "{}\f", "\u00a0{}", '" {}"'):
            cells = [cell or "" for cell in clean]
            cells[place] = padding.format(cells[place])
            rows = (separator.join(row) for row in ("xyz", cells[:3], cells[3:]))
            sheet = read_delimited("\n".join(rows) + ending, lambda name: name in set("xyz"), "")
            assert sheet.cells.rows() == [tuple(clean[:3]), tuple(clean[3:])]


@pytest.mark.parametrize(
    ("given", "meant"), [("a", "a"), (" a", "a"), ("", None), (None, None), ("e\u0301", "\u00e9")]
)
def test_few_cells_are_tidied_as_many_are(given, meant):
    for count in (1, 1_000):
        assert tidied(pl.Series(["b", *[given] * count]))[-1] == meant


@pytest.mark.parametrize("count", [0, 1, 500])
def test_factorized_text_can_be_put_together_again_even_if_hashes_collide(count, monkeypatch):
    monkeypatch.setattr(pl.Series, "hash", lambda text: pl.zeros(len(text), pl.UInt64, eager=True))
    names = [None, "", "One", "one", "A name too long to be stored in line", *map(str, range(30))]
    cells = random.Random(count).choices(names, k=count)
    text = pl.Series(cells, dtype=pl.String)
    values, codes = factorized(text)
    assert values.gather(codes).to_list() == cells
    assert sorted(values, key=repr) == sorted(set(cells), key=repr)


@pytest.mark.parametrize(
    ("cell", "failed"),
    [("#N/A", True), ("Err:502", True), ("#1", False), ("Err:", False), (" ", False), ("a", False)],
)
def test_an_error_is_found_among_sound_cells(cell, failed):
    assert is_error(pl.Series(["Erp", cell, None])).to_list() == [False, failed, None]

"""One list of channels for `breaks` and `viewing`, however each spells them."""

import re
from collections import defaultdict
from dataclasses import dataclass

import polars as pl

from reachfront.formats.faults import quoted
from reachfront.formats.names import listing, name_key, suggestion
from reachfront.formats.spelling import factorized
from reachfront.tables.parse.table import Table
from reachfront.tables.schema import sizes

_BETWEEN_DIGITS = re.compile(r"(?<=\d)[\W_]+(?=\d)")


@dataclass(frozen=True)
class Channels:
    names: tuple[str, ...]
    """In order of name."""
    of_breaks: pl.Series
    """The position among them of each row's channel."""
    of_viewing: pl.Series
    bought: set[str]
    """The names that `breaks` has."""
    watched: set[str]


def channel_key(name: str) -> str:
    """The same for `ITV 1` and `itv1`, but not for `ITV+1`; nor for `7.1` and `71`."""
    letters = ".".join(map(name_key, _BETWEEN_DIGITS.split(name)))
    return (letters or name) + "+" * name.count("+")


def index_channels(breaks: Table, viewing: Table) -> Channels:
    """Also gives the rows of `breaks` one spelling for each channel."""
    bought, of_bought = factorized(breaks["channel"])
    watched, of_watched = factorized(viewing["channel"])
    spellings = sorted({*bought, *watched} - {None})
    if len(spellings) > sizes.CHANNELS:
        breaks.faults.error(
            f"breaks and viewing name {len(spellings):,} channels, beyond the limit of "
            f"{sizes.CHANNELS:,}. Check that `channel` is the right column."
        )
        breaks.faults.report()
    usual = _usual_spellings(spellings, breaks)
    names = sorted(set(usual.values()))
    place = {name: index for index, name in enumerate(names)}
    index_of = {None: None} | {spelling: place[name] for spelling, name in usual.items()}
    of_breaks, of_viewing = (
        pl.Series("channel", [index_of[name] for name in own], pl.UInt32).gather(codes)
        for own, codes in ((bought, of_bought), (watched, of_watched))
    )
    if names != spellings:
        breaks.columns["channel"] = pl.Series("channel", names).gather(of_breaks)
    return Channels(
        tuple(names),
        of_breaks,
        of_viewing,
        bought={usual[name] for name in bought if name is not None},
        watched={usual[name] for name in watched if name is not None},
    )


def name_unmatched_channels(breaks: Table, viewing: Table, channels: Channels) -> None:
    if not len(viewing) or "channel" in viewing.faulty:
        return
    bought, watched = channels.bought, channels.watched
    spare = sorted(watched - bought)
    for name in sorted(bought - watched):
        hint = suggestion(name, spare) or f" Viewing has {listing(spare or sorted(watched))}."
        breaks.warn(
            breaks["channel"] == name,
            "channel",
            f"has no viewing at all, so nobody sees this break.{hint}",
        )
    if spare:
        viewing.faults.notes.append(f"viewing: there are no breaks on {listing(spare, 40)}.")


def _usual_spellings(spellings: list[str], breaks: Table) -> dict[str, str]:
    """For each of them, in their order, the spelling that most breaks of its channel have."""
    alike = defaultdict(list)
    for name in spellings:
        alike[channel_key(name)].append(name)
    usual = {name: name for name in spellings}
    for names in (names for names in alike.values() if len(names) > 1):
        commonest = max(names, key=lambda n: ((breaks["channel"] == n).sum(), not n.isupper()))
        usual |= dict.fromkeys(names, commonest)
        others = listing(name for name in names if name != commonest)
        breaks.faults.warn(
            f"The channel {quoted(commonest)} is also spelt {others}. They are read as one. If "
            "they are not, rename one of them."
        )
    return usual

"""A digest as the metadata of `plans.parquet`, and back.

Format 1 may gain keys and never loses one. Release 0.1 wrote those of `_first_keys`.
"""

import base64
import io
import json
from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any

import numpy as np
import polars as pl

from reachfront.formats.disk.contents import as_parquet
from reachfront.report.figures.digest import Digest, Entry, GainRange, stacked

FORMAT = 1
_KEY = "reachfront"
_FRAMES_OF_AN_ENTRY = ("figures", "broken", "reasons")
_FACTS_OF_AN_ENTRY = ("name", "title", "changes", "mean_range", "keeps_rules")
_FIRST_FACTS = ("fair", "audience", "caveat", "remarks", "method", "seed")
_LATER_FACTS = ("plan_count", "steps", "named", "notes", "brand_facts")
# Results of the second release lack these.
_FACTS_WITH_DEFAULTS = (
    "booked_references",
    "has_own_ids",
    "max_changes",
    "max_loss",
    "tolerance",
    "cuts_budgets",
)


def encode(values: Mapping[str, Any]) -> dict[str, str]:
    """Each frame under a key of its own, and the rest as JSON."""
    frames = {name: value for name, value in values.items() if isinstance(value, pl.DataFrame)}
    facts = {name: value for name, value in values.items() if name not in frames}
    packed = {f"{_KEY}.{name}": _packed(frame) for name, frame in frames.items()}
    return packed | {_KEY: json.dumps(facts | {"format": FORMAT})}


def format_of(metadata: Mapping[str, str]) -> int:
    return int(json.loads(metadata[_KEY])["format"])


def decode(metadata: Mapping[str, str]) -> dict[str, Any]:
    frames = {
        key.removeprefix(f"{_KEY}."): _unpacked(text)
        for key, text in metadata.items()
        if key.startswith(f"{_KEY}.")
    }
    return {**json.loads(metadata[_KEY]), **frames}


def values_of(digest: Digest) -> dict[str, Any]:
    entries = digest.entries
    return {
        **_first_keys(digest),
        **{name: getattr(digest, name) for name in (*_LATER_FACTS, *_FACTS_WITH_DEFAULTS)},
        **{
            name: stacked([getattr(each, name) for each in entries]) for name in _FRAMES_OF_AN_ENTRY
        },
        "entries": [{name: getattr(each, name) for name in _FACTS_OF_AN_ENTRY} for each in entries],
        "gain_ranges": [each.gain_range and asdict(each.gain_range) for each in entries],
    }


def digest_from(values: Mapping[str, Any]) -> Digest:
    if "entries" not in values:
        return _digest_of_first_release(values)
    entries = [
        Entry(**facts | {name: _rows_of(values[name], plan) for name in _FRAMES_OF_AN_ENTRY})
        for plan, facts in enumerate(values["entries"])
    ]
    for plan, gain in enumerate(values.get("gain_ranges", [])):
        entries[plan] = replace(entries[plan], gain_range=gain and GainRange(**gain))
    names = (*_FIRST_FACTS, *_LATER_FACTS, *(values.keys() & _FACTS_WITH_DEFAULTS))
    return _digest(entries, **{name: values[name] for name in names})


def _first_keys(digest: Digest) -> dict[str, Any]:
    front = digest.entries[: digest.plan_count]
    return {
        **{name: getattr(digest, name) for name in _FIRST_FACTS},
        **{name: digest.references.get(name) for name in ("baseline", "greedy")},
        "front": stacked([entry.figures.drop("low", "high") for entry in front]),
        "explanations": stacked([entry.reasons for entry in front]),
        "best_for": digest.best_for,
    }


def _digest_of_first_release(values: Mapping[str, Any]) -> Digest:
    """It has no steps, ranges, weights, targets or counts of changes."""
    front, unknown = values["front"], pl.lit(None, pl.Float64)
    front = front.with_columns(low=unknown, high=unknown)
    entries = [
        Entry(
            str(plan),
            f"Plan {plan}",
            _rows_of(front, plan),
            changes=None,
            reasons=_rows_of(values["explanations"], plan),
        )
        for plan in range(front["plan"].n_unique())
    ]
    plan_count = len(entries)
    # A brand's objective is its reach, or else a multiple of its GRP.
    objective, reach, grp = (
        front[name].to_numpy().reshape(plan_count, -1) for name in ("objective", "reach", "grp")
    )
    by_reach = np.isclose(objective, reach).all(axis=0)
    scale = objective.sum(axis=0) / np.maximum(grp.sum(axis=0), np.finfo(float).tiny)
    for name, title in (("baseline", "The booked plan"), ("greedy", "Greedy")):
        if (summary := values[name]) is not None:
            own = np.where(by_reach, summary["reach"], scale * summary["grp"].to_numpy())
            figures = summary.with_columns(objective=own, low=unknown, high=unknown)
            breaks_a_rule = any(f"{name} breaks" in text.lower() for text in values["remarks"])
            entries.append(Entry(name, title, figures, None, keeps_rules=not breaks_a_rule))
    brand_facts = values["greedy"].select(
        "brand",
        target=pl.lit(None, pl.String),
        frequency=pl.lit(None, pl.Int64),
        maximize=pl.Series(np.where(by_reach, "reach", "grp")),
        weight=1.0,
        people=unknown,
    )
    return _digest(
        entries,
        plan_count=plan_count,
        steps=[],
        named={"best": 0, "fair": values["fair"]},
        notes=[],
        brand_facts=brand_facts,
        **{name: values[name] for name in _FIRST_FACTS},
    )


def _digest(entries: list[Entry], **facts: Any) -> Digest:
    places = {entry.name: place for place, entry in enumerate(entries)}
    return Digest(entries, baseline=places.get("baseline"), greedy=places.get("greedy"), **facts)


def _rows_of(frame: pl.DataFrame, plan: int) -> pl.DataFrame:
    return frame.filter(frame["plan"] == plan).drop("plan")


def _packed(frame: pl.DataFrame) -> str:
    return base64.b64encode(as_parquet(frame)).decode()


def _unpacked(text: str) -> pl.DataFrame:
    return pl.read_parquet(io.BytesIO(base64.b64decode(text)))

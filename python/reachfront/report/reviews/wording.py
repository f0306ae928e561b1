"""The sentences of a review."""

import polars as pl

from reachfront.basics.wording import counted, joined, money, number
from reachfront.report.figures import units
from reachfront.report.wording import phrases
from reachfront.reviews.post_buy import PostBuy
from reachfront.tables.spots.pairing import describe_shifts

STATUS_WORDS = {
    "aired": "as booked",
    "moved": "moved",
    "other_brand": "with another brand",
    "missed": "missed",
    "extra": "extra",
    "to_come": "to come",
}
_PROMISES = {
    "forecast": "The promise is a forecast from the viewing before the campaign's first day. "
    "So is the booked GRP: before you claim, check it against what the station guaranteed.",
    "ratings": "The promise is modelled from the booked ratings.",
    None: "The campaign has no audience, so there is no GRP or reach, and claims follow the costs.",
}
_RATINGS = {
    "viewing": "from the panel's viewing",
    "log": "from the log's own ratings",
    "estimate": "as booked or estimated, since neither viewing nor log has one",
}


def counts(found: PostBuy) -> dict[str, int]:
    """By status."""
    return {status: int((found.spots["status"] == status).sum()) for status in STATUS_WORDS}


def is_in_flight(found: PostBuy) -> bool:
    return counts(found)["to_come"] > 0


def headline(found: PostBuy) -> str:
    count, summary = counts(found), found.summary
    due = found.spots.height - count["extra"] - count["to_come"]
    spots = f"{count['aired']:,} of {counted(due, 'spot')} aired as booked"
    if is_in_flight(found):
        spots = f"So far {spots}, with {count['to_come']:,} to come"
    owed = float(summary["owed"].sum())
    return f"{spots}. " + (f"The stations owe {money(owed)}" if owed else "Nothing is owed")


def findings(found: PostBuy) -> list[str]:
    """The gain, the reach and the GRP against their promise, and then the spots."""
    summary, sentences = found.summary, []
    verb = "came to" if _is_measured(found) else "is estimated at"
    verb = "is heading for" if is_in_flight(found) else verb
    if summary["gain_aired"].count():
        aired, booked = summary["gain_aired", "gain_booked"].mean().row(0)
        sentences.append(
            f"The gain on the baseline {verb} {units.POINTS_GAINED.text(aired)} points, against "
            f"{units.POINTS_GAINED.text(booked)} {_promised(found)}"
            f"{units.gain_remark(found.gain_range)}."
        )
    if found.basis is not None:
        sentences += [*_reach(found, verb), _grp(summary)]
    others = [
        f"{count:,} {STATUS_WORDS[status]}"
        for status, count in counts(found).items()
        if count and status not in ("aired", "to_come")
    ]
    if others:
        sentences.append(f"Not as booked: {joined(others)}.")
    if counts(found)["other_brand"]:
        sentences.append(
            "Spots that aired with another brand are claimed. If they are from trades, the plan "
            "lacks those: it needs the replies of every round."
        )
    if recut := int((found.spots["aired_length"] != found.spots["length"]).sum()):
        sentences.append(
            f"{counted(recut, 'spot')} aired at another length, which no claim counts."
        )
    shifts = found.spots.filter(status="aired").select(pl.col("aired_start") - pl.col("start"))
    if ((seconds := shifts.to_series().dt.total_seconds()) != 0).any():
        sentences.append(f"Within the drift, {describe_shifts(seconds)}.")
    return sentences


def bases(found: PostBuy) -> list[str]:
    """What kind of figures they are."""
    lines = [_PROMISES[found.basis]] if found.basis in _PROMISES else []
    sources = {name: int((found.spots["rating_from"] == name).sum()) for name in _RATINGS}
    if parts := [f"{counted(n, 'spot')} {_RATINGS[name]}" for name, n in sources.items() if n]:
        reach = "the exact panel figure" if _is_measured(found) else "a model's estimate from them"
        lines.append(f"Aired ratings: {'; '.join(parts)}. Aired reach is {reach}.")
    return lines


def small_print(found: PostBuy) -> list[str]:
    lines = [
        f"A spot aired as booked if the log has it on its channel within {number(found.drift)} "
        "minutes. It moved if it aired further off on that broadcast day. Spots after the last one "
        "in their station's log are to come.",
        "Aired figures count every spot that the log gives a brand, extra ones too.",
        "A station owes a brand the missing GRP of the spots that were due, at their booked cost "
        "per point. A surplus on one station, or for one brand, pays no other debt.",
    ]
    if found.basis == "forecast":
        lines.append("Somebody who has stopped watching counts as not reached, in both figures.")
    return [*lines, *[phrases.RANGE] * (found.mean_range is not None), *found.remarks]


def _is_measured(found: PostBuy) -> bool:
    return bool((found.spots["rating_from"] == "viewing").all())


def _promised(found: PostBuy) -> str:
    return "as booked" if found.mean_range is None else "promised"


def _reach(found: PostBuy, verb: str) -> list[str]:
    summary, text = found.summary, units.POINTS.text
    so_far, expected, booked = (
        summary["reach_aired", "reach_expected", "reach_booked"].mean().row(0)
    )
    ends = "" if found.mean_range is None else f" (range {units.range_text(found.mean_range)})"
    now = f"is {text(so_far)}% so far, and " * is_in_flight(found)
    sentences = [
        f"Mean reach {now}{verb} {text(expected)}%, against {text(booked)}% "
        f"{_promised(found)}{ends}."
    ]
    if found.mean_range is not None:
        sides = [
            f"{n:,} {side}"
            for side in ("below", "above")
            if (n := (summary["outside"] == side).sum())
        ]
        inside = f"{summary['outside'].null_count()} of {counted(summary.height, 'brand')}"
        sentences.append(
            f"Within their own range: {inside}{f', with {joined(sides)} it' * bool(sides)}."
        )
    return sentences


def _grp(summary: pl.DataFrame) -> str:
    aired, booked, to_come = summary["grp_aired", "grp_booked", "grp_to_come"].sum().row(0)
    due = f"{units.GRP.text(booked - to_come)} {'due' if to_come else 'booked'}"
    return f"{units.GRP.text(aired)} GRP aired, of {due}."

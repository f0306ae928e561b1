"""The arguments and options that several commands share."""

import json
import re
import time
from collections.abc import Callable
from dataclasses import fields, replace
from datetime import datetime, timedelta
from functools import wraps
from inspect import Signature, signature
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from reachfront.basics.arguments import suggestion
from reachfront.cli.outlet import Status
from reachfront.engine.closeness import DEFAULT_SHARE
from reachfront.engine.methods import Method, as_method
from reachfront.tables.parse.read_settings import check_setting

_NOTICE = re.compile(r"(\d{1,5}(?:\.\d+)?) ?(?:(m)(?:in(?:utes?)?)?|(h)(?:ours?)?|(d)(?:ays?)?)")
_SECONDS = {"m": 60, "h": 3600, "d": 86_400}
_Command = Callable[..., Status]

CampaignPath = Annotated[
    Path,
    Argument(metavar="CAMPAIGN", help="A list of booked spots, a workbook, or a folder of tables."),
]
CampaignPaths = Annotated[
    list[Path],
    Argument(
        metavar="CAMPAIGN...", help="Lists of booked spots, a workbook, or a folder of tables."
    ),
]
Out = Annotated[Path, Option("--out", "-o", metavar="DIR", help="The folder for the results.")]
OutOrDefault = Annotated[
    Path | None,
    Option("--out", "-o", metavar="DIR", help="The folder for the results. Default: NAME-results."),
]
AsJson = Annotated[bool, Option("--json", help="Print JSON instead of a table.")]
MethodName = Annotated[str, Option("--method", metavar="NAME", help="hybrid, moga or greedy.")]
MethodSettings = Annotated[
    list[str] | None,
    Option(
        "--set",
        metavar="NAME=VALUE",
        help="A setting of the method, such as effort=4 or population=100. May be repeated.",
    ),
]
TimeLimit = Annotated[
    float | None,
    Option(
        "--time-limit",
        metavar="SECONDS",
        min=0,
        help="For reading and searching. Without it, one seed gives one result.",
    ),
]
Seed = Annotated[int, Option("--seed", metavar="N", help="Of the random choices.")]
Threads = Annotated[
    int | None, Option("--threads", metavar="N", help="To search on. Default: every core.")
]
MaxPlans = Annotated[int, Option("--max-plans", metavar="N", help="The most plans to keep.")]
Weights = Annotated[
    list[str] | None,
    Option(
        "--weight",
        metavar="BRAND=WEIGHT",
        help="How much a brand counts; the others count 1. May be repeated.",
    ),
]
Holdout = Annotated[
    float,
    Option(
        "--holdout",
        metavar="SHARE",
        help="Hide this share of the panel from the search, and report the reach in it.",
    ),
]
MaxChanges = Annotated[
    int | None,
    Option(
        "--max-changes", metavar="N", help="The most spots to add and remove, against the baseline."
    ),
]
MaxLoss = Annotated[
    float | None,
    Option(
        "--max-loss",
        metavar="POINTS",
        help="The most reach that any brand may lose. 0: none loses.",
    ),
]
Keep = Annotated[
    list[str] | None,
    Option(
        "--keep",
        metavar="COLUMN[=SHARE]",
        help="Hold each brand's spend in each value of the column, such as week, within a share "
        f"(default {DEFAULT_SHARE}) of the baseline's. May be repeated.",
    ),
]
Budgets = Annotated[
    list[str] | None,
    Option(
        "--budget",
        metavar="BRAND=BUDGET",
        help="Another budget for this run: an amount, or a change such as -20%. May be repeated.",
    ),
]
Tolerance = Annotated[
    str | None,
    Option(
        "--tolerance",
        metavar="SHARE",
        help="How far a brand's spend may move, such as 2%. Default: 2% for trades, otherwise 0.",
    ),
]
LikeForLike = Annotated[
    bool,
    Option("--like-for-like", help="Keep every booked spot, and change only its brand."),
]
ChangesFrom = Annotated[
    str | None,
    Option(
        "--changes-from", metavar="TIME", help='Change nothing before, say, "2026-09-14 06:00".'
    ),
]
Notice = Annotated[
    str | None,
    Option("--notice", metavar="DURATION", help="Change nothing sooner than, say, 48h from now."),
]
Columns = Annotated[
    list[str] | None,
    Option(
        "--column",
        metavar="COLUMN=HEADER",
        help="The header that the list has for a column, as in start=Uhr. May be repeated.",
    ),
]
Fill = Annotated[
    list[str] | None,
    Option(
        "--fill",
        metavar="COLUMN=VALUE",
        help="A value for a column that the list lacks, or for its empty cells. May be repeated.",
    ),
]
Only = Annotated[
    list[str] | None,
    Option(
        "--only",
        metavar="HEADER=VALUE",
        help="Read just the rows of the list with this value. Repeat it for several values.",
    ),
]
Settings = Annotated[
    list[str] | None,
    Option(
        "--setting",
        metavar="NAME=VALUE",
        help="A setting of the campaign, such as dates=broadcast. May be repeated.",
    ),
]
Start = Annotated[Path | None, Option("--start", metavar="FILE", help="Spots to search on from.")]
ShowProgress = Annotated[
    bool | None,
    Option("--progress/--no-progress", help="Show a bar. Default: on a terminal."),
]


def default_out(campaign: Path, kind: str) -> Path:
    name = campaign.resolve().name if campaign.is_dir() else campaign.stem
    return Path(f"{name}-{kind}")


def time_left(time_limit: float | None, started: float) -> float | None:
    return None if time_limit is None else max(time_limit - (time.perf_counter() - started), 0)


def with_flags(**groups: Callable[..., object]) -> Callable[[_Command], _Command]:
    """Each named parameter of a command stands for the flags of a function, and gets its value."""
    flags = {name: signature(parse).parameters for name, parse in groups.items()}

    def decorate(command: _Command) -> _Command:
        @wraps(command)
        def run(**given: object) -> Status:
            parsed = {
                name: parse(**{flag: given.pop(flag) for flag in flags[name]})
                for name, parse in groups.items()
            }
            return command(**given, **parsed)

        own = signature(command).parameters
        shown = (flag for name in own for flag in flags.get(name, {name: own[name]}).values())
        vars(run)["__signature__"] = Signature([f.replace(kind=f.KEYWORD_ONLY) for f in shown])
        return run

    return decorate


def parse_search(
    method: MethodName = "hybrid",
    method_settings: MethodSettings = None,
    time_limit: TimeLimit = None,
    seed: Seed = 0,
    threads: Threads = None,
    max_plans: MaxPlans = 100,
    holdout: Holdout = 0.0,
    max_changes: MaxChanges = None,
    max_loss: MaxLoss = None,
    keep: Keep = None,
    start: Start = None,
    budgets: Budgets = None,
) -> dict[str, Any]:
    """The arguments of `optimize` that these flags give."""
    return {
        "method": parse_method(method, method_settings),
        "time_limit": time_limit,
        "seed": seed,
        "threads": threads,
        "max_plans": max_plans,
        "holdout": holdout,
        "max_changes": max_changes,
        "max_loss": max_loss,
        "keep": parse_keep(keep),
        "start": start,
        "budgets": _pairs("--budget", budgets, "Kiwi=-20%") or None,
    }


def parse_reading(
    columns: Columns = None, fill: Fill = None, only: Only = None, given_settings: Settings = None
) -> dict[str, Any]:
    """The arguments of `Campaign.read` that these flags give."""
    values: dict[str, list[str]] = {}
    for pair in only or []:
        ((header, value),) = _pairs("--only", [pair], "Advertiser=Acme", str.partition).items()
        values.setdefault(header, []).append(value)
    reading = {
        "columns": _pairs("--column", columns, "start=Uhr", str.partition),
        "fill": _pairs("--fill", fill, "channel=WQQA", str.partition),
        "only": values,
        "settings": _pairs("--setting", given_settings, "dates=broadcast", str.partition),
    }
    return {name: pairs for name, pairs in reading.items() if pairs}


def with_settings(reading: dict[str, Any], settings: dict[str, str]) -> dict[str, Any]:
    return reading | {"settings": reading.get("settings", {}) | settings} if settings else reading


def reading_flags(reading: dict[str, Any]) -> list[str]:
    """Those that give it again."""
    flags = {"columns": "--column", "fill": "--fill", "only": "--only", "settings": "--setting"}
    return [
        word
        for argument, pairs in reading.items()
        for name, given in pairs.items()
        for value in (given if argument == "only" else [given])
        for word in (flags[argument], f"{name}={value}")
    ]


def parse_settings(
    tolerance: Tolerance = None,
    like_for_like: LikeForLike = False,
    changes_from: ChangesFrom = None,
    notice: Notice = None,
) -> dict[str, str]:
    """The rows of `settings` that these flags replace."""
    if notice is not None:
        if changes_from is not None:
            raise ValueError("Give --changes-from or --notice, not both.")
        if not (duration := _NOTICE.fullmatch(notice.strip().lower())):
            raise ValueError(f"--notice must be a duration such as 48h, 2d or 90m, not {notice!r}.")
        amount, unit = filter(None, duration.groups())
        moment = datetime.now().astimezone() + timedelta(seconds=float(amount) * _SECONDS[unit])
        changes_from = moment.astimezone().isoformat(timespec="seconds")
    swaps = "like_for_like" if like_for_like else None
    given = {"tolerance": tolerance, "changes_from": changes_from, "swaps": swaps}
    return {
        name: check_setting(name, value, f"--{name.replace('_', '-')}")
        for name, value in given.items()
        if value is not None
    }


def parse_method(name: str, settings: list[str] | None) -> Method:
    method = as_method(name)
    known = [field.name for field in fields(method)]
    values: dict[str, Any] = {}
    for setting, text in _pairs("--set", settings, "effort=4").items():
        if (field := setting.strip().replace("-", "_")) not in known:
            raise ValueError(f"{name} has no setting {setting!r}. {suggestion(field, known)}")
        try:
            values[field] = json.loads(text.lower())
        except ValueError:
            values[field] = _number(text, f"--set {setting}")
    try:
        return replace(method, **values)
    except TypeError as error:
        raise ValueError(str(error)) from None


def parse_weights(weights: list[str] | None) -> dict[str, float] | None:
    pairs = _pairs("--weight", weights, '"Brand A=2"')
    return {brand: _number(text, f"--weight {brand}") for brand, text in pairs.items()} or None


def parse_keep(keep: list[str] | None) -> dict[str, float] | None:
    given = [each if "=" in each else f"{each}={DEFAULT_SHARE}" for each in keep or []]
    pairs = _pairs("--keep", given, "week=0.1")
    return {column: parse_share(text, f"--keep {column}") for column, text in pairs.items()} or None


def _pairs(
    option: str,
    given: list[str] | None,
    example: str,
    split: Callable[[str, str], tuple[str, str, str]] = str.rpartition,
) -> dict[str, str]:
    pairs = {}
    for pair in given or []:
        name, sign, value = split(pair, "=")
        if not name or not sign:
            raise ValueError(f"{option} needs a name and a value, as in {example}, not {pair!r}.")
        if name in pairs:
            raise ValueError(f"{option} is given twice for {name!r}.")
        pairs[name] = value
    return pairs


def parse_share(text: str, what: str) -> float:
    try:
        return float(text[:-1]) / 100 if text.endswith("%") else float(text)
    except ValueError:
        raise ValueError(f"{what} must be a share such as 0.1 or 10%, not {text!r}.") from None


def _number(text: str, what: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise ValueError(f"{what} must be a number such as 2 or 0.5, not {text!r}.") from None

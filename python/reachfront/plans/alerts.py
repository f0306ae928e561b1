"""The warnings that go with a search."""

from reachfront.basics.wording import bulleted, counted, printable
from reachfront.engine.model import Model
from reachfront.engine.problem import open_breaks, spot_arrays
from reachfront.plans.plan import Plan, model_of, score_of, spots_of
from reachfront.plans.violations import describe


def campaign_alerts(model: Model) -> list[str]:
    """What the user should know before waiting for a search."""
    alerts = list(model.audience.warnings)
    if broken := locked_faults(model):
        lines = [
            printable(f"{'' if brand is None else f'{model.brands[brand]}: '}{detail}")
            for brand, detail in broken
        ]
        which = "Locked spots" if model.leeway.changes_from is None else "Past and locked spots"
        heading = f"{which} break rules among themselves, and stay in every plan:"
        alerts.append(bulleted(heading, lines, "see Campaign.check()"))
    if short := frequency_faults(model):
        lines = [printable(f"{model.brands[brand]}: {detail}") for brand, detail in short]
        alerts.append(
            bulleted("No plan can give these brands any reach:", lines, "see Campaign.check()")
        )
    if past := unsettled_past(model):
        alerts.append(past)
    return alerts


def audience_alerts(model: Model) -> list[str]:
    """Those of `campaign_alerts` that also bear on changes to a plan that stands."""
    return list(filter(None, (*model.audience.warnings, unsettled_past(model))))


def frequency_faults(model: Model) -> list[tuple[int, str]]:
    """The index and the detail of each brand that cannot have as many spots as its frequency."""
    most, frequency = model.scoring.too_few_spots(), model.tables.brands["frequency"]
    return [
        (
            brand,
            f"its budget and rules allow at most {counted(spots, 'spot')}, which cannot give "
            f"{frequency[brand]} contacts. Lower `frequency`, or raise the budget",
        )
        for brand in model.brand_order
        if (spots := most[brand]) is not None and frequency[brand] > 1
    ]


def locked_faults(model: Model) -> list[tuple[int | None, str]]:
    """The brand index and the detail of each rule that the locked spots break on their own."""
    tables = model.tables
    if (fixed := model.leeway.fixed_spots(tables)).is_empty():
        return []
    faults = []
    for violation in model.unrestricted().scoring.violations(spot_arrays(fixed)):
        if violation["kind"] == "rule":
            index = violation["break_index"]
            place = "" if index is None else f"in break {tables.breaks['break'][index]}, "
            faults.append((violation["brand"], place + describe(model, violation)))
    return faults


def unsettled_past(model: Model) -> str | None:
    audience = model.audience
    if audience.kind != "mixed" or model.leeway.changes_from is not None:
        return None
    if not open_breaks(model.tables, audience).all():
        return None
    return (
        f"`viewing` covers {counted(int(audience.aired.sum()), 'break')} of "
        f"{len(audience.aired):,}, but no spot in them is locked, so spots may be placed in "
        "breaks that have aired. To re-plan, set `changes_from`, or list the spots that aired in "
        "`locked`."
    )


def missed_goals_alert(plan: Plan) -> str | None:
    """Name every brand, goal and shortfall of the best plan."""
    if score_of(plan)["goals_met"].all():
        return None
    model = model_of(plan)
    missed: dict[int | None, list[str]] = {brand: [] for brand in model.brand_order}
    for violation in model.scoring.violations(spots_of(plan)):
        if violation["kind"] == "goal":
            missed[violation["brand"]].append(describe(model, violation))
    lines = [
        printable(f"{model.brands[brand]}: {'; '.join(missed[brand])}")
        for brand in model.brand_order
        if missed[brand]
    ]
    heading = "No plan found meets every goal (`result.best.explanations` says why). In the best:"
    return "\n  - ".join([heading, *lines])

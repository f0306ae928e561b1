"""The sentences on curves that the page, the workbook and the screen share."""

from collections.abc import Iterator

from reachfront.basics.wording import counted, joined, money, number
from reachfront.report.curves.figures import SHARE, worth_unit
from reachfront.report.figures import units
from reachfront.report.wording import phrases
from reachfront.spending.curve_set import CurveSet, Point
from reachfront.spending.notes import early_ends
from reachfront.spending.worth import amount_of, worth_of_money

UNLISTED = "A report this large has no room for every list. Ask for fewer brands or shares."


def headline(found: CurveSet) -> str:
    worth, amount = worth_of_money(found), number(amount_of(found))
    unit, parts = worth_unit(worth), []
    is_a_choice = worth.height > 1
    if worth["next"].sum():
        brand, gain = worth["brand", "next"].row(worth["next"].arg_max() or 0)
        whom = f"most for {brand}, at" if is_a_choice else brand
        parts.append(f"the next {amount} buys {whom} {unit.text(gain)} points of reach")
    if worth["spare"].sum():
        brand, spare = worth.sort("spare", descending=True, maintain_order=True)[
            "brand", "spare"
        ].row(0)
        parts.append(f"{brand} can give back {money(spare)} and lose no reach")
    elif (least := worth["last"].arg_min()) is not None:
        brand, loss = worth["brand", "last"].row(least)
        whom = f"{brand} least, at" if is_a_choice else brand
        parts.append(f"a cut of {amount} costs {whom} {unit.text(loss)}" + " points" * (not parts))
    return f"{phrases.BASES[found.model.audience.kind]}: {'; '.join(parts) or 'no money can move'}"


def key(found: CurveSet) -> str:
    return (
        f"Points of reach for {number(amount_of(found))} of money. Last: what a cut costs the "
        "brand. Next: what more money buys it, and what the brands lose whose spots it takes. "
        "Money should move from a brand with a low Last to one with a high Next."
    )


def ends(found: CurveSet, brand: int) -> str:
    return " ".join(map(str, early_ends(found, brand)))


def point_title(found: CurveSet, point: Point) -> str:
    return f"{found.model.brands[point.brand]} at {SHARE.text(point.share)}"


def point_sentence(found: CurveSet, point: Point) -> str:
    """To follow the title."""
    booked, own = found.curves[point.brand][1].found, point.found
    if not (spots := len(own["changes"][0])):
        return "keeps its booked spots"
    amount, points = money(abs(own["spend"] - booked["spend"])), own["reach"] - booked["reach"]
    reach = f"{units.POINTS.text(abs(points))} points of reach"
    if point.share < 1:
        return f"cancels {counted(spots, 'spot')}, saves {amount} and loses {reach}"
    return f"takes {counted(spots, 'spot')} for {amount} and gains {reach}"


def missed_goals(found: CurveSet, point: Point) -> str | None:
    """Those on reach and GRP that the booked plan meets."""
    brands, booked = found.model.tables.brands, found.booked_score
    reach, grp = booked["reach"] - point.found["others_lose"], booked["grp"].copy()
    reach[point.brand], grp[point.brand] = point.found["reach"], point.found["grp"]
    figures = (("min_reach", booked["reach"], reach), ("min_grp", booked["grp"], grp))
    missed = [
        f"the `{goal}` of {brand}"
        for goal, before, after in figures
        for brand in brands["brand"].filter((brands[goal] > after) & (brands[goal] <= before))
    ]
    return f"It misses {joined(missed)}." if missed else None


def small_print(found: CurveSet) -> Iterator[str]:
    audience = found.model.audience
    yield f"{phrases.AUDIENCES[audience.kind]}. {audience.caveat}"
    yield (
        "Each brand in turn spends at most a share of what it books, and the rest of the plan "
        "stands. Below 100% it cancels the spots that cost it least reach. Above, it takes free "
        "airtime and, like for like, the spots of other brands, for the most gain less their loss."
    )
    yield (
        "The share stands in for all the brand's budgets. The other rules, locks, flights and "
        "`changes_from` hold. Goals do not hold a curve back."
    )
    yield (
        "Points are alternatives: a deeper cut need not contain a lighter one, and two brands may "
        "want the same spot. For one plan with several new budgets, optimize with `--budget`."
    )
    yield "Last and Next are the slopes from the booked point to the nearest point on each side."
    if audience.kind == "observed":
        yield "In hindsight a cut looks cheaper, and a rise better, than it could be planned."
    if (found.model.tables.brands["maximize"] == "grp").any():
        yield "A curve chooses spots for their reach, also for a brand that maximises GRP."

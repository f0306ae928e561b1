"""The sentences that the page, the workbook and the terminal share."""

from reachfront.basics.wording import counted
from reachfront.report.digest import Digest, Gain, mean_reach

REFERENCES = {"baseline": "the baseline", "greedy": "greedy"}
AUDIENCES = {
    "observed": "Observed audience",
    "forecast": "Forecast audience",
    "mixed": "Partly observed, partly forecast audience",
    "ratings": "Audience modelled from ratings",
}


def headline(digest: Digest, plan: int = 0) -> str:
    name, gain = next(iter(digest.gains(plan).items()))
    subject = "The recommended plan" if plan == 0 else f"Plan {plan}"
    points, other = round(gain.points, 2), REFERENCES[name]
    if points == 0:
        return f"{subject} has the same mean reach as {other}"
    side = "more" if points > 0 else "less"
    return f"{subject} reaches {abs(points):.2f} points {side} than {other}"


def gain_sentence(reference: str, gain: Gain) -> str:
    percent = "" if gain.percent is None else f" ({signed(gain.percent, 1)}%)"
    worth = "" if gain.money is None else f", worth {money(gain.money)}"
    return f"Against {REFERENCES[reference]}: {signed(gain.points)} points{percent}{worth}"


def goals_sentence(digest: Digest, plan: int = 0) -> str:
    met = digest.summary(plan)["goals_met"]
    if met.all():
        return "Every goal is met"
    return f"{(~met).sum()} of {counted(len(met), 'brand')} with a missed goal"


def worth_note(digest: Digest) -> str:
    if (price := digest.cost_per_point) is None:
        return "Greedy reaches nobody, so a point of reach has no price."
    return (
        f"Worth is at greedy's cost of {money(price)} a point: it spends "
        f"{money(float(digest.greedy['spend'].sum()))} for a mean reach of "
        f"{mean_reach(digest.greedy):.2f}."
    )


def money(amount: float) -> str:
    """Budgets may be given in thousands or millions, so small amounts keep their decimals."""
    return f"{round(amount, 2) + 0.0:,.{0 if abs(amount) >= 100 or not amount else 2}f}"


def signed(value: float, decimals: int = 2) -> str:
    return f"{round(value, decimals) + 0.0:+,.{decimals}f}"  # adding zero turns -0.0 into 0.0

"""Who pays whom, where a `tolerance` lets money move between brands."""

import numpy as np
import polars as pl

from reachfront.basics.wording import counted, joined, money
from reachfront.report.figures import units
from reachfront.report.figures.digest import Digest
from reachfront.report.figures.units import Figures

_NEW, _UNSPENT = "(new money)", "(unspent)"
# Of all the money. A smaller payment is what rounding leaves of two equal sums.
_ROUNDING = 1e-9
_PAYMENTS_NAMED = 3


def payments(digest: Digest, plan: int) -> pl.DataFrame:
    """payer, payee and amount, largest first. They turn the booked split into the plan's.

    Without a baseline they start from the budgets. The brands that spend less pay those that spend
    more, largest to largest. A null stands for money that is new, or that nobody spends.
    """
    if not digest.tolerance:
        return pl.DataFrame(schema={"payer": pl.String, "payee": pl.String, "amount": pl.Float64})
    own = digest.entries[plan].figures
    before = own["budget"] if digest.baseline is None else digest.summary(digest.baseline)["spend"]
    moved = (own["spend"] - before).to_numpy()
    payers, payees = (np.argsort(sign * moved, kind="stable") for sign in (1, -1))
    payers, payees = payers[moved[payers] < 0], payees[moved[payees] > 0]
    paid, received = np.cumsum(-moved[payers]), np.cumsum(moved[payees])
    # Lay both sides' money end to end: each stretch between two ends has one payer and one payee.
    ends = np.union1d(paid, received)
    names = own["brand"].cast(pl.String)
    payer, payee = (
        names.gather(side).extend_constant(None, 1).gather(np.searchsorted(sums, ends))
        for side, sums in ((payers, paid), (payees, received))
    )
    rows = pl.DataFrame({"payer": payer, "payee": payee, "amount": np.diff(ends, prepend=0.0)})
    rows = rows.filter(rows["amount"] > _ROUNDING * before.to_numpy().sum())
    return rows.sort("amount", descending=True, maintain_order=True)


def payment_figures(rows: pl.DataFrame) -> list[Figures]:
    return [
        Figures("Pays", rows["payer"].fill_null(_NEW)),
        Figures("To", rows["payee"].fill_null(_UNSPENT)),
        Figures("Amount", rows["amount"], units.MONEY),
    ]


def payments_sentence(rows: pl.DataFrame) -> str | None:
    if (between := rows.drop_nulls()).is_empty():
        return None
    named = [
        f"{payer} pays {money(amount)} to {payee}"
        for payer, payee, amount in between.head(_PAYMENTS_NAMED).rows()
    ]
    if more := between.height - len(named):
        named.append(f"{counted(more, 'smaller payment')} follow{'s' * (more == 1)}")
    rest = {"payer": "Another {} is new money.", "payee": "Another {} is left unspent."}
    sums = {side: rows["amount"].filter(rows[side].is_null()).sum() for side in rest}
    further = [rest[side].format(money(float(amount))) for side, amount in sums.items() if amount]
    return " ".join([f"Who pays whom: {joined(named)}.", *further])

// The cells of the trades' rows, and how figures are written.

import { data } from "page/elements.js";

export const cell = (row, header) => data.rows[row][data.headers.indexOf(header)] ?? "";

// As in Python's figures, a half that binary fractions leave a hair short still counts as a half.
export const decimal = (value, digits, signDisplay = "auto") =>
  (value + (Math.sign(value) * 1e-9) / 10 ** digits).toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay });
export const gained = (value, digits) => decimal(value, digits, "exceptZero");
// Budgets may be in thousands or millions, so small amounts keep their decimals.
export const moneyDigits = () => (Math.max(...data.brands.spend) < 10_000 ? 2 : 0);
export const leadText = (gain) => (data.lead.column === "grp" ? `${gained(gain, 1)} GRP` : `${gained(gain, 2)} points`);

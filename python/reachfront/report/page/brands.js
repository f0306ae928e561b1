// Each brand's figures in the chosen plan.

import { reasonItem } from "page/choice.js";
import { chosen } from "page/chosen.js";
import { byId, data } from "page/elements.js";
import { showTable } from "page/table.js";

const MOST_REASONS_LEFT_OPEN = 8;

export function showBrands() {
  const own = data.plans[chosen].brands;
  byId("no-brands").hidden = Boolean(own);
  byId("brand-part").hidden = !own;
  if (!own) return;
  const who = data.brands.columns.filter((column) => column.group === "who");
  const figures = data.brands.columns.slice(who.length).map((column, place) => ({ ...column, cells: own.cells[place] }));
  const columns = [...who, ...figures.filter((column) => column.group !== "details" || byId("all-columns").checked)];
  // On a phone, the gain and the frequency must be in sight without scrolling.
  if (globalThis.innerWidth < 700) columns.splice(1, 0, ...columns.splice(who.length, 2), ...columns.splice(2, 1));

  const sought = byId("brand-filter").value.trim().toLowerCase();
  const isLosing = (brand) => own.losing.includes(brand);
  const rows = [...data.brands.names.keys()]
    .filter((brand) => who.some((column) => column.cells[brand].toLowerCase().includes(sought)))
    .filter((brand) => isLosing(brand) || !byId("only-losers").checked);
  showTable(byId("brands"), columns, rows, (line, brand) => line.classList.toggle("losing", isLosing(brand)));
  byId("no-match").hidden = rows.length > 0;
  byId("losers-label").textContent = `Only brands that lose (${own.losing.length})`;

  byId("who-pays").hidden = !own.payments;
  if (own.payments) showTable(byId("payments"), own.payments, [...own.payments[0].cells.keys()]);

  const names = new Set(rows.map((brand) => data.brands.names[brand]));
  const unspent = (own.reasons["Unspent money"] ?? []).filter(([brand]) => names.has(brand));
  const box = byId("unspent");
  box.hidden = unspent.length === 0;
  box.open = unspent.length <= MOST_REASONS_LEFT_OPEN;
  box.firstChild.textContent = `Why money is unspent (${unspent.length})`;
  box.lastChild.replaceChildren(...unspent.map(reasonItem));
}

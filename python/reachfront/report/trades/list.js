// The trades, each with who gives what, and what it does to its brands.

import { byId, counted, data, element, isolated, toned } from "page/elements.js";
import { columnGroup } from "page/table.js";
import { cell, decimal, gained, leadText, moneyDigits } from "trades/figures.js";
import { tick, ticked } from "trades/ticked.js";

const WIDTHS = { Gives: 19, Gets: 19, Station: 15, When: 27, Length: 9, Cost: 11 };
const WITH_ACTIONS = { Gives: 17, Gets: 17, Station: 11, When: 26, Length: 7, Cost: 8, "": 14 };

// The first `words` columns are flush left.
function plainTable(widths, words, rows) {
  const line = (tag, cells) => element("tr", cells.map((content, at) => element(tag, content, { className: at < words ? "words" : "" })));
  const parts = [element("thead", line("th", Object.keys(widths))), element("tbody", rows.map((cells) => line("td", cells)))];
  return element("div", element("table", [columnGroup(widths), ...parts]), { className: "scroll" });
}

function tradeBlock(trade, soFar, actionsOn) {
  const isNeeded = trade.mends !== null;
  const box = element("input", [], { type: "checkbox", onchange: () => tick(trade, box.checked) });
  const title = [
    box,
    element("b", `Trade ${trade.trade}`),
    toned("b", leadText(trade.gain)),
    element("small", `${counted(trade.rows.length, "spot")}, and ${leadText(soFar)} so far`),
    ...(isNeeded ? [element("span", `Needed: it mends trade ${trade.mends}`, { className: "needed" })] : []),
  ];
  const spots = trade.rows.map((row) => [
    ...["brand_out", "brand_in", "station"].map((header) => isolated(cell(row, header))),
    data.when[row],
    `${cell(row, "length")} s`,
    decimal(data.cost[row], moneyDigits()),
    ...(actionsOn ? [actionsOn(row)] : []),
  ]);
  const effects = trade.effects.map(({ brand, reach, grp, spend }) => [
    isolated(data.brands.names[brand]),
    toned("b", gained(reach, 2)),
    gained(grp, 1),
    gained(spend, moneyDigits()),
  ]);
  const parts = [
    plainTable(actionsOn ? WITH_ACTIONS : WIDTHS, 4, spots),
    plainTable({ Brand: 40, Reach: 18, GRP: 18, Money: 24 }, 1, effects),
  ];
  return element("article", [element("label", title), element("div", parts, { className: "parts" })], { className: "trade" });
}

// `actionsOn` gives the buttons of a spot's row.
export function listTrades(actionsOn) {
  let soFar = 0;
  byId("trades").replaceChildren(...data.trades.map((trade) => tradeBlock(trade, (soFar += trade.gain), actionsOn)));
}

export function showBoxes() {
  const boxes = byId("trades").querySelectorAll("input");
  boxes.forEach((box, place) => (box.checked = ticked.has(data.trades[place])));
}

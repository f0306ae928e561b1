// The trades, each with who gives what, and what it does to its brands.

const cell = (row, header) => data.rows[row][data.headers.indexOf(header)] ?? "";

// `columns` gives each header its width in percent. The first `words` of them are flush left.
function plainTable(columns, words, rows) {
  const line = (tag, cells) => element("tr", cells.map((content, at) => element(tag, content, { className: at < words ? "words" : "" })));
  const widths = Object.values(columns).map((width) => element("col", [], { style: `width: ${width}%` }));
  const parts = [element("thead", line("th", Object.keys(columns))), element("tbody", rows.map((cells) => line("td", cells)))];
  return element("div", element("table", [element("colgroup", widths), ...parts]), { className: "scroll" });
}

function tradeBlock(trade, soFar) {
  const isNeeded = trade.mends !== null;
  const box = element("input", [], { type: "checkbox", onchange: () => tick(trade, box.checked) });
  const title = [
    box,
    element("b", `Trade ${trade.trade}`),
    element("b", leadText(trade.gain), { className: toneOf(leadText(trade.gain)) }),
    element("small", `${counted(trade.rows.length, "spot")}, and ${leadText(soFar)} so far`),
    ...(isNeeded ? [element("span", `Needed: it mends trade ${trade.mends}`, { className: "needed" })] : []),
  ];
  const spots = trade.rows.map((row) => [
    ...["brand_out", "brand_in", "station"].map((header) => isolated(cell(row, header))),
    data.when[row],
    `${cell(row, "length")} s`,
    decimal(data.cost[row], MONEY_DIGITS),
  ]);
  const effects = trade.effects.map(({ brand, reach, grp, spend }) => [
    isolated(data.brands.names[brand]),
    element("b", gained(reach, 2), { className: toneOf(gained(reach, 2)) }),
    gained(grp, 1),
    gained(spend, MONEY_DIGITS),
  ]);
  const parts = [
    plainTable({ Gives: 19, Gets: 19, Station: 15, When: 27, Length: 9, Cost: 11 }, 4, spots),
    plainTable({ Brand: 40, Reach: 18, GRP: 18, Money: 24 }, 1, effects),
  ];
  return element("article", [element("label", title), element("div", parts, { className: "parts" })], { className: "trade" });
}

function listTrades() {
  let soFar = 0;
  byId("trades").replaceChildren(...data.trades.map((trade) => tradeBlock(trade, (soFar += trade.gain))));
}

// What the ticked trades add up to: the tiles, the curve, and each brand.

import { chart, numberAxis } from "page/chart.js";
import { byId, counted, data, sum, tile, toneOf, whole, withCode } from "page/elements.js";
import { showTable } from "page/table.js";
import { cell, decimal, gained, leadText, moneyDigits } from "trades/figures.js";
import { ticked, tickedTrades, tickFirst } from "trades/ticked.js";

// GRP and money add up. Reach does only while none of the brand's trades higher up is left out.
export function totalsByBrand() {
  const totals = data.brands.names.map(() => ({ reach: 0, grp: 0, spend: 0, hasGap: false, isOnlyASum: false }));
  for (const trade of data.trades) {
    for (const effect of trade.effects) {
      const total = totals[effect.brand];
      if (ticked.has(trade)) {
        for (const figure of ["reach", "grp", "spend"]) total[figure] += effect[figure];
        total.isOnlyASum = total.hasGap;
      } else {
        total.hasGap = true;
      }
    }
  }
  return totals;
}

const spendShare = (total, brand) => {
  const { spend, booked_spend: booked } = data.brands;
  return booked[brand] ? (100 * (spend[brand] + total.spend - booked[brand])) / booked[brand] : 0;
};

// Here and below, `totals` has each brand's change in reach, GRP and spend.
export function showTotals(totals) {
  const trades = tickedTrades();
  const summed = totals.filter((total) => total.isOnlyASum).length;
  const leading = totals.filter((_, brand) => data.brands.maximised[brand] === data.lead.column);
  const isASum = data.lead.column === "reach" && leading.some((total) => total.isOnlyASum);
  const gain = sum(leading.map((total) => total[data.lead.column])) / leading.length;
  const rows = trades.flatMap((trade) => trade.rows);
  const stations = new Set(rows.map((row) => cell(row, "station")));
  const shares = totals.map(spendShare);
  const most = Math.max(...shares.map(Math.abs));
  const figure = `${isASum ? "≈ " : ""}${leadText(gain)}`;
  const tiles = [
    [`Gain in ${data.lead.name}`, figure, isASum ? "only a sum" : "with exactly these trades", toneOf(leadText(gain))],
    ["Trades", `${whole(trades.length)} of ${whole(data.trades.length)}`, `${counted(rows.length, "spot")} on ${counted(stations.size, "station")}`, ""],
    ["Largest change in a brand's spend", `${decimal(most, 2)}%`, "against the first booking", ""],
    ["Mean GRP", gained(sum(totals.map((total) => total.grp)) / totals.length, 1), "for each brand", ""],
  ];
  byId("tiles").replaceChildren(...tiles.map(tile));
  byId("ticked").textContent = `${counted(trades.length, "trade")} ticked: ${figure}`;
  const remark =
    `≈ marks a reach that is only a sum, for ${counted(summed, "brand")}: trades share viewers, and one higher up is left out. ` +
    "GRP and money are exact. The app gives the exact reach of any choice.";
  byId("only-a-sum").replaceChildren(...withCode(summed ? remark : ""));
  drawCurve([rows.length, gain]);
}

function drawCurve(tickedPoint) {
  const points = [[0, 0]];
  for (const { rows, gain } of data.trades) points.push([points.at(-1)[0] + rows.length, points.at(-1)[1] + gain]);
  const across = { ...numberAxis([0, Math.max(points.at(-1)[0], 5)]), title: "Spots" };
  const up = numberAxis([tickedPoint[1], ...points.map(([, gain]) => gain)]);
  const drawn = chart(byId("curve"), across, up, { height: Number(byId("curve").dataset.height ?? 220), padding: 20, name: "Gain against number of spots" });
  drawn.line(points, "plan");
  const radius = Math.max(2.5, Math.min(6, 150 / points.length));
  points.forEach((point, count) => {
    const tip = `The first ${counted(count, "trade")}: ${counted(point[0], "spot")}, ${leadText(point[1])}`;
    const mark = drawn.dot(point, radius, "plan choosable", tip);
    mark.onclick = () => tickFirst(count);
  });
  drawn.dot(tickedPoint, radius + 4, "chosen");
}

export function showBrands(totals, table = byId("brands"), isWanted = () => true) {
  const { brands } = data;
  const column = (header, kind, textOf) => ({ header, kind, cells: totals.map(textOf) });
  const columns = [
    column("Brand", "words", (_, brand) => brands.names[brand]),
    column("Target", "words", (_, brand) => brands.targets[brand]),
    column("Frequency", "figure", (_, brand) => `${brands.frequencies[brand]}+`),
    column("Reach %", "figure", (total, brand) => decimal(brands.reach[brand] + total.reach, 2)),
    column("Gain", "gain", (total) => gained(total.reach, 2)),
    column("Reach is", "words", (total) => (total.isOnlyASum ? "≈ only a sum" : "")),
    column("GRP", "figure", (total, brand) => decimal(brands.grp[brand] + total.grp, 1)),
    column("GRP gain", "figure", (total) => gained(total.grp, 1)),
    column("Spend", "figure", (total, brand) => decimal(brands.spend[brand] + total.spend, moneyDigits())),
    column("Spend change", "figure", (total) => gained(total.spend, moneyDigits())),
    column("Against first booking", "figure", (total, brand) => `${gained(spendShare(total, brand), 2)}%`),
  ];
  showTable(table, columns.filter(({ header, cells }) => isWanted(header) && cells.some(Boolean)), [...totals.keys()]);
}

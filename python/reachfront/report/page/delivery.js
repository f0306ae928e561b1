// How the chosen plan delivers, beside the plans to compare it with.

import { categoryAxis, chart, legendOf, numberAxis } from "page/chart.js";
import { chosen } from "page/chosen.js";
import { byId, data, sum } from "page/elements.js";
import { alphabet, showTable } from "page/table.js";

export function showDelivery() {
  const { delivery } = data.plans[chosen];
  byId("delivery").hidden = !delivery;
  byId("no-delivery").hidden = Boolean(delivery);
  if (!delivery) return;
  const others = ["baseline", "greedy"].map((kind) => [kind, data.plans[data[kind]]]);
  const plans = [["plan", data.plans[chosen]], ...others.filter(([, plan]) => plan?.delivery && plan !== data.plans[chosen])];
  byId("legend").replaceChildren(...legendOf(plans.map(([kind, plan]) => [kind, plan.title])));

  const brand = byId("brand").value;
  const frequencies = data.brands.columns.find((column) => column.header === "Frequency").cells;
  const levels = [...new Set(brand === "" ? frequencies : [frequencies[brand]])].sort(alphabet.compare);
  byId("by-day-note").textContent = `at ${levels.join(" and ")}${levels.length > 1 ? ", mixed" : ""}`;

  const columnSums = (rows) =>
    Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, at) => sum(rows.map((row) => row[at] ?? 0)));
  const means = (rows) => columnSums(rows).map((total) => total / rows.length);
  const shares = (rows) => columnSums(rows).map((total, _, all) => (100 * total) / (sum(all) || 1));
  const series = (key, combine) =>
    plans.map(([kind, { title, delivery }]) => ({ kind, title, values: combine(brand === "" ? delivery[key] : [delivery[key][brand]]) }));

  const contacts = series("contacts", means);
  const most = Math.max(...contacts.map(({ values }) => values.length));
  drawBars("contacts", contacts, Array.from({ length: most }, (_, at) => `${at + 1}+`));
  drawLines("by-day", series("by_day", means), data.axes.days);
  drawBars("by-channel", series("by_channel", shares), data.axes.channels, true);
  drawBars("by-hour", series("by_hour", shares), data.axes.hours);
  showUnused(delivery.unused);
}

function percentChart(id, series, labels, upright) {
  const up = numberAxis([0, ...series.flatMap(({ values }) => values)], "%");
  return chart(byId(id), categoryAxis(labels, upright), up, { height: 220, name: byId(id).previousSibling.textContent });
}

function drawBars(id, series, labels, upright) {
  const drawn = percentChart(id, series, labels, upright);
  const width = 0.8 / series.length;
  series.forEach(({ kind, title, values }, place) =>
    values.forEach((value, at) => {
      const from = at - 0.4 + place * width;
      drawn.bar(from, from + width, value, kind, `${title}, ${labels[at]}: ${value.toFixed(0)}%`);
    }),
  );
}

function drawLines(id, series, labels) {
  const drawn = percentChart(id, series, labels);
  for (const { kind, title, values } of series.toReversed()) {
    drawn.line(values.map((value, at) => [at, value]), kind, title);
    values.forEach((value, at) => drawn.dot([at, value], 3, kind, `${title}, ${labels[at]}: ${value.toFixed(0)}%`));
  }
}

function showUnused({ sentence, largest }) {
  byId("unused").textContent = sentence;
  const columns = ["Break", "Channel", "Start", "Show", "Unused seconds", "Cost"].map((header, place) => ({
    header,
    kind: place < 4 ? "words" : "figure",
    cells: largest.map((gap) => gap[place] ?? ""),
  }));
  showTable(byId("unused-breaks"), largest.length ? columns : [], [...largest.keys()]);
}

// Where the ticked trades move spots: a row for each brand or station, and a column for each day.

import { box, menu } from "app/controls.js";
import { data, element, isolated, isolatedText } from "page/elements.js";
import { cell } from "trades/figures.js";
import { tickedTrades } from "trades/ticked.js";

const DAY = 86_400_000;
// Of a campaign longer than a quarter, only the days with a change are shown.
const MOST_DAYS = 100;
let rowsAre = "brands";

const written = (day, parts) => day.toLocaleDateString("en-GB", { timeZone: "UTC", ...parts });
const weekend = (day) => (day.getUTCDay() % 6 ? "" : "weekend");

export function calendar([first, last], redraw) {
  const rows = tickedTrades().flatMap((trade) => trade.rows);
  const sides = rowsAre === "brands" ? [["brand_in", "gets", "+"], ["brand_out", "gives", "−"]] : [["station", "changes", ""]];
  const shown = (rowsAre === "brands" ? data.brands.names : data.stations).filter((name) => rows.some((row) => sides.some(([side]) => cell(row, side) === name)));
  const sentence = (row) => `Trade ${cell(row, "trade")}: ${[cell(row, "station"), data.when[row]].map(isolatedText).join(", ")}, from ${isolatedText(cell(row, "brand_out"))} to ${isolatedText(cell(row, "brand_in"))}`;
  const byDay = Map.groupBy(rows, (row) => Date.parse(cell(row, "date")));
  const length = (Date.parse(last) - Date.parse(first)) / DAY + 1;
  const times = length > MOST_DAYS ? [...byDay.keys()].sort((one, other) => one - other) : Array.from({ length }, (_, at) => Date.parse(first) + at * DAY);
  const days = times.map((time) => new Date(time));
  const marks = (name, day) =>
    sides.map(([side, className, sign]) => {
      const own = (byDay.get(day.getTime()) ?? []).filter((row) => cell(row, side) === name);
      return own.length > 0 && element("span", `${sign}${own.length}`, { className, title: own.map(sentence).join("\n") });
    });
  const months = [...Map.groupBy(days, (day) => written(day, { month: "long", year: "numeric" }))];
  const head = [
    box("tr", "", element("td"), months.map(([month, own]) => element("th", own.length > 3 ? month : month.slice(0, 3), { colSpan: own.length, className: "month-name" }))),
    box("tr", "", element("td"), days.map((day) => box("th", weekend(day), box("small", "", written(day, { weekday: "narrow" })), String(day.getUTCDate())))),
  ];
  const line = (name) => box("tr", "", element("th", isolated(name), { scope: "row", title: name }), days.map((day) => box("td", weekend(day), marks(name, day))));
  const turn = (chosen) => {
    rowsAre = chosen;
    redraw();
  };
  const key = rowsAre === "brands" ? "Green: spots that a brand gets on that day. Red: spots that it gives." : "The spots that change brand on that day.";
  return [
    box("div", "controls", box("label", "", "Rows", menu([["brands", "Brands"], ["stations", "Stations"]], rowsAre, turn)), box("span", "note", rows.length ? key : "Tick a trade to see where its spots are.")),
    Object.assign(box("div", "scroll", box("table", "", box("thead", "", head), box("tbody", "", shown.map(line)))), { tabIndex: 0, role: "group", ariaLabel: "Calendar" }),
  ];
}

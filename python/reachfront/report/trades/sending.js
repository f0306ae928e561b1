// The ticked trades, station by station: on the page, as text and as a file.

import { byId, data, element, isolated, isolatedText } from "page/elements.js";
import {
  referenceNodes,
  referenceTexts,
  sideCells,
  sidesAsText,
  sizeOfList,
  stationFrame,
  stationsAsText,
  wantedStations,
} from "page/stations.js";
import { cell } from "trades/figures.js";
import { ticked, tickedTrades } from "trades/ticked.js";

function rowsByStation() {
  const stations = new Map(data.stations.map((station) => [station, []]));
  for (const row of tickedTrades().flatMap((trade) => trade.rows)) stations.get(cell(row, "station")).push(row);
  return [...stations];
}

const referencesOf = (row) => data.references.filter((header) => cell(row, header)).map((header) => [header, cell(row, header)]);
const spotOf = (row, side) => [cell(row, `brand_${side}`), cell(row, "length"), cell(row, `film_${side}`)];
const sidesOf = (row) => [spotOf(row, "out"), spotOf(row, "in")];

export function showList() {
  const stations = rowsByStation().filter(([, rows]) => rows.length);
  const needed = data.trades.filter((trade) => trade.mends !== null && !ticked.has(trade));
  const warning = needed.length ? " A needed trade is left out, so a brand may lose reach or be outside the tolerance." : "";
  byId("swap-part").hidden = !stations.length;
  const size = stations.length ? sizeOfList(stations) : "No trade is ticked, so there is nothing to send";
  byId("swaps-note").textContent = `${size}.${warning}`;
  byId("swaps").replaceChildren(...wantedStations(rowsByStation()).map(stationTable));
}

function stationTable([station, rows]) {
  const reference = data.references.length ? { Reference: 18 } : {};
  const widths = { Trade: 6, When: 18, ...reference, Show: 14, "Take out": 22, "Put in": 22 };
  const line = (row) => [
    element("td", cell(row, "trade")),
    element("td", data.when[row]),
    ...Object.keys(reference).map(() => element("td", referenceNodes(referencesOf(row)))),
    element("td", isolated(cell(row, "show"))),
    ...sideCells(sidesOf(row)),
  ];
  return stationFrame(station, rows.length, widths, [element("tbody", rows.map((row) => element("tr", line(row))))]);
}

export function listAsText() {
  const sentence = (row) => {
    const details = [...referenceTexts(referencesOf(row)), isolatedText(cell(row, "show"))].filter(Boolean);
    const place = data.when[row] + (details.length ? ` (${details.join(", ")})` : "");
    return `Trade ${cell(row, "trade")}: ${place}: ${sidesAsText(sidesOf(row))}`;
  };
  return stationsAsText(rowsByStation(), sentence);
}

export function saveList() {
  // As in every CSV file of ours, an apostrophe keeps text from running as a formula.
  const field = (text) => (text ? `"${text.replace(/^'*[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"` : "");
  const stations = wantedStations(rowsByStation());
  const lines = [data.headers, ...stations.flatMap(([, rows]) => rows.map((row) => data.rows[row]))];
  const file = new Blob(["\ufeff", ...lines.map((cells) => `${cells.map(field).join(",")}\r\n`)], { type: "text/csv" });
  const download = `trades-${byId("station").value === "" || !stations.length ? "ticked" : stations[0][0]}.csv`;
  element("a", [], { href: URL.createObjectURL(file), download }).click();
}

// The parts of a list to send, whether of swaps or of trades.

import { byId, counted, element, isolated, isolatedText, option, sum } from "page/elements.js";
import { columnGroup } from "page/table.js";

const { document } = globalThis;

const spotNodes = ([brand, length, film]) => [isolated(brand), `, ${length} s`, ...(film ? [", film ", isolated(film)] : [])];

// From pairs of header and value.
export const referenceNodes = (pairs) => pairs.map(([header, value]) => element("div", [element("small", isolated(header)), " ", isolated(value)]));

const plainText = (nodes) => nodes.map((node) => (typeof node === "string" ? node : isolatedText(node.textContent))).join("");

export const referenceTexts = (pairs) => pairs.map((pair) => pair.join(" "));

// `sides` is the spot that goes out and the one that comes in. Either may be missing.
export const sideCells = (sides) =>
  sides.map((spot, at) => element("td", spot ? spotNodes(spot) : "", { className: at ? "in" : "out" }));

export function sidesAsText(sides) {
  const action = (spot, at) => spot && `${at ? "put in" : "take out"} ${plainText(spotNodes(spot))}`;
  return sides.map(action).filter(Boolean).join("; ");
}

export function offerStations(labels) {
  byId("station").replaceChildren(option("All stations", ""), ...labels.map(option));
}

// Here and below, `stations` are pairs of a station and its lines, in the order of the menu.
export function wantedStations(stations) {
  const place = byId("station").value;
  return (place === "" ? stations : [stations[place]]).filter(([, lines]) => lines.length);
}

export const lineCount = (stations) => sum(stations.map(([, lines]) => lines.length));

export const sizeOfList = (stations) =>
  `${counted(lineCount(stations), "line")} for ${counted(stations.length, "station")}`;

export function stationsAsText(stations, sentence) {
  const block = ([station, lines]) => [`Changes for ${station}`, ...lines.map(sentence)].join("\n");
  return wantedStations(stations).map(block).join("\n\n").replace(/[^\S\n]+/g, " ");
}

// On paper, the head names the station on every page.
export function stationFrame(station, lines, widths, bodies) {
  const headers = Object.keys(widths).map((text) => element("th", text, { scope: "col" }));
  const heading = element("h3", [isolated(station), " ", element("small", counted(lines, "line"))]);
  const head = [element("tr", element("td", heading, { colSpan: headers.length }), { className: "heading" }), element("tr", headers)];
  return element("table", [columnGroup(widths), element("thead", head), ...bodies], { className: "station" });
}

export function printOnlyTheList() {
  document.body.classList.add("only-swaps");
  addEventListener("afterprint", () => document.body.classList.remove("only-swaps"), { once: true });
  globalThis.print();
}

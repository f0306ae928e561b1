// The list to send, station by station.

import { chosen } from "page/chosen.js";
import { byId, copyOnClick, counted, data, element, isolated, isolatedText, whole } from "page/elements.js";
import {
  lineCount,
  offerStations,
  printOnlyTheList,
  referenceNodes,
  referenceTexts,
  sideCells,
  sidesAsText,
  sizeOfList,
  stationFrame,
  stationsAsText,
  wantedStations,
} from "page/stations.js";

const SWAPS_AT_FIRST = 12;
// About ten pages. A longer list is printed only on request.
const MOST_SWAPS_IN_A_PRINTED_REPORT = 500;
let showsEverySwap = false;

// By station, in the order of the list. `undefined` if the page does not hold this plan's list.
function swapsByStation() {
  const flat = data.swaps.lists[chosen];
  if (!flat) return undefined;
  const stations = new Map();
  for (let at = 0; at < flat.length; at += 3) {
    const [station, date, time, id, show] = data.swaps.breaks[flat[at]];
    if (!stations.has(station)) stations.set(station, []);
    const sides = [1, 2].map((side) => data.swaps.spots[flat[at + side]]);
    const references = data.swaps.references.map((header, place) => [header, sides[0]?.[3 + place]]).filter(([, value]) => value);
    stations.get(station).push({ date, time, id, show: show ?? "", sides, references });
  }
  return [...stations];
}

export function connectSwaps() {
  byId("station").onchange = listSwaps;
  byId("more-swaps").onclick = listEverySwap;
  byId("print-swaps").onclick = printSwaps;
  copyOnClick(byId("copy-swaps"), swapsAsText);
  addEventListener("beforeprint", listSwapsForPaper);
}

// `changes` begins a sentence, which `ifUnlisted` ends if the page does not hold the list.
export function showSwaps({ changes, remark, ifUnlisted }) {
  const stations = swapsByStation();
  byId("swap-part").hidden = !stations?.length;
  if (!stations) {
    byId("swaps-note").textContent = changes + ifUnlisted;
    return;
  }
  byId("swaps-note").textContent = stations.length
    ? `${changes}: ${sizeOfList(stations)}. Dates are calendar dates. ${remark ?? ""}`
    : "Nothing changes, so there is nothing to send.";
  offerStations(stations.map(([name, swaps]) => `${isolatedText(name)} (${whole(swaps.length)})`));
  showsEverySwap = false;
  listSwaps();
}

function listSwaps() {
  const stations = wantedStations(swapsByStation());
  const total = lineCount(stations);
  let room = showsEverySwap ? total : SWAPS_AT_FIRST;
  const blocks = [];
  for (const [station, swaps] of stations) {
    if (room > 0) blocks.push(stationBlock(station, swaps, room));
    room -= swaps.length;
  }
  byId("swaps").replaceChildren(...blocks);
  byId("more-swaps").hidden = room >= 0;
  byId("more-swaps").textContent = `Show all ${counted(total, "line")}`;
  byId("left-out").textContent = room < 0 ? `This is not the whole list: ${whole(-room)} of ${whole(total)} lines are left out.` : "";
}

function stationBlock(station, swaps, most) {
  const { has_own_ids: hasIds, references } = data.swaps;
  const label = references.length ? "Reference" : hasIds ? "Break" : "";
  const widths = { Date: 15, Time: 9, [label]: references.length ? 18 : 10, Show: 16, "Take out": 23, "Put in": 23 };
  // On paper, a body for each break keeps it on one page.
  const bodies = [];
  swaps.slice(0, most).forEach((swap, at) => {
    const isSameBreak = swap.id === swaps[at - 1]?.id;
    const parts = [swap.date, swap.time, hasIds ? isolated(swap.id) : "", isolated(swap.show)];
    const place = parts.map((part) => element("td", isSameBreak ? "" : part));
    place[2].append(...referenceNodes(swap.references));
    if (!isSameBreak) bodies.push(element("tbody"));
    bodies.at(-1).append(element("tr", [...place, ...sideCells(swap.sides)], { className: isSameBreak ? "same-break" : "" }));
  });
  return stationFrame(station, swaps.length, widths, bodies);
}

function swapsAsText() {
  const sentence = (swap) => {
    const references = [...(data.swaps.has_own_ids ? [["break", swap.id]] : []), ...swap.references];
    const place = [`${swap.date} ${swap.time}`, ...referenceTexts(references)].join(", ");
    return `${place}${swap.show && ` (${isolatedText(swap.show)})`}: ${sidesAsText(swap.sides)}`;
  };
  return stationsAsText(swapsByStation(), sentence);
}

function listEverySwap() {
  showsEverySwap = true;
  listSwaps();
}

function listSwapsForPaper() {
  const flat = data.swaps.lists[chosen];
  if (flat?.length && flat.length / 3 <= MOST_SWAPS_IN_A_PRINTED_REPORT) listEverySwap();
}

function printSwaps() {
  listEverySwap();
  printOnlyTheList();
}

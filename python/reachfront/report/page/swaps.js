// The list to send, station by station.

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
    const [out, into] = [1, 2].map((side) => data.swaps.spots[flat[at + side]]);
    const references = data.swaps.references.map((header, place) => [header, out?.[3 + place]]).filter(([, value]) => value);
    stations.get(station).push({ date, time, id, show: show ?? "", out, in: into, references });
  }
  return stations;
}

function wantedStations() {
  const stations = [...swapsByStation()];
  const place = byId("station").value;
  return place === "" ? stations : [stations[place]];
}

function showSwaps() {
  if (!data.swaps) return;
  const plan = data.plans[chosen];
  const stations = swapsByStation();
  byId("swap-part").hidden = !stations?.size;
  byId("exporting-swaps").hidden = !plan.export_swaps || plan.changes === 0;
  byId("export-swaps").textContent = plan.export_swaps ?? "";
  const changes = `${plan.title} makes ${counted(plan.changes, "change")}`;
  if (!stations) {
    byId("swaps-note").textContent = plan.export_swaps
      ? `${changes}, which this page has no room for.`
      : `${changes}. It is here only to compare with.`;
    return;
  }
  const lines = sum([...stations.values()].map((swaps) => swaps.length));
  byId("swaps-note").textContent = lines
    ? `${changes}: ${counted(lines, "line")} for ${counted(stations.size, "station")}. Dates are calendar dates. ${plan.left_empty ?? ""}`
    : "Nothing changes, so there is nothing to send.";
  const options = [...stations].map(([station, swaps], place) => option(`${isolatedText(station)} (${whole(swaps.length)})`, place));
  byId("station").replaceChildren(option("All stations", ""), ...options);
  showsEverySwap = false;
  listSwaps();
}

function listSwaps() {
  const stations = wantedStations();
  const total = sum(stations.map(([, swaps]) => swaps.length));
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
    const sides = ["out", "in"].map((side) => element("td", swap[side] ? spotNodes(swap[side]) : "", { className: side }));
    if (!isSameBreak) bodies.push(element("tbody"));
    bodies.at(-1).append(element("tr", [...place, ...sides], { className: isSameBreak ? "same-break" : "" }));
  });
  return stationFrame(station, swaps.length, widths, bodies);
}

function swapsAsText() {
  const sentence = (swap) => {
    const references = [...(data.swaps.has_own_ids ? [["break", swap.id]] : []), ...swap.references];
    const place = [`${swap.date} ${swap.time}`, ...references.map((pair) => pair.join(" "))].join(", ");
    const sides = [["take out", swap.out], ["put in", swap.in]].filter(([, spot]) => spot);
    return `${place}${swap.show && ` (${isolatedText(swap.show)})`}: ${sides.map(([action, spot]) => `${action} ${plainText(spotNodes(spot))}`).join("; ")}`;
  };
  return stationsAsText(wantedStations(), sentence);
}

function listEverySwap() {
  showsEverySwap = true;
  listSwaps();
}

function listSwapsForPaper() {
  const flat = data.swaps?.lists[chosen];
  if (flat?.length && flat.length / 3 <= MOST_SWAPS_IN_A_PRINTED_REPORT) listEverySwap();
}

function printSwaps() {
  listEverySwap();
  printOnlyTheList();
}

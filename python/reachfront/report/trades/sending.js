// The ticked trades, station by station: on the page, as text and as a file.

function rowsByStation() {
  const stations = new Map(data.stations.map((station) => [station, []]));
  for (const row of tickedTrades().flatMap((trade) => trade.rows)) stations.get(cell(row, "station")).push(row);
  return [...stations];
}

function wantedStations() {
  const place = byId("station").value;
  return rowsByStation().filter(([, rows], at) => rows.length && (place === "" || at === Number(place)));
}

const referencesOf = (row) => data.references.filter((header) => cell(row, header)).map((header) => [header, cell(row, header)]);
const sideOf = (row, side) => [cell(row, `brand_${side}`), cell(row, "length"), cell(row, `film_${side}`)];

function showList() {
  const stations = rowsByStation().filter(([, rows]) => rows.length);
  const lines = sum(stations.map(([, rows]) => rows.length));
  const needed = data.trades.filter((trade) => trade.mends !== null && !ticked.has(trade));
  const warning = needed.length ? " A needed trade is left out, so a brand may lose reach or be outside the tolerance." : "";
  byId("swap-part").hidden = !lines;
  byId("swaps-note").textContent =
    (lines ? `${counted(lines, "line")} for ${counted(stations.length, "station")}.` : "No trade is ticked, so there is nothing to send.") + warning;
  byId("swaps").replaceChildren(...wantedStations().map(stationTable));
}

function stationTable([station, rows]) {
  const reference = data.references.length ? { Reference: 18 } : {};
  const widths = { Trade: 6, When: 18, ...reference, Show: 14, "Take out": 22, "Put in": 22 };
  const line = (row) => [
    element("td", cell(row, "trade")),
    element("td", data.when[row]),
    ...Object.keys(reference).map(() => element("td", referenceNodes(referencesOf(row)))),
    element("td", isolated(cell(row, "show"))),
    ...["out", "in"].map((side) => element("td", spotNodes(sideOf(row, side)), { className: side })),
  ];
  return stationFrame(station, rows.length, widths, [element("tbody", rows.map((row) => element("tr", line(row))))]);
}

function listAsText() {
  const sentence = (row) => {
    const details = [...referencesOf(row).map((pair) => pair.join(" ")), isolatedText(cell(row, "show"))].filter(Boolean);
    const [out, into] = ["out", "in"].map((side) => plainText(spotNodes(sideOf(row, side))));
    return `Trade ${cell(row, "trade")}: ${data.when[row]}${details.length ? ` (${details.join(", ")})` : ""}: take out ${out}; put in ${into}`;
  };
  return stationsAsText(wantedStations(), sentence);
}

function saveList() {
  // As in every CSV file of ours, an apostrophe keeps text from running as a formula.
  const field = (text) => (text ? `"${text.replace(/^'*[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"` : "");
  const stations = wantedStations();
  const lines = [data.headers, ...stations.flatMap(([, rows]) => rows.map((row) => data.rows[row]))];
  const file = new Blob(["\ufeff", ...lines.map((cells) => `${cells.map(field).join(",")}\r\n`)], { type: "text/csv" });
  const download = `trades-${byId("station").value === "" || !stations.length ? "ticked" : stations[0][0]}.csv`;
  element("a", [], { href: URL.createObjectURL(file), download }).click();
}

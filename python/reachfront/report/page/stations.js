// The parts of a list to send, whether of swaps or of trades.

const spotNodes = ([brand, length, film]) => [isolated(brand), `, ${length} s`, ...(film ? [", film ", isolated(film)] : [])];

// From pairs of header and value.
const referenceNodes = (pairs) => pairs.map(([header, value]) => element("div", [element("small", isolated(header)), " ", isolated(value)]));

const plainText = (nodes) => nodes.map((node) => (typeof node === "string" ? node : isolatedText(node.textContent))).join("");

// From pairs of a station and its lines.
function stationsAsText(stations, sentence) {
  const block = ([station, lines]) => [`Changes for ${station}`, ...lines.map(sentence)].join("\n");
  return stations.map(block).join("\n\n").replace(/[^\S\n]+/g, " ");
}

// `widths` gives each header its share in percent. On paper, the head names the station on every page.
function stationFrame(station, lines, widths, bodies) {
  const headers = Object.keys(widths).map((text) => element("th", text, { scope: "col" }));
  const heading = element("h3", [isolated(station), " ", element("small", counted(lines, "line"))]);
  const head = [element("tr", element("td", heading, { colSpan: headers.length }), { className: "heading" }), element("tr", headers)];
  const columns = Object.values(widths).map((width) => element("col", [], { style: `width: ${width}%` }));
  return element("table", [element("colgroup", columns), element("thead", head), ...bodies], { className: "station" });
}

function printOnlyTheList() {
  document.body.classList.add("only-swaps");
  addEventListener("afterprint", () => document.body.classList.remove("only-swaps"), { once: true });
  print();
}

// A table that is sorted by a click on a header. A column has `header`, `kind` and `cells`.

import { element, toneOf } from "page/elements.js";

export const numberIn = (text) => Number.parseFloat(text.replaceAll(",", ""));
export const alphabet = new Intl.Collator("en", { numeric: true });

function compared({ kind, cells }, one, other) {
  if (kind === "words") return alphabet.compare(cells[one], cells[other]);
  return numberIn(cells[one]) - numberIn(cells[other]);
}

// `dress` gets each row's element and number.
export function showTable(table, columns, rows, dress = () => {}) {
  const { by, direction } = table.dataset;
  const key = columns.find((column) => column.header === by);
  const order = [...rows];
  if (key) {
    const sign = direction === "ascending" ? 1 : -1;
    const isEmpty = (row) => key.cells[row] === "";
    order.sort((one, other) => isEmpty(one) - isEmpty(other) || sign * compared(key, one, other));
  }
  const headers = columns.map((column, place) => {
    const onclick = () => {
      const isAscending = column === key && direction === "ascending";
      Object.assign(table.dataset, { by: column.header, direction: isAscending ? "descending" : "ascending" });
      showTable(table, columns, rows, dress);
      table.querySelectorAll("thead button")[place].focus();
    };
    const button = element("button", column.header, { type: "button", title: "Sort", onclick });
    const header = element("th", button, { scope: "col", className: { words: "words", gain: "gains" }[column.kind] ?? "" });
    if (column === key) header.setAttribute("aria-sort", direction);
    return header;
  });
  const makers = columns.map(cellMaker);
  const body = order.map((row) => {
    const line = element("tr", makers.map((make) => make(row)));
    dress(line, row);
    return line;
  });
  table.replaceChildren(element("thead", element("tr", headers)), element("tbody", body));
}

function cellMaker({ header, kind, cells }, place) {
  const sizes = cells.map((text) => Math.abs(numberIn(text)) || 0);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0) || 1;
  return (row) => {
    const text = cells[row];
    if (place === 0) return element("th", text, { scope: "row", className: "words", title: text });
    if (kind === "figure") return element("td", text);
    if (kind === "words") {
      const tone = header === "Goals" && text !== "met" ? "loss strong" : header === "Target" ? "target" : "";
      return element("td", text, { className: `words ${tone}`, title: text });
    }
    const cell = element("td", text, { className: `bar ${toneOf(text)}` });
    cell.style.setProperty("--share", `${(100 * sizes[row]) / largest}%`);
    return cell;
  };
}

// `widths` gives each header its share in percent.
export function columnGroup(widths) {
  const column = (width) => element("col", [], { style: `width: ${width}%` });
  return element("colgroup", Object.values(widths).map(column));
}

// A table of any length: only the rows in sight exist, and the server sends them a page at a time.

import { correctCell } from "app/correcting.js";
import { COLUMNS } from "app/columns.js";
import { box } from "app/controls.js";
import { ask, tell, within } from "app/project.js";
import { byId, counted, element, isolated } from "page/elements.js";

const ROW = 26; // pixels, as in the styles
const HEAD = 48;
const ROWS_IN_SIGHT = 15;
// Firefox gives up on an element of 17 million pixels. Beyond this, a pixel scrolls further.
const TALLEST = 8_000_000;
const MOST_PAGES_KEPT = 100;

const grid = byId("rows");
let sheet = null;
let pages = new Map();
let isAsking = false;
let lines = [];
let active = { row: 0, column: 0 };

const stretch = () => Math.max(1, ((sheet.rows - ROWS_IN_SIGHT) * ROW) / (grid.scrollHeight - grid.clientHeight || Infinity));
const firstRow = () => (grid.scrollTop * stretch()) / ROW;
const pageOf = (row) => Math.floor(row / sheet.pageSize);

export function showRows(fresh) {
  const isSameFile = sheet?.side === fresh.side && sheet.origin === fresh.origin;
  if (!isSameFile || sheet.reading !== fresh.reading) {
    [sheet, pages] = [fresh, new Map()];
    if (!isSameFile) active = { row: 0, column: 0 };
    build();
    if (!isSameFile) grid.scrollTo(0, 0);
  }
  fill();
}

function build() {
  const takenFor = (header) => Object.keys(sheet.taken).find((name) => sheet.taken[name] === header);
  const title = (name) => (sheet.is_list ? COLUMNS[name] : name);
  const head = sheet.headers.map((header) => Object.assign(box("th", takenFor(header) ? "taken" : "", box("small", "", title(takenFor(header)) ?? "\u00a0"), isolated(header)), { title: header }));
  const widths = [70, ...sheet.headers.map((header, at) => Math.min(300, 24 + 7.5 * Math.max(sheet.letters[at], header.length, 8)))];
  const line = () => element("tr", [element("th", [], { role: "rowheader" }), ...sheet.headers.map(() => element("td", [], { role: "gridcell" }))], { role: "row" });
  lines = Array.from({ length: Math.min(sheet.rows, ROWS_IN_SIGHT + 2) }, line);
  const columns = element("colgroup", widths.map((width) => element("col", [], { style: `width: ${width}px` })));
  byId("rows-window").replaceChildren(element("table", [columns, element("thead", element("tr", [element("th", "Row"), ...head])), element("tbody", lines)], { role: "presentation" }));
  byId("rows-window").style.height = `${HEAD + Math.min(sheet.rows, ROWS_IN_SIGHT) * ROW}px`;
  Object.assign(byId("rows-extent").style, { height: `${Math.min(HEAD + sheet.rows * ROW, TALLEST)}px`, minWidth: `${widths.reduce((one, other) => one + other)}px` });
  grid.style.setProperty("--sight", `${HEAD + ROWS_IN_SIGHT * ROW}px`);
  grid.ariaRowCount = sheet.rows;
  byId("rows-help").textContent = `${counted(sheet.rows, "row")}.${sheet.is_list ? " To correct a cell or leave a row out, double-click it, or go there with the arrow keys and press Enter." : ""}`;
}

function fill() {
  const wanted = Math.floor(firstRow());
  // While the bar is dragged faster than pages come, the latest one stands in, under its own row numbers.
  const isBehind = pages.size > 0 && !pages.has(pageOf(wanted));
  const first = isBehind ? [...pages.keys()].at(-1) * sheet.pageSize : wanted;
  grid.ariaBusy = isBehind;
  grid.querySelector("tbody").style.transform = `translateY(${(wanted - firstRow()) * ROW}px)`;
  lines.forEach((line, at) => {
    const row = first + at;
    const [page, own] = [pages.get(pageOf(row)), row % sheet.pageSize];
    line.hidden = row >= sheet.rows;
    line.ariaRowIndex = row + 1;
    line.firstChild.textContent = page?.numbers[own] ?? "…";
    for (let column = 0; column < sheet.headers.length; column += 1) {
      const cell = line.children[column + 1];
      cell.textContent = page?.cells[own]?.[column] ?? "";
      cell.className = page?.tones.get(`${row} ${column}`) ?? "";
      cell.id = row === active.row && column === active.column ? "active-cell" : "";
    }
  });
  grid.setAttribute("aria-activedescendant", "active-cell");
  const near = [wanted, wanted + lines.length, wanted + sheet.pageSize, wanted - sheet.pageSize].filter((row) => row >= 0 && row < sheet.rows);
  fetchPage(near.map(pageOf).find((page) => !pages.has(page)));
}

// One at a time, so that a fast scroll does not queue up pages that it has left behind.
async function fetchPage(number) {
  if (isAsking || number === undefined) return;
  const own = pages;
  isAsking = true;
  try {
    const page = await ask(within(`rows/${sheet.side}/${sheet.place}/${number * sheet.pageSize}`));
    own.set(number, { ...page, tones: new Map(page.marks.map(([row, column, tone]) => [`${row} ${column}`, `is-${tone}`])) });
    if (own.size > MOST_PAGES_KEPT) own.delete(own.keys().next().value);
  } catch (error) {
    // Unless the file has gone meanwhile.
    if (own === pages) return tell(error.message);
  } finally {
    isAsking = false;
  }
  fill();
}

function moveTo(row, column) {
  const inside = (value, count) => Math.max(0, Math.min(value, count - 1));
  active = { row: inside(row, sheet.rows), column: inside(column, sheet.headers.length) };
  const first = Math.min(active.row, Math.max(firstRow(), active.row + 1 - ROWS_IN_SIGHT));
  grid.scrollTop = (first * ROW) / stretch();
  fill();
  const [cell, frame] = [byId("active-cell"), grid].map((each) => each?.getBoundingClientRect());
  if (cell) grid.scrollLeft += Math.min(0, cell.left - frame.left - 80) + Math.max(0, cell.right - frame.right + 20);
}

export function pointAt({ row, column }) {
  grid.scrollTop = ((row - 3) * ROW) / stretch();
  moveTo(row, column);
  grid.focus();
  grid.scrollIntoView({ block: "nearest" });
}

function correct() {
  const [page, own] = [pages.get(pageOf(active.row)), active.row % sheet.pageSize];
  const header = sheet.headers[active.column];
  if (!sheet.is_list || !page?.cells[own]) return;
  correctCell({ table: sheet.table, origin: sheet.origin, row: page.numbers[own] }, sheet.own_headers.includes(header) ? header : null, page.cells[own][active.column] ?? "");
}

grid.onscroll = fill;
grid.ondblclick = ({ target }) => target.matches("td") && correct();
grid.onmousedown = ({ target }) => target.matches("[aria-busy=false] td") && moveTo(target.parentNode.ariaRowIndex - 1, target.cellIndex - 1);
grid.onkeydown = (event) => {
  const moves = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1], PageUp: [-ROWS_IN_SIGHT, 0], PageDown: [ROWS_IN_SIGHT, 0], Home: [-Infinity, 0], End: [Infinity, 0] };
  const move = moves[event.key];
  const isLetter = event.key.length === 1 && event.key !== " " && !event.ctrlKey && !event.metaKey;
  // A letter goes on into the dialog's field.
  if (move || event.key === "Enter") event.preventDefault();
  if (move) moveTo(active.row + move[0], active.column + move[1]);
  else if (isLetter || event.key === "Enter") correct();
};

// Draws the ranges, and fills each section's table.

import { byId, data, formatMessages } from "page/elements.js";
import { showTable } from "page/table.js";
import { drawRanges } from "reviews/ranges.js";

const FEWEST_ROWS_TO_SEARCH = 12;

function showSection({ name, columns }) {
  const table = byId(name.toLowerCase());
  const search = table.closest("section").querySelector("input");
  const rows = [...columns[0].cells.keys()];
  const outside = columns.find((column) => column.header === "Outside");
  const show = () => {
    const sought = search.value.trim().toLowerCase();
    const found = rows.filter((row) => columns.some(({ cells }) => cells[row].toLowerCase().includes(sought)));
    showTable(table, columns, found, (line, row) => line.classList.toggle("losing", outside?.cells[row] === "BELOW"));
  };
  search.hidden = rows.length < FEWEST_ROWS_TO_SEARCH;
  search.oninput = show;
  show();
}

formatMessages();
data.sections.forEach(showSection);
drawRanges();
addEventListener("resize", drawRanges);

// The last and the next money of each brand, as bars that stand back to back on one scale.

import { chooseCurve } from "curves/points.js";
import { chosen } from "page/chosen.js";
import { byId, data, element } from "page/elements.js";
import { numberIn, showTable } from "page/table.js";

// Their places in `data.worth`.
const BARS = { last: 3, next: 4 };

Object.assign(byId("worth").dataset, { by: data.worth[BARS.next].header, direction: "descending" });

export function showWorth() {
  const size = (text) => numberIn(text) || 0;
  const largest = Math.max(...Object.values(BARS).flatMap((place) => data.worth[place].cells.map(size))) || 1;
  showTable(byId("worth"), data.worth, [...data.curves.keys()], (line, curve) => {
    for (const [kind, place] of Object.entries(BARS)) {
      const cell = line.cells[place];
      cell.classList.add("bar", kind);
      cell.style.setProperty("--share", `${(100 * size(cell.textContent)) / largest}%`);
    }
    line.firstChild.replaceChildren(element("button", data.curves[curve].brand, { type: "button", id: `brand-${curve}` }));
    line.classList.toggle("current", curve === data.points[chosen].curve);
    line.onclick = () => {
      chooseCurve(curve);
      byId("one-curve").scrollIntoView({ block: "nearest" });
    };
  });
}

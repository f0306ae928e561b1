// Each brand's range as a bar, with a line at the promise and a dot for what it reached.

import { categoryAxis, chart, legendOf, numberAxis, shape } from "page/chart.js";
import { byId, data, element } from "page/elements.js";

const PIXELS_FOR_A_BRAND = 16;
const WIDEST_BAR = 28; // pixels

export function drawRanges() {
  if (!data.charts.length) return;
  const key = [["others", "Range"], ["promise", "Promised"], ["plan", data.reached], ["outside", `${data.reached}, outside the range`]];
  byId("legend").replaceChildren(...legendOf(key));
  const figures = data.charts.map(({ title }) => element("figure", [element("figcaption", title), element("div")]));
  byId("ranges").replaceChildren(...figures);
  const values = data.charts.flatMap(({ rows }) => rows.flatMap(({ low, high, reached }) => [low, high, reached]));
  data.charts.forEach((each, place) => draw(figures[place].lastChild, each, numberAxis(values, "%")));
}

function draw(node, { title, rows }, up) {
  const across = categoryAxis(rows.map((row) => row.brand), true);
  const { x, y, add, dot } = chart(node, across, up, { height: 280, leastWidth: PIXELS_FOR_A_BRAND * rows.length, name: title });
  const width = Math.min(0.6 * (x(1) - x(0)), WIDEST_BAR);
  rows.forEach(({ brand, promised, low, high, reached, outside }, at) => {
    const tip = `${brand}: ${reached.toFixed(2)}%, against ${promised.toFixed(2)}% promised (${low.toFixed(2)} to ${high.toFixed(2)})`;
    const bar = (top, height, kind) => add("rect", { x: x(at) - width / 2, width, y: top, height, class: kind }, shape("title", {}, tip));
    bar(y(high), y(low) - y(high), "others");
    bar(y(promised) - 1, 2, "promise");
    dot([at, reached], 5, outside ? "outside" : "plan", tip);
  });
}

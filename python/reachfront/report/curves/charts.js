// The chosen brand's curve, and every curve in small.

import { bookedPoint, pointsOf } from "curves/points.js";
import { chart, numberAxis } from "page/chart.js";
import { choosable, chosen } from "page/chosen.js";
import { byId, data, element } from "page/elements.js";

const WIDTH_OF_A_LABEL = 46; // pixels

const shares = data.points.map(({ share }) => 100 * share);
const [least, most] = [Math.min(...shares), Math.max(...shares)];
const across = {
  ticks: numberAxis(shares, "%").ticks.filter(([share]) => least <= share && share <= most),
  share: (share) => (share - least) / (most - least || 1),
};

// `height` gives that of a point. Returns the marks by point.
function draw(node, curve, height, up, { radius, title, ...sizes }) {
  const points = pointsOf(curve);
  const drawn = chart(node, { ...across, title }, up, { ...sizes, name: `The curve of ${data.curves[curve].brand}` });
  const place = (point) => [shares[point], height(point)];
  drawn.line(points.map(place), "plan");
  const mark = (point) => {
    const { title, does, share } = data.points[point];
    return [point, drawn.dot(place(point), radius, share === 1 ? "baseline" : "plan", `${title} ${does}`)];
  };
  return { drawn, place, marks: points.map(mark) };
}

export function drawCurve() {
  const { curve } = data.points[chosen];
  const reach = (point) => data.points[point].reach;
  const up = { ...numberAxis(pointsOf(curve).map(reach), "%"), title: "Reach" };
  const looks = { radius: 7, title: "Budget, as a share of what is booked", height: 300, padding: 32 };
  const { drawn, place, marks } = draw(byId("curve"), curve, reach, up, looks);
  for (const [point, mark] of marks) choosable(mark, point, `point-${point}`);
  drawn.dot(place(chosen), 10, "chosen");
  const labelled = [];
  for (const point of [chosen, ...pointsOf(curve)]) {
    const [x, y] = [drawn.x(place(point)[0]), drawn.y(reach(point)) - 14];
    if (labelled.some((other) => Math.abs(other - x) < WIDTH_OF_A_LABEL)) continue;
    const { share, texts } = data.points[point];
    drawn.add("text", { x, y, "text-anchor": "middle", class: "label" }, share === 1 ? "booked" : texts.Gain);
    labelled.push(x);
  }
}

export function drawEveryCurve() {
  const gains = data.points.map(({ reach }, point) => reach - bookedPoint(point).reach);
  const figures = data.curves.map(({ brand }) => element("figure", [element("figcaption", brand), element("div")]));
  byId("every-curve").hidden = figures.length < 2;
  byId("curves").replaceChildren(...figures);
  figures.forEach((figure, curve) => {
    const { marks } = draw(figure.lastChild, curve, (point) => gains[point], numberAxis(gains), { radius: 4.5, height: 150, padding: 18 });
    for (const [point, mark] of marks) {
      choosable(mark, point);
      mark.addEventListener("click", () => byId("one-curve").scrollIntoView());
    }
  });
}

// Every plan: a scatter for each pair of 2 or 3 brands, or parallel axes of gain, and a table.

import { categoryAxis, chart, legendOf, numberAxis } from "page/chart.js";
import { choosable, choose, chosen } from "page/chosen.js";
import { byId, data, element, shortened } from "page/elements.js";
import { showTable } from "page/table.js";

const WIDTH_OF_AN_AXIS = 15;
// More lines than these only darken the chart.
const MOST_LINES = 200;

export function showFront() {
  const pairs = { 2: [[0, 1]], 3: [[0, 1], [0, 2], [1, 2]] }[data.brands.names.length];
  const charts = pairs?.map((pair) => (node) => drawScatter(node, pair)) ?? [drawParallel];
  const isWorthDrawing = data.brands.names.length > 1 && data.reference !== null;
  const keys = [["plan", data.plans[chosen].title], ["others", "Other plans"]];
  for (const kind of ["baseline", "greedy"]) {
    if (pairs && data[kind] !== null && data[kind] !== chosen) keys.push([kind, data.plans[data[kind]].title]);
  }
  const figures = (isWorthDrawing ? charts : []).map((_, place) => {
    const legend = element("figcaption", place ? "\u00a0" : legendOf(keys), { className: "legend" });
    return element("figure", [legend, element("div")]);
  });
  byId("front").replaceChildren(...figures);
  figures.forEach((figure, place) => charts[place](figure.lastChild));
  showEveryPlan();
}

const otherPlans = () => [...data.plans.keys()].filter((number) => ![data.baseline, data.greedy, chosen].includes(number));

function drawScatter(node, brands) {
  const point = (number) => brands.map((brand) => data.plans[number].maximised[brand]);
  const [across, up] = brands.map((brand) => ({
    ...numberAxis(data.plans.map((plan) => plan.maximised[brand])),
    title: `${shortened(data.brands.names[brand], 30)}, ${data.brands.maximise_grp[brand] ? "GRP" : "reach %"}`,
  }));
  const drawn = chart(node, across, up, { height: 320, name: `${across.title} against ${up.title}` });
  const dot = (number, radius, kind) => choosable(drawn.dot(point(number), radius, kind, data.plans[number].title), number);
  for (const number of otherPlans()) dot(number, 5, "others");
  for (const kind of ["baseline", "greedy"]) if (data[kind] !== null) dot(data[kind], 7, kind);
  dot(chosen, 8, "plan");
}

function drawParallel(node) {
  const before = data.plans[data.reference];
  const brands = [...data.brands.names.keys()].filter((brand) => before.maximised[brand] > 0);
  const gains = (number) =>
    brands.map((brand) => [brand, 100 * (data.plans[number].maximised[brand] / before.maximised[brand] - 1)]);
  const numbers = [...otherPlans().slice(0, MOST_LINES), chosen];
  const up = { ...numberAxis([0, ...numbers.flatMap(gains).map(([, gain]) => gain)], "%"), title: "Relative gain" };
  const leastWidth = WIDTH_OF_AN_AXIS * data.brands.names.length + 60;
  const drawn = chart(node, categoryAxis(data.brands.names, true), up, { height: 300, leastWidth, name: "Each brand's gain in each plan" });
  for (const number of numbers) {
    choosable(drawn.line(gains(number), number === chosen ? "plan" : "others", data.plans[number].title), number);
  }
  for (const point of gains(chosen)) drawn.dot(point, 4, "plan", data.brands.names[point[0]]);
}

function showEveryPlan() {
  const names = { header: "Plan", kind: "words", cells: data.plans.map((plan) => plan.title) };
  const roles = { header: "Short list", kind: "words", cells: data.plans.map((plan) => plan.roles.join("; ")) };
  const columns = [names, ...data.all_plans, roles].filter(({ cells }) => cells.some(Boolean));
  showTable(byId("plans"), columns, plansInOrder(), (line, number) => {
    const button = element("button", data.plans[number].title, { type: "button", id: `plan-${number}` });
    line.firstChild.replaceChildren(button);
    line.classList.toggle("current", number === chosen);
    line.onclick = () => choose(number);
  });
}

// The booked plan, the steps, the front and greedy.
export function plansInOrder() {
  const numbers = [data.baseline, ...data.steps, ...data.plans.keys()];
  return [...new Set(numbers.filter((number) => number !== null))];
}

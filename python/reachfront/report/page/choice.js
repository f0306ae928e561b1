// The top of the page: the choices side by side, what further changes buy, and the chosen plan.

import { chart, numberAxis, shape } from "page/chart.js";
import { choosable, choose, chosen } from "page/chosen.js";
import { byId, counted, data, element, tile, toned, whole, withCode } from "page/elements.js";

export function buildCards() {
  const cards = data.choices.map(({ title, plan }, place) => {
    const { level, gain, rows } = data.plans[plan].card;
    const twin = data.choices.find((other) => other.plan === plan && other !== data.choices[place] && isAnEnd(other));
    const isOwn = data.is_search && plan !== data.baseline && plan !== data.greedy;
    const name = isOwn ? data.plans[plan].title.toLowerCase() : "";
    const same = twin && !isAnEnd(data.choices[place]) ? `same as ${twin.title.toLowerCase()}` : name;
    const radio = element("input", [], { type: "radio", name: "choice", onchange: () => choose(plan) });
    const line = ([label, text, tone]) =>
      element("span", [element("span", label), element("span", text, { className: tone })], { className: "row" });
    const parts = [
      element("span", [element("span", [radio, title]), element("small", same)], { className: "title" }),
      element("small", data.lead.name),
      element("span", [element("b", level), toned("span", gain)], { className: "level" }),
      ...rows.map(line),
    ];
    return element("label", parts, { className: "card" });
  });
  byId("cards").replaceChildren(...cards);
  byId("cards").hidden = cards.length < 2;
  byId("advice").replaceChildren(...withCode(data.advice ?? ""));
}

const isAnEnd = (choice) => choice === data.choices[0] || choice === data.choices.at(-1);

export function showChoice() {
  const plan = data.plans[chosen];
  const radios = [...byId("cards").querySelectorAll("input")];
  // Of two cards for one plan, the one that was clicked stays marked.
  const own = radios.filter((_, place) => data.choices[place].plan === chosen);
  const marked = own.find((radio) => radio.checked) ?? own.at(chosen === data.baseline ? 0 : -1);
  for (const radio of radios) radio.checked = radio === marked;
  byId("plan").value = chosen;
  byId("headline").textContent = plan.headline;
  byId("mixed").textContent = plan.mixed ?? "";
  byId("chosen-title").replaceChildren(plan.title, " ", element("small", plan.roles.join(" · ")));
  byId("tiles").replaceChildren(...plan.tiles.map(tile));
  byId("share").replaceChildren(...withCode([plan.share, plan.left_empty, plan.brands?.who_pays].filter(Boolean).join(" ")).filter(Boolean));
  byId("exporting").hidden = !plan.export;
  byId("export").textContent = plan.export ?? "";
  showFaults(plan.brands);
  drawSteps();
}

function showFaults(brands) {
  const box = (heading, items) =>
    element("div", [element("h3", heading), element("ul", items, { tabIndex: 0 })], { className: "fault" });
  const boxes = [];
  if (brands?.broken_count) {
    const items = brands.broken.map(([rule, brand, place, detail]) =>
      element("li", [element("b", brand ?? "All brands"), place === null ? "" : `, break ${place}`, ...withCode(`: ${detail} (\`${rule}\`)`)]),
    );
    const hidden = brands.broken_count - items.length;
    if (hidden) items.push(element("li", `and ${whole(hidden)} more, which the plan's workbook lists`));
    boxes.push(box(`Broken rules: ${whole(brands.broken_count)}`, items));
  }
  const missed = brands?.reasons["Missed goals"];
  if (missed) boxes.push(box("Missed goals", missed.map(reasonItem)));
  byId("faults").replaceChildren(...boxes);
}

export const reasonItem = ([brand, detail]) => element("li", [element("b", brand), ...withCode(`: ${detail}`)]);

// Steps tend to double their changes, so beyond this ratio of most to fewest the scale is logarithmic.
const MOST_RATIO_ON_A_PLAIN_SCALE = 40;

export function drawSteps() {
  const isPointless = data.baseline === null || (!data.is_search && data.front === 1);
  byId("steps-figure").hidden = isPointless;
  if (isPointless) return;
  const { plans } = data;
  const byChanges = (numbers) => [...new Set(numbers)].sort((one, other) => plans[one].changes - plans[other].changes);
  const path = byChanges([data.baseline, ...data.steps]);
  const main = byChanges([...path, ...data.choices.map((choice) => choice.plan)]);
  const shown = [...new Set([...main, chosen])];
  const point = (number) => [plans[number].changes, plans[number].gain];

  const counts = shown.map((number) => plans[number].changes);
  const [fewest, most] = [Math.min(...counts.filter(Boolean)), Math.max(...counts, 1)];
  const isLog = most > MOST_RATIO_ON_A_PLAIN_SCALE * fewest;
  const stretched = (changes) => (isLog ? Math.log1p((2 * changes) / fewest) : changes);
  const across = {
    ticks: (data.steps.length ? path : main).map((number) => [plans[number].changes, whole(plans[number].changes)]),
    share: (changes) => stretched(changes) / stretched(most),
    title: isLog ? "Changes, on a logarithmic scale" : "Changes",
  };
  const up = numberAxis([0, ...shown.map((number) => plans[number].gain)]);
  byId("steps-note").textContent = `Gain in ${data.lead.unit}.`;
  const drawn = chart(byId("steps"), across, up, { height: 270, padding: 26, name: "Gain against number of changes" });
  drawn.line(path.map(point), "plan");
  for (const number of shown) {
    const { title, changes, gain_text } = plans[number];
    const kind = number === data.baseline ? "baseline" : path.includes(number) || !data.steps.length ? "plan" : "others";
    const mark = drawn.dot(point(number), 7, kind, `${title}: ${gain_text} ${data.lead.unit}, ${counted(changes, "change")}`);
    choosable(mark, number, `step-${number}`);
  }
  drawn.dot(point(chosen), 10, "chosen");

  const labelled = [];
  for (const number of new Set([chosen, ...path.toReversed(), ...main])) {
    const isBelow = data.steps.length > 0 && !path.includes(number);
    const [x, y] = [drawn.x(plans[number].changes), drawn.y(plans[number].gain) + (isBelow ? 22 : -14)];
    const hides = (other) => Math.hypot(drawn.x(plans[other].changes) - x, drawn.y(plans[other].gain) - drawn.y(plans[number].gain)) < 7;
    if (isBelow && path.some(hides)) continue;
    if (number === data.baseline || labelled.some(([a, b]) => Math.abs(a - x) < 48 && Math.abs(b - y) < 14)) continue;
    const role = isBelow ? (data.choices.find((choice) => choice.plan === number) ?? plans[number]).title : "";
    const side = !role ? "middle" : x > byId("steps").clientWidth / 2 ? "end" : "start";
    // The role goes under the gain, where the rising line does not cross it.
    const lines = [plans[number].gain_text, role].map((text, line) => shape("tspan", { x, dy: 14 * line }, text));
    drawn.add("text", { x, y, "text-anchor": side, class: "label" }, lines);
    labelled.push([x, y]);
  }
}

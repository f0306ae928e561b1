// Axes and marks in SVG, whose points a keyboard can reach and whose labels stay text.

import { element, shortened } from "page/elements.js";

const { document, getComputedStyle } = globalThis;

const GAP = 8; // pixels between two labels

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `11px ${getComputedStyle(document.body).fontFamily}`;
const widthOf = (text) => ruler.measureText(text).width;

export function shape(tag, attributes, content = []) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...[content].flat());
  return node;
}

// An axis has `ticks`, pairs of value and text, and `share`, which places a value from 0 to 1.
export function numberAxis(values, suffix = "") {
  const least = values.reduce((one, other) => Math.min(one, other));
  const span = values.reduce((one, other) => Math.max(one, other)) - least || 1;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * [1, 2, 5, 10].find((factor) => span / (factor * power) <= 6);
  const [first, last] = [Math.floor(least / step), Math.ceil((least + span) / step)];
  const ticks = Array.from({ length: last - first + 1 }, (_, at) => (first + at) * step);
  return {
    ticks: ticks.map((value) => [value, value.toLocaleString("en", { maximumFractionDigits: 6 }) + suffix]),
    share: (value) => (value / step - first) / (last - first),
  };
}

// With `upright`, labels that do not fit side by side are turned, and none is left out.
export const categoryAxis = (labels, upright = false) => ({
  ticks: labels.map((text, at) => [at, shortened(text, 18)]),
  share: (at) => (at + 0.5) / labels.length,
  upright,
});

// Draws the axes into `node`, and returns what marks are drawn with.
export function chart(node, across, up, { height = 240, leastWidth = 0, padding = 12, name }) {
  const width = Math.max(node.clientWidth, leastWidth, 240);
  const longest = (axis) => Math.max(...axis.ticks.map(([, text]) => widthOf(text)));
  const left = longest(up) + (up.title ? 28 : 10);
  const isTurned = across.upright && longest(across) + GAP > (width - left - padding) / across.ticks.length;
  const floor = height - (across.title ? 40 : 24);
  if (isTurned) height += longest(across) - 10;
  const inset = padding - 12;
  const x = (value) => left + inset + across.share(value) * (width - left - inset - padding);
  const y = (value) => floor - up.share(value) * (floor - padding);
  const svg = shape("svg", { width, height, viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": name });
  const add = (...parts) => svg.appendChild(shape(...parts));
  for (const [value, text] of up.ticks) {
    add("line", { x1: left, x2: width, y1: y(value), y2: y(value), class: value === 0 ? "zero" : "grid" });
    add("text", { x: left - 6, y: y(value) + 4, "text-anchor": "end" }, text);
  }
  let taken = -Infinity;
  for (const [value, text] of across.ticks) {
    const half = (widthOf(text) + GAP) / 2;
    const middle = Math.min(x(value), width - half);
    if (isTurned) {
      add("text", { transform: `translate(${x(value) + 4} ${floor + 6}) rotate(-90)`, "text-anchor": "end", class: "tick" }, text);
    } else if (across.upright || middle - half >= taken) {
      add("text", { x: middle, y: floor + 16, "text-anchor": "middle", class: "tick" }, text);
      taken = middle + half;
    }
  }
  if (across.title) add("text", { x: (left + width) / 2, y: height - 4, "text-anchor": "middle" }, across.title);
  if (up.title) add("text", { transform: `translate(11 ${floor / 2}) rotate(-90)`, "text-anchor": "middle" }, up.title);
  node.replaceChildren(svg);
  const tip = (text) => shape("title", {}, text);
  return {
    x,
    y,
    add,
    line: (points, kind, text = "") =>
      add("polyline", { points: points.map(([a, b]) => `${x(a).toFixed(1)},${y(b).toFixed(1)}`).join(" "), class: kind }, tip(text)),
    dot: ([a, b], r, kind, text = "") => add("circle", { cx: x(a), cy: y(b), r, class: kind }, tip(text)),
    bar: (from, to, value, kind, text) =>
      add("rect", { x: x(from), width: x(to) - x(from), y: y(value), height: y(0) - y(value), class: kind }, tip(text)),
  };
}

export const legendOf = (entries) => entries.map(([kind, text]) => element("span", [element("i", [], { className: kind }), text]));

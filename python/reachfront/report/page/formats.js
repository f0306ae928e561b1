// The data, and how figures and users' text are written.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const sum = (values) => values.reduce((total, value) => total + value, 0);

const fixed = (value, digits) =>
  value === null
    ? "–"
    : value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
const points = (value) => fixed(value, 2);
const money = (value) => fixed(value, Math.abs(value) >= 100 || value === 0 ? 0 : 2);
const signed = (value) => (value <= -0.005 ? "−" : "+") + points(Math.abs(value));
const tone = (value) => (value <= -0.005 ? "loss" : value >= 0.005 ? "gain" : "");
const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

// Plotly reads some HTML, and %{...}, in its labels.
const plain = (text) => text.replace(/[&<>%]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function element(tag, content = [], properties = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...[content].flat());
  return node;
}

// The data, and making elements. Users' text only ever becomes a text node.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const whole = (count) => count.toLocaleString("en");
const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
const toneOf = (gain) => ({ "+": "gain", "-": "loss" })[gain[0]] ?? "";

function element(tag, content = [], properties = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  for (const part of [content].flat()) node.append(part);
  return node;
}

// Messages put the names of columns and options between backticks.
const withCode = (text) => text.split(/`([^`]+)`/).map((part, at) => (at % 2 ? element("code", part) : part));

const option = (text, value) => element("option", shortened(text, 70), { value });

// A plan's place in `data.plans`. Every part of the page shows this one.
let chosen = 0;

function copyOnClick(button, textOf) {
  const label = button.textContent;
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(textOf());
      button.textContent = "Copied";
    } catch {
      button.textContent = "The browser does not allow copying";
    }
    setTimeout(() => (button.textContent = label), 2000);
  };
}

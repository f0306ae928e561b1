// The data, and making elements. Users' text only ever becomes a text node.

const { document, Option } = globalThis;

export const data = JSON.parse(document.getElementById("data").textContent);
export const byId = (id) => document.getElementById(id);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const whole = (count) => count.toLocaleString("en");
export const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
export const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
export const toneOf = (gain) => ({ "+": "gain", "-": "loss" })[gain[0]] ?? "";

export function element(tag, content = [], properties = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  for (const part of [content].flat().flatMap(withNamesIsolated)) node.append(part);
  return node;
}

// A name that is written from right to left would draw the figures around it to its own side.
export const isolated = (name) => Object.assign(document.createElement("bdi"), { textContent: name });

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u202b\u202e\u2067]/;
export const isolatedText = (name) => (RIGHT_TO_LEFT.test(name) ? `\u2068${name}\u2069` : name);
const turnedNames = () => data.brands.names.filter((name) => RIGHT_TO_LEFT.test(name)).sort((one, other) => other.length - one.length);
let namesToIsolate = turnedNames();

// The app's data changes while its page is open.
export function setData(fresh) {
  Object.assign(data, fresh);
  namesToIsolate = turnedNames();
}

// Finds such brands in a finished sentence.
function withNamesIsolated(part) {
  const name = typeof part === "string" && namesToIsolate.find((each) => part.includes(each));
  return name ? part.split(name).flatMap((rest, at) => [...(at ? [isolated(name)] : []), ...withNamesIsolated(rest)]) : [part];
}

// What the app calls the things that a message names by their flag, command or column.
const IN_THE_APP = [
  [/^--max-changes (\d+)/, "at most $1 changes"],
  [/ --max-loss 0$/, " and “No brand loses”"],
  [/^--max-loss 0$/, "“No brand loses”"],
  [/^--like-for-like$/, "“Like for like”"],
  [/^--keep (.+)/, "a limit for each $1"],
  [/^changes_from$/, "the end of the notice"],
  [/^max_spots$/, "“Spots, at most”"],
  [/^within$/, "“Keep each trade to one station”"],
  [/^optimize$/, "A whole plan"],
  [/^evaluate$/, "the report of a whole plan"],
  [/^known_reach$/, "a known reach"],
  [/^(first|last)_day$/, "the $1 day"],
];

function named(code) {
  const words = IN_THE_APP.reduce((text, [there, here]) => text.replace(there, here), code);
  return words !== code && document.body.matches(".no-commands") ? words : element("code", code);
}

// Messages put the names of columns and options between backticks.
export const withCode = (text) => text.split(/`([^`]+)`/).flatMap((part, at) => (at % 2 ? named(part) : withNamesIsolated(part)));

export function formatMessages() {
  for (const node of document.querySelectorAll(".notice, #caveat, footer li")) node.replaceChildren(...withCode(node.textContent));
}

export const tile = ([label, figure, remark, tone]) =>
  element("div", [element("small", label), element("b", figure, { className: tone }), element("small", remark)], { className: "tile" });

export const toned = (tag, gain) => element(tag, gain, { className: toneOf(gain) });

export const option = (text, value) => new Option(shortened(text, 70), value);

export function copyOnClick(button, textOf) {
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

// The chosen plan. Every part of the page shows this one, and several can choose another.

import { byId } from "page/elements.js";

const { document } = globalThis;

// A place in `data.plans`.
export let chosen = 0;
const listeners = [];

export const onChoose = (...shows) => listeners.push(...shows);

export function choose(number) {
  const focused = document.activeElement.id;
  chosen = number;
  for (const show of listeners) show();
  document.dispatchEvent(new CustomEvent("choose", { detail: number })); // for the app, around its frame
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

// Makes a mark choose a plan. One with an `id` is a stop for the Tab key.
export function choosable(mark, plan, id) {
  mark.classList.add("choosable");
  mark.onclick = () => choose(plan);
  if (!id) return;
  for (const [name, value] of Object.entries({ id, tabindex: 0, role: "button", "aria-pressed": plan === chosen })) {
    mark.setAttribute(name, value);
  }
  mark.onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    choose(plan);
  };
}

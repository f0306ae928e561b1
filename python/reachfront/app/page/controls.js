// Buttons and fields, and drawing them anew without taking the focus from someone who is typing.

import { element, isolated } from "page/elements.js";

const { document, Option } = globalThis;

const HANDLERS = ["onclick", "onchange", "onblur", "onkeydown"];

// Brings `node` in line with `content` in place. So a handler must use its event's target.
export function draw(node, ...content) {
  const fresh = element("div", content.flat(Infinity).filter(Boolean));
  const hadFocus = node.contains(document.activeElement);
  patchChildren(node, fresh);
  if (hadFocus && document.activeElement === document.body) node.closest("[tabindex]").focus({ preventScroll: true });
}

function patchChildren(node, fresh) {
  const wanted = [...fresh.childNodes];
  const ids = new Set(wanted.map((each) => each.id));
  for (const old of [...node.children]) if (old.id && !ids.has(old.id)) old.remove();
  wanted.forEach((child, at) => {
    // What stands before a node with an id comes and goes around it.
    const twin = child.id && [...node.children].find((old) => old.id === child.id);
    while (twin && node.childNodes[at] !== twin && node.childNodes[at]) node.childNodes[at].remove();
    const old = node.childNodes[at] ?? null;
    if (old?.nodeName === child.nodeName && old.id === child.id) patch(old, child);
    else if (old && !old.id) old.replaceWith(child);
    else node.insertBefore(child, old);
  });
  while (node.childNodes.length > wanted.length) node.lastChild.remove();
}

function patch(old, fresh) {
  if (!fresh.attributes) {
    old.data = fresh.data;
    return;
  }
  const { value, checked } = fresh;
  const isTyping = old === document.activeElement && old.matches("input") && old.value !== old.defaultValue;
  const typed = old.value;
  // Whether a part is folded away is hers to say.
  for (const name of old.getAttributeNames()) if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (name !== "open" && old.getAttribute(name) !== value) old.setAttribute(name, value);
  for (const name of HANDLERS) old[name] = fresh[name];
  patchChildren(old, fresh);
  if (!old.matches("input, select, textarea")) return;
  old.checked = checked;
  if (old.value !== (isTyping ? typed : value)) old.value = isTyping ? typed : value;
}

// As `element`, but parts may be nested, and those that are false are left out.
export const box = (tag, className, ...content) => element(tag, content.flat(Infinity).filter(Boolean), className ? { className } : {});

export const withId = (id, node) => Object.assign(node, { id });

export const button = (label, onclick, more = {}) => element("button", label, { type: "button", onclick, ...more });

export const mainButton = (label, onclick, more = {}) => button(label, onclick, { className: "main", ...more });

export const link = (label, href, className = "") => element("a", label, { href, className });

// `removal` has the properties of the button that removes it.
export const chip = (name, remove, removal, remark) => box("span", "chip", isolated(name), remark && box("small", "", remark), button("×", remove, removal));

// `save` gets the text when she leaves the field or presses Enter, if it has changed.
export function field(value, save, more = {}) {
  const leave = ({ target }) => {
    if (target.value === target.defaultValue || !target.reportValidity()) return;
    target.setAttribute("value", target.value);
    save(target.value.trim());
  };
  const onkeydown = (event) => {
    if (event.key === "Enter") leave(event);
    if (event.key === "Escape") event.target.value = event.target.defaultValue;
  };
  return element("input", [], { type: "text", defaultValue: value ?? "", onblur: leave, onkeydown, ...more });
}

export const numberField = (value, save, more = {}) =>
  field(value, (text) => save(text === "" ? null : Number(text)), { type: "number", step: "any", min: 0, ...more });

// `choices` are pairs of value and text.
export function menu(choices, value, save, more = {}) {
  const options = choices.map(([own, text]) => new Option(text, own, false, String(own) === String(value)));
  return element("select", options, { onchange: (event) => save(event.target.value), ...more });
}

export const tickBox = (label, checked, save, more = {}) =>
  box("label", "ticking", element("input", [], { type: "checkbox", checked, onchange: (event) => save(event.target.checked), ...more }), label);

export const labelled = (label, control, remark) => box("label", "labelled", box("span", "", label), control, remark && box("small", "", remark));

export const folded = (id, title, isOpen, ...content) =>
  Object.assign(box("details", "", box("summary", "", title), content), { id, open: isOpen });

export const heading = (context, title, ...actions) =>
  box("header", "", box("div", "", context && box("p", "context", context), box("h1", "", title)), box("div", "actions", actions));

export const plainTable = (className, headers, rows) =>
  box("table", className, box("thead", "", box("tr", "", headers.map((text) => element("th", text, { scope: "col" })))), box("tbody", "", rows));

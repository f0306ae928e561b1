// Files arrive by a button, or by being dropped on it or anywhere on the view.

import { box, button } from "app/controls.js";
import { refusalOf, shelf, takeWithFiles, tell } from "app/project.js";
import { byId } from "page/elements.js";

const { document } = globalThis;

const receivers = new Map();
let receiveAnywhere = null;

export const addTo = (side, table = null) => (files) => takeWithFiles({ do: "AddFiles", side, table }, files);
export const onDrop = (receive) => (receiveAnywhere = receive);

function hand(files, receive) {
  const refusal = refusalOf(files);
  if (refusal) tell(refusal);
  else if (files.length) receive(files);
}

export function fileButton(id, label, receive, className = "") {
  receivers.set(id, receive);
  const pick = () => {
    const onchange = ({ target }) => hand([...target.files], receive);
    Object.assign(byId("picker"), { value: "", accept: shelf.suffixes.join(), onchange }).click();
  };
  return button(label, pick, { id, className });
}

export const dropZone = (id, title, remark, receive, ...further) =>
  box(
    "div",
    "drop",
    box("b", "", title),
    box("p", "", remark),
    box("div", "actions", fileButton(id, "Choose files", receive, "main"), further),
    box("small", "", `Excel, CSV or Parquet, up to ${shelf.most_megabytes} MB each. They stay on this computer.`),
  );

addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  document.body.classList.remove("dragging");
  const near = event.target.closest(".takes-files")?.querySelector("button[id]");
  const receive = receivers.get(near?.id) ?? receiveAnywhere;
  if (receive) hand([...event.dataTransfer.files], receive);
  else tell("Drop booked spots on Spots, an audience on its box in Brands, answers on Send and logs on Review.", "notice");
});

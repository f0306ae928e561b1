// Messages, and what a view says while it is empty, busy or failed.

import { box, button, link, mainButton, withId } from "app/controls.js";
import { addressOf, order, place } from "app/project.js";
import { element, withCode } from "page/elements.js";

const TONES = { fault: "fault", warning: "notice", note: "aside" };

// `remedy` makes the button for a part that is no text, and `pointer` one that follows the message.
export function notice(message, remedy = ({ label }) => `“${label}”`, pointer = () => null) {
  const parts = message.parts.map((part) => (typeof part === "string" ? withCode(part) : remedy(part)));
  return box("p", TONES[message.tone], parts, " ", pointer(message));
}

export const emptyState = (title, text, ...actions) => box("div", "empty", box("h1", "", title), box("p", "", text), box("div", "actions", actions));

export const onward = (label, view) => link(label, addressOf(view), "button main");

const LACKS = {
  files: ["No spots yet", "Everything begins with your export of booked spots.", "Drop it under Spots", "spots"],
  spots: ["No booked spots", "This campaign has airtime and brands, but no booking to start from.", "Make a whole plan", "plan"],
  audience: ["No audience yet", "To know what a spot reaches, Reachfront needs ratings, or a panel and its viewing.", "Add them under Brands", "brands"],
};

const MISFIT = "The trades that were sent or vetoed no longer fit the booked spots. Put back the export that they were made from, or for a new booking, begin a new project.";

export function statusOf(view) {
  const lack = view.is_empty && place.view !== "spots" ? "files" : view.lacks;
  if (lack) return emptyState(...LACKS[lack].slice(0, 2), onward(...LACKS[lack].slice(2)));
  return view.busy ? progress(view) : view.failed && failure(view.failed);
}

function progress({ busy, can_stop: canStop }) {
  const bar = element("progress", [], { ariaLabel: busy.label, ...(busy.fraction === null ? {} : { value: busy.fraction }) });
  const reach = busy.mean_reach === null ? "" : `best so far: mean reach ${busy.mean_reach.toFixed(2)}%, before the final count · `;
  const label = busy.is_stopped ? "Stopping…" : place.view === "plan" ? "Stop, and keep the best so far" : "Stop, and keep what is finished";
  const stop = button(label, () => order(`stop/${place.view}`), { id: "stop", ariaDisabled: busy.is_stopped });
  const words = Object.assign(box("b", "", `${busy.label}…`), { role: "status" });
  return withId("busy", box("div", "busy", words, bar, box("span", "note", `${reach}${Math.floor(busy.seconds)} s`), canStop && busy.label === "Searching" && stop));
}

function failure({ is_in_reading: isInReading, is_in_replies: isInReplies, messages }) {
  const title = isInReading ? "Something in the campaign must be mended first" : "That did not work";
  const ways = isInReading
    ? [onward("Go to Spots", "spots"), link("Go to Brands", addressOf("brands"), "button")]
    : [!["plan", "curves"].includes(place.view) && mainButton("Try again", () => order("retry")), box("span", "note", "Your work is saved, and Undo takes back the last step.")];
  return Object.assign(box("div", "failure", box("h2", "", title), isInReplies && box("p", "", MISFIT), messages.map((each) => notice(each)), box("div", "actions", ways)), { role: "alert" });
}

export const overtaken = (renew) =>
  box("p", "notice", "Time has passed, and some of these spots are now too close for the notice that you set. ", button("Bring the list up to date", renew));

// The views that are a report in a frame, under its controls: the whole plan, curves and the review.

import { box, button, draw, mainButton, menu, numberField, tickBox, withId } from "app/controls.js";
import { addTo, dropZone, fileButton, onDrop } from "app/dropping.js";
import { emptyState } from "app/notices.js";
import { download, refresh, take, within } from "app/project.js";
import { showReading } from "app/reading.js";
import { byId, counted, element } from "page/elements.js";

const STALE = "Spots, brands, terms or answers have changed since this was made. Run it again to take them in.";
const FIRST_WISHES = { is_like_for_like: true, spares_every_brand: true, max_changes: null, time_limit: null };
let wishes = null;
let wishesOf = null;
let showsLog = false;

const saveButton = (label, path, name) => button(label, () => download(path, name));

// `connect` gets the frame's document once it is there.
function showFrame(view, name, connect = () => {}) {
  const holder = byId("report-frame");
  const src = view.report && within(`downloads/${name}.html?of=${encodeURIComponent(view.report)}`);
  holder.hidden = !src;
  if (!src) return;
  if (holder.firstChild?.getAttribute("src") === src) return holder.firstChild.isLoaded && connect(holder.firstChild.contentDocument);
  const onload = ({ target }) => {
    target.isLoaded = true;
    connect(target.contentDocument);
  };
  holder.replaceChildren(element("iframe", [], { src, title: "The report", onload }));
}

function showSearch(view, bar, empty) {
  const isCutOff = view.search && !view.report && !view.busy && !view.failed;
  showReading(byId("report-logs"), "logs", view, false);
  draw(
    byId("report-head"),
    bar && withId("bar", box("div", "controls bar", bar)),
    view.report && view.has_replies && !view.is_stale && box("p", "aside", "Here the booking includes the trades that were accepted."),
    view.is_stale && box("p", "notice", STALE),
    isCutOff && box("p", "notice", "The last search did not get to its end. Run it again."),
    !view.report && !view.busy && !view.failed && empty,
  );
}

export function showWholePlan(view) {
  const own = view.search?.name;
  if (own !== wishesOf) [wishes, wishesOf] = [{ ...(view.search?.wishes ?? FIRST_WISHES) }, own];
  const wish = (name) => (value) => (wishes[name] = value);
  const kinds = [[true, "Like for like"], [false, "Free"]];
  const isBooked = view.is_booked ?? true;
  const begin = () => view.can_stop || take({ do: "BeginSearch", kind: "plan", wishes });
  const bar = [
    isBooked && [
      menu(kinds, wishes.is_like_for_like, (chosen) => wish("is_like_for_like")(chosen === "true"), { id: "plan-kind", ariaLabel: "What may change" }),
      tickBox("No brand loses", wishes.spares_every_brand, wish("spares_every_brand")),
      box("label", "", "Changes, at most", numberField(wishes.max_changes, wish("max_changes"), { placeholder: "Any", step: 1 })),
    ],
    box("label", "", "Seconds", numberField(wishes.time_limit, wish("time_limit"), { id: "seconds", placeholder: "Usual" })),
    button(view.report ? "Search again" : "Search", begin, { id: "search", className: view.report ? "" : "main", ariaDisabled: Boolean(view.can_stop) }),
    view.report &&
      box(
        "div",
        "actions",
        "Save:",
        isBooked && saveButton("Stations' lists", "swaps.zip", "lists for the stations.zip"),
        saveButton("Plan", "plan.xlsx", "plan.xlsx"),
        saveButton("Report", "plan.html", "whole plan.html"),
      ),
  ];
  const text =
    "It gains more than a short list of trades, but its changes hold only all together. Like for like, each booked spot keeps its break and its length, and only its brand changes. " +
    `Free, spots may also be split, joined or left empty.${view.has_replies ? " It starts from the trades that were accepted, and leaves refused spots alone." : ""}`;
  showSearch(view, bar, emptyState("Share out all the spots anew", text));
  showFrame(view, "plan", (report) => {
    const plans = report.getElementById("plan");
    report.removeEventListener("choose", saveChoice);
    if (Number(plans.value) !== view.search.chosen) {
      plans.value = view.search.chosen;
      plans.dispatchEvent(new Event("change"));
    }
    report.addEventListener("choose", saveChoice);
  });
}

const saveChoice = ({ detail }) => take({ do: "ChoosePlan", chosen: detail });

export function showCurves(view) {
  const begin = () => take({ do: "BeginSearch", kind: "curves" });
  const saves = box("div", "actions", "Save:", saveButton("Workbook", "curves.xlsx", "curves.xlsx"), saveButton("Report", "curves.html", "curves.html"));
  const bar = (view.report || view.failed) && [button("Draw them again", begin, { id: "search" }), view.report && saves];
  const text = "For each brand, from half of what it books to half as much again: the reach, and the spots to cancel or take over at each station.";
  showSearch(view, bar, emptyState("What would a cut cost, and what would more buy?", text, mainButton("Draw the curves", begin, { id: "search" })));
  showFrame(view, "curves");
}

export function showReview(view) {
  const hasLogs = view.lists.files.length > 0;
  const booking = view.accepted ? `The booking, with ${counted(view.accepted, "accepted spot")}` : "The booking";
  const meant = menu([[false, booking], [true, "The whole plan that I chose"]], view.is_of_whole_plan, (chosen) => take({ do: "SetMeantToAir", is_whole_plan: chosen === "true" }), { id: "meant" });
  const turn = (isLog) => () => {
    showsLog = isLog;
    refresh();
  };
  const isLogShown = hasLogs && !view.busy && (showsLog || !view.report);
  const doubts = view.messages?.length ? ` (${counted(view.messages.length, "remark")})` : "";
  const bar = [
    view.report && box("div", "switch", button("The review", turn(false), { ariaPressed: !showsLog }), button(`The logs${doubts}`, turn(true), { ariaPressed: showsLog })),
    view.has_whole_plan ? box("label", "", "Meant to air", meant) : box("span", "note", `Held against: ${booking.toLowerCase()}.`),
    hasLogs && box("span", "takes-files", fileButton("viewing-on-air", "Add the viewing of these days", addTo("booked", "viewing"))),
    view.report && box("div", "actions", "Save:", saveButton("Claims", "review.xlsx", "review.xlsx"), saveButton("Report", "review.html", "review.html")),
  ];
  const simulate = view.is_example && button("Simulate the logs", () => take({ do: "AirExample" }));
  const remark = "The spots that aired, as each station sends them. You get what was missed or moved, each brand against its promise, and what is owed.";
  onDrop(addTo("logs"));
  draw(byId("report-head"), withId("bar", box("div", "controls bar", bar)), !hasLogs && dropZone("first-logs", "Drop the stations' logs here", remark, addTo("logs"), simulate));
  showReading(byId("report-logs"), "logs", view, isLogShown);
  showFrame(isLogShown ? {} : view, "review");
}

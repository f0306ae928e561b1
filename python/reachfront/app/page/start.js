// Goes to the view that the address names, and shows what the server says of it.

import { showBrandsView } from "app/brands.js";
import { button, draw, link } from "app/controls.js";
import { onDrop } from "app/dropping.js";
import { showHome } from "app/home.js";
import { emptyState, statusOf } from "app/notices.js";
import { addressOf, ask, inTurn, onView, place, refresh, shelf, take, tell, within } from "app/project.js";
import { showCurves, showReview, showWholePlan } from "app/reports.js";
import { showSend } from "app/send.js";
import { showSpots } from "app/spots.js";
import { showTrades } from "app/trades.js";
import { byId } from "page/elements.js";

const { document, history, location } = globalThis;

const VIEWS = {
  spots: ["Spots", "spots", showSpots],
  brands: ["Brands", "brands-view", showBrandsView],
  trades: ["Trades", "trades-view", showTrades],
  send: ["Send", "send-view", showSend],
  plan: ["Whole plan", "report-view", showWholePlan],
  curves: ["Curves", "report-view", showCurves],
  review: ["Review", "report-view", showReview],
};
let hasMoved = false;

function show(view) {
  const [, id, showView] = VIEWS[place.view] ?? ["", "home", showHome];
  const isBlocked = place.view !== "spots" && (view.is_empty || view.lacks || (view.failed?.is_in_reading && !view.rounds?.length));
  draw(byId("status"), statusOf(view));
  for (const section of document.querySelectorAll("main > section")) section.hidden = section.id !== id || isBlocked;
  for (const [way, word] of [["undo", "Undo"], ["redo", "Redo"]]) {
    Object.assign(byId(way), { ariaDisabled: !view[way], title: view[way] ? `${word}: ${view[way]}` : "" });
  }
  onDrop(null);
  if (!isBlocked) showView(view);
  if (hasMoved) byId("main").focus({ preventScroll: true });
  hasMoved = false;
}

function follow() {
  const [project, view] = location.hash.slice(1).split("/");
  // The views keep parts of a project while they wait, so the next one gets a new page.
  if (place.project !== null && place.project !== decodeURIComponent(project)) return inTurn(() => location.reload());
  Object.assign(place, project ? { project: decodeURIComponent(project), view: Object.hasOwn(VIEWS, view) ? view : "spots" } : { project: null, view: "home" });
  const tabs = Object.entries(VIEWS).map(([name, [title]]) => Object.assign(link(title, addressOf(name)), { ariaCurrent: name === place.view ? "page" : null }));
  draw(byId("tabs"), project && tabs);
  draw(byId("status"));
  for (const section of document.querySelectorAll("main > section")) section.hidden = true;
  byId("history").hidden = !project;
  byId("project-name").textContent = place.project ?? "";
  document.title = project ? `${VIEWS[place.view][0]} · ${place.project} · Reachfront` : "Reachfront";
  globalThis.scrollTo(0, 0);
  // A failure shows in the view itself.
  if (project) ask(within(`views/${place.view}`), {}).catch(() => {});
  refresh();
}

const turn = (way) => byId(way.toLowerCase()).ariaDisabled !== "true" && take({ do: way });

byId("undo").onclick = () => turn("Undo");
byId("redo").onclick = () => turn("Redo");
addEventListener("keydown", (event) => {
  const isTyping = event.target.matches("input:not([type=checkbox]), textarea");
  const way = { z: event.shiftKey ? "Redo" : "Undo", y: "Redo" }[event.key.toLowerCase()];
  if (!way || !(event.ctrlKey || event.metaKey) || isTyping || place.project === null) return;
  event.preventDefault();
  turn(way);
});
addEventListener("hashchange", () => {
  hasMoved = true;
  tell(null);
  follow();
});
// Another tab may have been at work.
document.addEventListener("visibilitychange", () => document.hidden || refresh());
onView(show, (text) => draw(byId("status"), emptyState("This cannot be shown", text, button("Try again", refresh))));

try {
  Object.assign(shelf, await ask("/api/projects"));
  // A launch opens where she was. Its key is now in a cookie, and leaves the address.
  const launch = new URLSearchParams(location.search);
  const last = launch.has("key") && shelf.projects.find(({ name }) => name === (launch.get("project") ?? name));
  history.replaceState(null, "", `/${location.hash || (last ? addressOf(last.view || "spots", last.name) : "")}`);
  follow();
} catch (error) {
  tell(error.message);
}

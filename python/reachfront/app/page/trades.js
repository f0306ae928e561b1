// The view of the trades: the report's list, tiles and curve, with exact figures from the server.

import { calendar } from "app/calendar.js";
import { box, button, draw, folded, heading, link, mainButton } from "app/controls.js";
import { notice, overtaken } from "app/notices.js";
import { addressOf, download, goTo, place, take } from "app/project.js";
import { byId, counted, data, element, isolated, setData, withCode } from "page/elements.js";
import { cell } from "trades/figures.js";
import { listTrades, showBoxes } from "trades/list.js";
import { onTick, ticked, tickedTrades, tickFirst } from "trades/ticked.js";
import { showBrands, showTotals } from "trades/totals.js";

const { document } = globalThis;

const PARTS = { trades: "List", calendar: "Calendar", "every-figure": "Each brand" };
const MAIN_FIGURES = ["Brand", "Reach %", "Gain", "GRP", "Spend"];
const SHOWN_UNDER_BRANDS = ["Target", "Frequency"];
let part = "trades";
let last = null;
let listed = null;

export const renewList = (terms) => take({ do: "SetTerms", terms });

export async function sendTicked() {
  if (await take({ do: "Send" })) goTo("send");
}

export function showTrades(view) {
  byId("trades-view").ariaBusy = Boolean(view.busy);
  if (!view.data) {
    // While the next list is made, the last one stays, dimmed.
    const isKept = view.busy && listed !== null;
    byId("trades-head").hidden = !isKept;
    byId("trades-body").hidden ||= !isKept;
    draw(byId("trades-foot"), ruledOut(view));
    return;
  }
  last = view;
  const isNew = listed?.list !== view.list;
  if (isNew) listed = view;
  setData(listed.data);
  if (isNew) relist();
  ticked.clear();
  for (const trade of data.trades) if (view.ticked.includes(trade.trade)) ticked.add(trade);
  byId("trades-head").hidden = false;
  byId("trades-body").hidden = !data.trades.length;
  draw(byId("trades-head"), head(view));
  draw(byId("trades-foot"), ruledOut(view), box("p", "note", "Veto: the brand that was to get that spot will not be offered it again. Lock: the spot stays as booked. ", withCode(view.caveat)));
  if (data.trades.length) showChoice(view);
}

function relist() {
  const blocks = () => [...byId("trades").children];
  const focused = blocks().findIndex((block) => block.contains(document.activeElement));
  listTrades((row) => {
    const [out, into] = [cell(row, "brand_out"), cell(row, "brand_in")];
    const action = (name, title) => button(name, () => take({ do: name, row }), { className: "small", title, ariaLabel: `${name}: ${title}` });
    return [action("Veto", `Never offer this spot to ${into}`), action("Lock", `This spot stays with ${out}`)];
  });
  if (focused >= 0) (blocks()[focused] ?? blocks().at(-1))?.querySelector("input").focus({ preventScroll: true });
}

function head(view) {
  const { max_spots: most, notice_hours: hours } = view.terms;
  const terms = `Up to ${counted(most, "spot")}, with ${hours === null ? "no notice" : `${counted(hours, "hour")} of notice`}`;
  const title = data.trades.length && !view.ticked.length ? "No trade is ticked" : view.headline;
  return [
    heading([`${view.context} · `, link(terms, addressOf("brands"))], title),
    box("p", "basis", (data.trades.length ? view.basis : view.basis.slice(1)).filter(Boolean).join(" ")),
    view.is_overtaken && overtaken(() => renewList(view.terms)),
    view.messages.map((each) => notice(each)),
  ];
}

function showChoice(view) {
  const showPart = (id) => {
    part = id;
    showChoice(last);
  };
  const parts = Object.entries(PARTS).map(([id, title]) => button(title, () => showPart(id), { ariaPressed: id === part }));
  const page = button("Save a page for brand managers", () => download("trades.html", "trades.html"));
  draw(byId("trades-controls"), box("div", "switch", parts), button("Tick all", () => tickFirst(data.trades.length)), button("Tick none", () => tickFirst(0)), box("div", "actions", page));
  for (const id of Object.keys(PARTS)) byId(id).hidden = id !== part;
  showBoxes();
  data.trades.forEach(({ trade }, at) => {
    const block = byId("trades").children[at];
    const isSent = view.sent.includes(trade);
    block.querySelector("input").disabled = isSent;
    block.querySelector(".sent")?.remove();
    if (isSent) block.firstChild.append(element("span", "Sent, and waiting for an answer", { className: "sent" }));
  });
  showTotals(view.totals);
  showBrands(view.totals, byId("main-figures"), (header) => MAIN_FIGURES.includes(header));
  if (part === "every-figure") showBrands(view.totals, byId("brands"), (header) => !SHOWN_UNDER_BRANDS.includes(header));
  if (part === "calendar") draw(byId("calendar"), calendar(view.days, () => showChoice(last)));
  const label = `Prepare the emails for ${counted(view.to_send, view.sent.length ? "new trade" : "trade")}`;
  draw(byId("trades-send"), view.to_send ? mainButton(label, sendTicked, { id: "prepare" }) : link("Go to Send", addressOf("send"), "button"));
}

function ruledOut({ vetoes, locks }) {
  const lift = (label, step) => button(label, () => take(step), { className: "small" });
  const veto = (row, place) => box("li", "", "Not for ", isolated(row.brand_in), ": ", isolated(row.station), `, ${row.date} ${row.time} `, lift("Lift the veto", { do: "LiftVeto", place }));
  const lock = (spot) => box("li", "", "Stays with ", isolated(spot.brand), ": ", isolated(spot.channel), `, ${spot.start} `, lift("Unlock", { do: "Unlock", place: spot.place }));
  const title = `${vetoes.length} vetoed and ${locks.length} locked`;
  return vetoes.length + locks.length > 0 && folded("ruled-out", title, true, box("ul", "", vetoes.map(veto), locks.map(lock)));
}

onTick(showBoxes, () => take({ do: "Tick", ticked: tickedTrades().map(({ trade }) => trade) }));
addEventListener("resize", () => place.view === "trades" && last && data.trades.length && showTotals(last.totals));
byId("trades-view").addEventListener(
  "click",
  (event) => {
    if (byId("trades-view").ariaBusy !== "true") return;
    event.preventDefault();
    event.stopPropagation();
  },
  { capture: true },
);

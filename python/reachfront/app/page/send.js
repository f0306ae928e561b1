// The view of what goes to the stations, and of what they answer.

import { box, button, draw, folded, heading, link, menu, plainTable, withId } from "app/controls.js";
import { fileButton, onDrop } from "app/dropping.js";
import { notice, overtaken } from "app/notices.js";
import { addressOf, download, take, takeWithFiles, tell } from "app/project.js";
import { renewList, sendTicked } from "app/trades.js";
import { byId, counted, element, isolated } from "page/elements.js";

const REPLIES = [["", "Waiting"], ["accepted", "Accepted"], ["refused", "Refused"]];

const NEEDED = "A needed trade is not ticked, so a brand may lose reach or be outside the tolerance.";

const readAnswers = (files) => takeWithFiles({ do: "ReadAnswers" }, files);
const mark = (rows, reply) => take({ do: "Mark", places: rows.map(({ place }) => place), reply: reply || null });
const isWaiting = (row) => !row.reply && !row.withdrawn_in;

export function showSend(view) {
  const waiting = view.rounds.flatMap(({ stations }) => stations.flatMap(({ rows }) => rows.filter(isWaiting))).length;
  const title = !view.rounds.length ? "Nothing has been sent yet" : waiting ? `${counted(waiting, "spot")} waiting for an answer` : "Every spot has its answer";
  const report = button("Save the report for the client", () => download("client.html", "report for the client.html"), {
    id: "client-report",
    title: view.rounds.length ? "The booking against the plan with the trades that are accepted or waiting" : "The booking against the plan with the ticked trades",
  });
  onDrop(readAnswers);
  draw(
    byId("send-view"),
    withId("send-head", heading(view.replies, title, view.rounds.length > 0 && fileButton("answers", "Add an answered sheet", readAnswers), report)),
    withId("unsent", box("div", "panel", view.new ? unsent(view, waiting) : box("p", "note", view.busy ? "Looking for what is new…" : "There is no new list."))),
    withId("send-notices", box("div", "", (view.messages ?? []).map((each) => notice(each)), view.new?.unticked_needed > 0 && box("p", "notice", NEEDED))),
    view.rounds.map(round),
    view.has_whole_plan && box("p", "aside", "This is for trades. A whole plan holds only all together, so its workbooks and emails are saved under ", link("Whole plan", addressOf("plan")), "."),
  );
}

function unsent({ new: fresh, rounds, is_overtaken: isOvertaken, terms }, waiting) {
  const trades = link("Trades", addressOf("trades"));
  if (!fresh.trades && !fresh.withdrawn) {
    const next = "Send each station its email, with its workbook attached. When they answer, mark it below, or drop the answered workbooks on this page.";
    return box("p", "", waiting ? next : [rounds.length ? "There is nothing new to send. Tick more " : "Tick some ", trades, ", and their emails are made here."]);
  }
  const sentences = [
    fresh.trades > 0 && [box("b", "", counted(fresh.trades, rounds.length ? "new trade" : "trade")), `, asking for ${counted(fresh.spots, "spot")} on ${counted(fresh.stations, "station")}, as ticked under `, trades, ". "],
    fresh.needed > 0 && `${fresh.needed} of them ${fresh.needed > 1 ? "mend" : "mends"} what was only partly accepted, and must be sent. `,
    fresh.withdrawn > 0 && [box("b", "", counted(fresh.withdrawn, "request")), " to withdraw, for trades that no longer fit. "],
    waiting > 0 && "All this changes with each answer, so wait for those that are on their way.",
  ];
  return [box("p", "", sentences), button("Prepare the emails", sendTicked, { id: "prepare-round", className: waiting ? "" : "main" }), isOvertaken && overtaken(() => renewList(terms))];
}

function round({ number, day, stations }, at) {
  const all = button("Save one workbook with every station", () => download(`stations.xlsx?round=${number}`, `round ${number}.xlsx`), { className: "small" });
  const title = box("h2", "", `Round ${number} `, box("small", "", day), stations.filter(({ rows }) => rows.length).length > 1 && all);
  return withId(`round-${number}`, box("div", "round", title, stations.map((each, place) => station(each, number, `${number}-${place}`, at === 0))));
}

function station({ station: name, email, rows, withdrawn }, round, id, isLatest) {
  const copy = () => navigator.clipboard.writeText(email).then(() => tell(`The email for ${name} is copied. Paste it, and attach the workbook.`, "done"), () => tell("The browser does not allow copying. Open the text, and select it."));
  const save = () => download(`stations.xlsx?round=${round}&station=${encodeURIComponent(name)}`, `round ${round} ${name}.xlsx`);
  const waiting = rows.filter(isWaiting);
  const size = [rows.length > 0 && `${counted(rows.length, "spot")} to change`, withdrawn > 0 && `${counted(withdrawn, "earlier request")} withdrawn in the email`].filter(Boolean).join(", ");
  const actions = [
    button("Copy the email", copy, { className: isLatest ? "strong" : "" }),
    rows.length > 0 && button("Save the workbook", save, { className: isLatest ? "strong" : "" }),
    rows.length > 0 && button("All accepted", () => waiting.length && mark(waiting, "accepted"), { ariaDisabled: !waiting.length }),
  ];
  const line = (row) => {
    const { trade, length, brand_out: out, brand_in: into } = row.cells;
    const replies = row.withdrawn_in ? [["", "Withdrawn"], ...REPLIES.slice(1)] : REPLIES;
    const reply = menu(replies, row.reply ?? "", (word) => mark([row], word), { id: `reply-${row.place}`, className: row.reply ?? "", ariaLabel: `Answer for ${row.when} on ${name}` });
    return box("tr", "", [String(trade), row.when, `${length} s`, isolated(out), isolated(into), reply].map((content) => element("td", content)));
  };
  return box(
    "article",
    "panel",
    box("header", "", box("h3", "", isolated(name), " ", box("small", "", size)), box("div", "actions", actions)),
    rows.length > 0 && plainTable("", ["Trade", "When", "Length", "Take out", "Put in", "Answer"], rows.map(line)),
    folded(`email-${id}`, "The text of the email", !rows.length, box("pre", "", email)),
  );
}

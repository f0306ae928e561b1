// The view of the brands: their grid, the audience, and the terms of the trades.

import { setSetting } from "app/columns.js";
import { box, button, chip, draw, field, heading, labelled, menu, numberField, plainTable, tickBox, withId } from "app/controls.js";
import { addTo, fileButton } from "app/dropping.js";
import { notice, onward } from "app/notices.js";
import { take } from "app/project.js";
import { fileChip } from "app/reading.js";
import { byId, counted, element, isolated, isolatedText, setData, whole } from "page/elements.js";

const AUDIENCES = [
  ["ratings", "Ratings", "By station and time band, as on a rate card."],
  ["panel", "Panel", "A row for each person, with weight, sex and age."],
  ["viewing", "Viewing", "Who watched which station, from when to when."],
  ["known_reach", "Known reach", "GRP and reach of earlier campaigns, to go with ratings."],
];
const GRID = ["Brand", "Spots", "Target", "Frequency", "First day", "Last day", "Budget", "Rivals"];

export function showBrandsView(view) {
  // While the campaign is read anew, the grid stays, so that she can go on typing.
  if (!view.brands) return;
  setData({ brands: { names: view.brands.map(({ brand }) => brand) } });
  const dropEdits = button("Take all from the files again", () => take({ do: "DropEdits" }), { className: "small" });
  draw(
    byId("brands-view"),
    heading("Filled from your list. Change only what it does not know.", counted(view.brands.length, "brand"), view.findings?.length > 0 && button(`${counted(view.findings.length, "warning")} below`, () => byId("findings").scrollIntoView(), { className: "warned" }), onward("Next: trades", "trades")),
    withId("brand-messages", box("div", "", view.messages.map((each) => notice(each)))),
    withId("setting-up", box("div", "beside", terms(view), audience(view))),
    withId("grid", plainTable("", GRID, view.brands.map((brand, at) => brandRow(brand, at, view)))),
    box(
      "p",
      "note",
      "A target is written like W25-54 or A18-49. Frequency is how often someone must see a brand to count as reached. Rivals never share a break. ",
      "Trades keep each brand near what it has booked, whatever its budget. To spend more or less, make a whole plan. ",
      view.has_edits && dropEdits,
    ),
    view.findings?.length > 0 && withId("findings", box("div", "", box("h2", "", "Worth knowing"), view.findings.map((each) => notice(each)))),
  );
}

function brandRow(brand, at, view) {
  const cellOf = (column) => brand.own[column] ?? brand[column];
  // One day alone would leave the other end of the flight open.
  const flight = { first_day: cellOf("first_day") ?? null, last_day: cellOf("last_day") ?? null };
  const cell = (column, title, make, more = {}) => {
    const save = (value) => take({ do: "EditBrand", brand: brand.brand, cells: { ...(column in flight ? flight : {}), [column]: value } });
    const mark = view.marks.find((each) => each.brand === brand.brand && each.column === column);
    const looks = { className: mark ? `is-${mark.tone}` : "", ariaInvalid: mark?.tone === "fault" };
    return box("td", "", make(cellOf(column), save, { id: `${column}-${at}`, ariaLabel: `${title} of ${brand.brand}`, ...looks, ...more }));
  };
  return box(
    "tr",
    "",
    element("th", isolated(brand.brand), { scope: "row", title: brand.brand }),
    box("td", "", whole(brand.spots)),
    cell("target", "Target", field, { placeholder: "Everybody", dir: "auto", title: cellOf("target") ?? "" }),
    cell("frequency", "Frequency", numberField, { min: 1, step: 1 }),
    cell("first_day", "First day", field, { type: "date" }),
    cell("last_day", "Last day", field, { type: "date" }),
    cell("budget", "Budget", numberField),
    box("td", "", box("div", "rivals", rivals(brand.brand, at, view))),
  );
}

// Or else each press would add the next brand.
function openOnArrows(event) {
  if (!event.key.startsWith("Arrow")) return;
  event.preventDefault();
  event.target.showPicker?.();
}

function rivals(brand, at, view) {
  const own = view.rivals.filter((pair) => pair.includes(brand)).map((pair) => pair.find((each) => each !== brand));
  const set = (rival, isRival) => take({ do: "SetRival", brand, rival, is_rival: isRival });
  const others = view.brands.map((each) => each.brand).filter((each) => each !== brand && !own.includes(each));
  const rivalChip = (rival) => chip(rival, () => set(rival, false), { ariaLabel: `${rival} is no rival of ${brand}` });
  const choices = [["", "Add…"], ...others.map((each) => [each, isolatedText(each)])];
  return [own.map(rivalChip), others.length > 0 && menu(choices, "", (rival) => set(rival, true), { id: `rivals-${at}`, onkeydown: openOnArrows, ariaLabel: `Add a rival of ${brand}` })];
}

function terms({ terms: own, tolerance, changes_from: changesFrom }) {
  // Changed in place, as she may set the next before this one is back.
  const set = (name) => (value) => take({ do: "SetTerms", terms: { ...Object.assign(own, { [name]: value }), max_spots: own.max_spots ?? undefined } });
  const notice = numberField(own.notice_hours, set("notice_hours"), { id: "notice", placeholder: "None" });
  const share = numberField(tolerance, (value) => setSetting("tolerance", value === null ? null : `${value}%`), { id: "tolerance", max: 100 });
  return box(
    "div",
    "panel",
    box("h2", "", "What may change"),
    box(
      "div",
      "fields",
      labelled("Notice, in hours", notice, changesFrom ? `Nothing changes before ${changesFrom}.` : "Stations usually need 48."),
      labelled("Tolerance, in %", share, "How far a brand's spend may move."),
      labelled("Spots, at most", numberField(own.max_spots, set("max_spots"), { id: "max-spots", min: 2, step: 1 }), "In one list of trades."),
    ),
    tickBox("Keep each trade to one station", own.is_by_station, set("is_by_station"), { id: "by-station" }),
  );
}

function audience(view) {
  const part = ([table, title, remark]) => {
    const own = view.audience_files.filter((file) => file.table === table).map((file) => fileChip("booked", file));
    return box("div", "takes-files", fileButton(`add-${table}`, `Add ${title.toLowerCase()}`, addTo("booked", table)), own.length ? own : box("small", "", remark));
  };
  return box("div", "panel", box("h2", "", "Audience"), box("p", view.has_audience ? "" : "loss strong", view.audience), box("div", "fields", AUDIENCES.map(part)));
}

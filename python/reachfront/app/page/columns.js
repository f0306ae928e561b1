// What each column was taken for, which rows are read, and how dates and numbers are.

import { box, button, field, folded, labelled, menu, tickBox, withId } from "app/controls.js";
import { refresh, take } from "app/project.js";
import { isolated, isolatedText } from "page/elements.js";

export const COLUMNS = {
  brand: "Brand",
  channel: "Station",
  date: "Date",
  start: "Time",
  length: "Length",
  cost: "Cost",
  rating: "Rating",
  show: "Programme",
  film: "Film",
  target: "Target",
  break: "Spot id",
  pod: "Break no.",
};
const NEEDED = ["brand", "channel", "start", "length"];
const FILLABLE = ["brand", "channel", "date", "length", "cost", "rating", "target"];
// No header of a file begins with a space.
const OWN_CHOICE = " own";
const SETTINGS = [
  ["date_order", "Dates such as 03/04", [["dmy", "Day first"], ["mdy", "Month first"]]],
  ["dates", "A spot at 01:00 is", [["calendar", "On its date"], ["broadcast", "In the night after its date"]]],
  ["decimal", "Decimals follow", [["point", "A point"], ["comma", "A comma"]]],
  ["day_start", "The day starts at", "06:00"],
  ["universe", "People in a rating of 100", "8400000"],
  ["time_zone", "Time zone", "Europe/Berlin"],
  ["encoding", "Encoding of text", "cp1250"],
];
let filterHeader = null;

export const setOption = (side, option, name, value) => take({ do: "SetOption", side, option, name, value });
export const setSetting = (name, value) => take({ do: "SetSetting", name, value });

export function columnChoices(side, sheet, lists) {
  const card = ([name, title]) => {
    const choice = sheet.choices[name];
    const header = choice?.header ?? "";
    const isLacking = choice?.confidence === "open" || (NEEDED.includes(name) && !header && !choice?.value);
    const headers = [...new Set([...sheet.own_headers, header])].filter(Boolean);
    const choices = [["", isLacking ? "Choose…" : "None"], ...headers.map((each) => [each, isolatedText(each)])];
    if (name in lists.columns) choices.push([OWN_CHOICE, "Let Reachfront choose"]);
    const column = menu(choices, header, (chosen) => setOption(side, "columns", name, chosen === OWN_CHOICE ? null : chosen), { id: `columns-${name}` });
    const placeholder = choice?.value ?? (header ? "if empty" : "one for all");
    const more = { id: `fill-${name}`, placeholder, dir: "auto", ariaLabel: `${title} ${header ? "for empty cells" : "for all rows"}` };
    const fill = FILLABLE.includes(name) && field(lists.fill[name], (text) => setOption(side, "fill", name, text || null), more);
    const tone = isLacking ? "lacking" : choice?.confidence === "guess" ? "guessed" : header || choice?.value ? "" : "unused";
    return Object.assign(box("div", `column ${tone}`, labelled(title, column), fill), { title: choice ? `${choice.confidence}: ${choice.reason}` : "" });
  };
  return withId("columns", box("div", "columns", Object.entries(COLUMNS).map(card)));
}

export function filters(side, sheet, { only }) {
  const headers = Object.keys(sheet.values);
  const header = [filterHeader, ...Object.keys(only), sheet.advertiser].find((each) => headers.includes(each)) ?? "";
  const kept = only[header] ?? [];
  const look = (chosen) => {
    filterHeader = chosen;
    refresh();
  };
  const set = (value) => (isKept) => setOption(side, "only", header, isKept ? [...kept, value] : kept.filter((each) => each !== value));
  const others = Object.keys(only).filter((each) => each !== header);
  const lift = (name) => button(["Not only some of ", isolated(name)], () => setOption(side, "only", name, null), { className: "small" });
  const column = menu([["", "Choose a column…"], ...headers.map((each) => [each, isolatedText(each)])], header, look, { id: "filter-column" });
  const values = (sheet.values[header] ?? []).map((value) => tickBox(isolated(value), kept.includes(value), set(value)));
  return withId("filters", box("div", "controls", box("label", "", "Read only the rows of one advertiser, or with some value:", column), values, others.map(lift)));
}

export function readingSettings(settings) {
  const control = ([name, title, choices]) => {
    const [save, id] = [(value) => setSetting(name, value || null), `setting-${name}`];
    const isMenu = Array.isArray(choices);
    return labelled(title, isMenu ? menu([["", "As the file shows"], ...choices], settings[name] ?? "", save, { id }) : field(settings[name], save, { id, placeholder: `such as ${choices}` }));
  };
  return folded("settings", "How dates and numbers are read", false, box("div", "fields", SETTINGS.map(control)));
}

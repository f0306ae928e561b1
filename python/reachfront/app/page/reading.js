// How files were read, whether booked spots or logs: the files, their messages and their rows.

import { columnChoices, filters, readingSettings, setOption, setSetting } from "app/columns.js";
import { box, button, chip, draw, folded, link, withId } from "app/controls.js";
import { addTo, fileButton } from "app/dropping.js";
import { notice } from "app/notices.js";
import { addressOf, take } from "app/project.js";
import { pointAt, showRows } from "app/rows.js";
import { byId, counted, isolated } from "page/elements.js";

const TABLES = { spots: "booked spots", aired: "what aired", breaks: "airtime" };
let chosenOrigin = null;

export function showReading(parent, side, view, isShown) {
  if (byId("reading").parentNode !== parent) parent.append(byId("reading"));
  byId("reading").hidden = !isShown;
  if (!isShown) return;
  const redraw = () => showReading(parent, side, view, isShown);
  const choose = (sheet) => {
    chosenOrigin = sheet.origin;
    redraw();
  };
  // While it is read anew, all stays as it was.
  if (view.busy && byId("reading").dataset.side === side) return;
  byId("reading").dataset.side = side;
  const sheets = view.sheets ?? [];
  const sheet = sheets.find(({ origin }) => origin === chosenOrigin) ?? sheets[0];
  const pointer = ({ cell, is_typed: isTyped }) => {
    if (isTyped) return link("Go to Brands", addressOf("brands"));
    return cell && button("Show the cell", () => (choose(sheets[cell.sheet]), pointAt(cell)), { className: "small" });
  };
  draw(
    byId("reading-top"),
    withId("files", box("div", "files", view.lists.files.map((file) => fileChip(side, file, view.read_as)), fileButton(`more-${side}`, "Add files", addTo(side)))),
    withId("messages", box("div", "", (view.messages ?? []).map((each) => notice(each, (part) => remedy(side, part), pointer)))),
  );
  byId("sheet-part").hidden = !sheet;
  if (sheet) {
    const tab = (each) => button([isolated(each.origin), box("small", "", ` ${counted(each.rows, "row")}`)], () => choose(each), { ariaPressed: each === sheet });
    draw(byId("sheet-top"), sheets.length > 1 && box("div", "switch", sheets.map(tab)), sheet.is_list && [columnChoices(side, sheet, view.lists), filters(side, sheet, view.lists)]);
    showRows({ ...sheet, side, place: sheets.indexOf(sheet), reading: view.reading, pageSize: view.rows_in_a_page });
  }
  draw(byId("reading-bottom"), (view.notes ?? []).map((each) => notice(each)), corrections(view.corrections), readingSettings(view.settings));
}

// `readAs` has the tables of each file, by its name.
export function fileChip(side, file, readAs) {
  const name = file.path.split("/").at(-1);
  const tables = readAs?.[name]?.map((table) => TABLES[table] ?? table).join(", ");
  return chip(name, () => take({ do: "RemoveFile", side, name }), { ariaLabel: `Remove ${name}`, title: "Remove" }, tables === "" ? "not read" : tables);
}

function remedy(side, { option, name, value, label }) {
  const settle = () => (option === "setting" ? setSetting(name, value) : setOption(side, option, name, option === "only" ? [value] : value));
  const leadThere = () => {
    const control = byId(option === "only" ? "filter-column" : `${option}-${name}`) ?? byId("setting-dates");
    const around = control.closest("details");
    if (around) around.open = true;
    control.focus();
  };
  return button(label, value === null ? leadThere : settle, { className: "small" });
}

function corrections(all) {
  const entry = (correction) => {
    const { origin, row, header, value } = correction;
    const what = header === null ? "left out" : [isolated(header), " is ", value ? isolated(value) : "empty"];
    return box("li", "", isolated(origin), `, row ${row}: `, what, " ", button("Restore", () => take({ do: "Correct", correction, is_dropped: true }), { className: "small" }));
  };
  return all.length > 0 && folded("corrections", `Your corrections (${all.length})`, false, box("ul", "", all.map(entry)));
}

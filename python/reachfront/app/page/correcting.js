// The dialog for one cell of a list.

import { box, button, labelled, mainButton, withId } from "app/controls.js";
import { take } from "app/project.js";
import { byId, element, isolated } from "page/elements.js";

// Without a `header` the cell was made from others, and only its row can be left out.
export function correctCell(row, header, value) {
  const dialog = byId("cell-dialog");
  const settle = (correction) => {
    dialog.close();
    take({ do: "Correct", correction: { ...row, ...correction } });
  };
  const save = () => settle({ header, value: input.value.trim() });
  const onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    save();
  };
  const input = element("input", [], { type: "text", value, dir: "auto", onkeydown });
  const parts = box(
    "div",
    "",
    withId("cell-title", box("h2", "", `Row ${row.row} of `, isolated(row.origin))),
    header && labelled(isolated(header), input, "Write it as the file does. Your file itself is not changed."),
    box("div", "actions", header && mainButton("Save", save), button("Leave this row out", () => settle({})), button("Cancel", () => dialog.close())),
  );
  dialog.replaceChildren(parts);
  dialog.showModal();
  input.select();
}
